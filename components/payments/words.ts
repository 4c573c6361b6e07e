/** Phrases about payments that several pages share. */
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import type { Policy } from '@/lib/base/settings/policy';
import type { ShownAccount } from '@/lib/domain/ach/bank-accounts';
import type { Method } from '@/lib/domain/payments/methods';
import type { ShownCard } from '@/lib/domain/payments/saved-cards';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';

export function feeWords(language: Language, { fixedCents, basisPoints }: Policy['fees']['card']): string {
  const t = translator(language, 'pay');
  const parts = [basisPoints > 0 && `${basisPoints / 100}%`, fixedCents > 0 && formatDollars(fixedCents)].filter(
    Boolean,
  );
  return parts.length > 0 ? t('fee', { fee: parts.join(' + ') }) : t('noFee');
}

export function accountWords(language: Language, { type, lastFour }: ShownAccount): string {
  return translator(language, 'pay')('account', { type, lastFour });
}

export function cardWords(language: Language, { brand, lastFour }: ShownCard): string {
  return translator(language, 'pay')('savedCard', { brand, lastFour });
}

export function savedWords(language: Language, method: Method): string {
  return 'card' in method ? cardWords(language, method.card) : accountWords(language, method.account);
}

/** What happens next to a payment that stands. Null for any other. */
export function leadWords(
  language: Language,
  { status, steps, paidOn }: Pick<TrackedPayment, 'status' | 'steps' | 'paidOn'>,
): string | null {
  if (status === 'unfinished' || status === 'cancelled' || status === 'failed' || status === 'returned') return null;
  const awaited = steps.find(({ step }) => step === (status === 'authorized' ? 'received' : 'posted'));
  return translator(language, 'tracking')(`lead.${status}`, {
    date: formatDay(awaited?.on ?? paidOn, language, 'weekday'),
  });
}

/** Of the senders, only an employer is named: another state's payment may be a tax refund, which is confidential. */
export function methodWords(language: Language, payment: TrackedPayment): string {
  const t = translator(language, 'tracking');
  const { method, source, lastFour, senderName } = payment;
  if (source === 'employer') return t('method.employer', { name: senderName });
  if (source !== 'parent') return t('method.other');
  if (method === 'card' || method === 'debit') {
    return lastFour
      ? translator(language, 'notices')(method === 'card' ? 'card' : 'account', { lastFour })
      : t('method.card');
  }
  return t(`method.${method}`);
}
