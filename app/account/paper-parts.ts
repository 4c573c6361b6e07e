/** What statements, receipts and bills share. */
import type { Visit } from '@/app/_lib/visit';
import { displayName } from '@/lib/base/names';
import { today } from '@/lib/domain/business-days';
import type { Profile } from '@/lib/domain/cases/people';
import type { Block, Fact } from '@/lib/domain/records/downloads';
import { formatDay } from '@/lib/messages/dates';
import { recordPapers } from '@/lib/messages/record-papers';
import { wordsOf } from '@/lib/messages/words';

export type Reader = Pick<Visit, 'ctx' | 'language'>;

export function fullName({ firstName, lastName }: Profile): string {
  return displayName(`${firstName} ${lastName}`.trim());
}

export function payerFacts({ language }: Reader, payer: Profile): Fact[] {
  const t = wordsOf(recordPapers, language);
  return [
    [t('payer'), fullName(payer)],
    [t('participant'), payer.participantId],
  ];
}

export function preparedToday({ ctx, language }: Reader): string {
  return wordsOf(recordPapers, language)('prepared', { date: formatDay(today(ctx), language, 'long') });
}

export function recordNote({ ctx, language }: Reader): Block {
  const date = formatDay(today(ctx), language, 'long');
  return { kind: 'paragraph', text: wordsOf(recordPapers, language)('record', { date }) };
}
