import type { ReactNode } from 'react';
import { visit } from '@/app/_lib/visit';
import { TextField } from '@/components/form/fields';
import { keyboardFor } from '@/lib/domain/files/state-format';
import { access } from '@/lib/messages/access';
import { wordsOf } from '@/lib/messages/words';

export async function NumberField(): Promise<ReactNode> {
  const { ctx, language } = await visit();
  const t = wordsOf(access, language);
  const inputMode = keyboardFor(ctx, 'participantId', 'caseNumber');
  return <TextField name="number" kind="digits" inputMode={inputMode} label={t('number')} hint={t('numberHint')} />;
}
