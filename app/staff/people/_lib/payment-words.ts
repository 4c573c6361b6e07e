import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { leadWords } from '@/components/payments/words';

/** The heading of the parent's own page for a payment, and the sentence under it. */
export function paymentSentences(language: Language, payment: TrackedPayment): [string, string] {
  const t = translator(language, 'tracking');
  const { status, total, ended } = payment;
  const why = ended && translator(language, 'payments')(`why.${ended.why}`);
  return [
    t(`headline.${status}`, { amount: formatDollars(total) }),
    why ?? leadWords(language, payment) ?? t('unfinished.open'),
  ];
}
