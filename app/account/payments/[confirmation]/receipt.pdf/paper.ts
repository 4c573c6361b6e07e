import { methodWords } from '@/components/payments/words';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import type { Profile } from '@/lib/domain/cases/people';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import type { Block, Fact, Paper } from '@/lib/domain/records/downloads';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { recordPapers } from '@/lib/messages/record-papers';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { payerFacts, preparedToday, recordNote, type Reader } from '../../../paper-parts';

/** It says how the payment stands today, so that one which came back cannot pass for paid. */
export function receiptPaper(reader: Reader, payer: Profile, payment: TrackedPayment): Paper {
  const { language } = reader;
  const t = wordsOf(recordPapers, language);
  const tracking = translator(language, 'tracking');
  const payments = translator(language, 'payments');
  const { ended, status, authorization } = payment;
  const steps = payment.steps.flatMap(({ step, done, on }): Fact[] =>
    on
      ? [
          [
            tracking(`status.${step}`),
            done ? formatDay(on, language, 'long') : tracking('expected', { date: formatDay(on, language, 'long') }),
          ],
        ]
      : [],
  );
  const warning = ended ? `${payments(`why.${ended.why}`)} ${tracking('ended.notCounted')}` : t('receipt.pending');
  return {
    title: t(ended ? 'receipt.endedTitle' : 'receipt.title'),
    reference: preparedToday(reader),
    blocks: [
      {
        kind: 'callout',
        label: tracking(`status.${status}`),
        value: formatDollars(payment.total),
        note: ended || status === 'authorized' ? warning : undefined,
      },
      {
        kind: 'facts',
        facts: [
          [payments('confirmation'), formatConfirmation(payment.confirmation)],
          ...payerFacts(reader, payer),
          [tracking('paidWith'), methodWords(language, payment)],
          ...steps,
          ...(ended ? [[tracking(`status.${status}`), formatDay(ended.on, language, 'long')] satisfies Fact] : []),
        ],
      },
      amounts(reader, payment),
      recordNote(reader),
      ...(authorization ? [{ kind: 'paragraph', small: true, text: authorization } as const] : []),
    ],
  };
}

function amounts({ language }: Reader, { lines, fee, total, method }: TrackedPayment): Block {
  const words = wordsOf(records, language);
  const payments = translator(language, 'payments');
  return {
    kind: 'table',
    columns: [
      { heading: payments('support'), width: 3 },
      { heading: lines.some((line) => line.receiptNumber) ? words('column.stateReceipt') : '', width: 2 },
      { heading: words('column.amount'), align: 'right' },
    ],
    rows: [
      ...lines.map(({ caseNumber, orderNumber, receiptNumber, amount }) => [
        payments('order', { caseNumber, orderNumber }),
        receiptNumber ?? '',
        formatDollars(amount),
      ]),
      ...(fee > 0 ? [[payments(method === 'card' ? 'cardFee' : 'bankFee'), '', formatDollars(fee)]] : []),
    ],
    totals: [[payments('total'), '', formatDollars(total)]],
  };
}
