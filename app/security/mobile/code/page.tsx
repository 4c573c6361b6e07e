import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { userVisit } from '@/app/_lib/auth';
import { FormCard } from '@/app/_lib/form-card';
import { phoneWords } from '@/app/_lib/visit';
import { TextField } from '@/components/form/fields';
import { accountOf } from '@/lib/domain/identity/account';
import { settings } from '@/lib/messages/settings';
import { wordsOf } from '@/lib/messages/words';
import { enterMobileCode } from '../../actions';
import { SettingPage } from '../../parts';

export default async function MobileCodePage(): Promise<ReactNode> {
  const { ctx, actor, language, href } = await userVisit();
  const t = wordsOf(settings, language);
  const number = (await accountOf(ctx, actor)).pendingMobile ?? redirect(href('/security/mobile'));
  return (
    <SettingPage title={t('mobile.codeTitle')} lead={t('mobile.codeLead', { number: phoneWords(number) })}>
      <FormCard
        action={enterMobileCode}
        submit={t('mobile.confirm')}
        other={{ path: '/security/mobile', label: t('mobile.again') }}
      >
        <TextField name="code" kind="digits" label={t('mobile.code')} autoComplete="one-time-code" />
      </FormCard>
      <p className="text-muted">{t('mobile.noCode')}</p>
    </SettingPage>
  );
}
