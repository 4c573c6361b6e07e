/** A remittance's receipt on paper, and the facts that it shares with the page. */
import { day, type Day } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars, ZERO } from '@/lib/base/money';
import type { Fact } from '@/lib/formats/pdf/document';
import { formatDay, formatMoment } from '@/lib/messages/dates';
import { employerPay } from '@/lib/messages/employer-pay';
import { payments } from '@/lib/messages/payments';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import type { Actor } from '../access';
import type { Context } from '../context';
import { caseNumberDigits } from '../files/state-format';
import { receiptOf, type Download } from './downloads';
import type { RemittanceSummary } from './history';

export function receiptFacts(ctx: Context, remittance: RemittanceSummary, language: Language): Fact[] {
  const t = wordsOf(employerPay, language);
  const { confirmation, method, lastFour, confirmedAt, fee, totals, status, ended } = remittance;
  const long = (day: Day | null): string | null => day && formatDay(day, language, 'long');
  const way = method && [t(`method.${method}`), lastFour && t('endingIn', { lastFour })].filter(Boolean).join(' ');
  const facts: [string, string | null][] = [
    [t('facts.confirmation'), confirmation && formatConfirmation(confirmation)],
    [t('facts.confirmedAt'), confirmedAt && formatMoment(confirmedAt, ctx.policy.timeZone, language)],
    [t('facts.support', { count: totals.ready + totals.warning }), formatDollars(totals.amount)],
    [t('facts.fee'), fee > 0 ? formatDollars(fee) : null],
    [t('facts.way'), way],
    [t('facts.leaves'), ended ? null : long(remittance.settlesOn ?? remittance.payOn)],
    [t('facts.received'), long(remittance.collectedOn)],
    [t('facts.returned'), ended && status === 'returned' ? long(ended.on) : null],
    [t('facts.preparedBy'), remittance.preparedBy],
    [t('facts.approvedBy'), remittance.approvedBy],
    [t('facts.confirmedBy'), remittance.confirmedBy],
  ];
  return facts.filter((fact): fact is Fact => fact[1] !== null);
}

export async function receiptPdf(ctx: Context, actor: Actor, id: number, language: Language): Promise<Download | null> {
  const receipt = await receiptOf(ctx, actor, id, language);
  if (!receipt) return null;
  const t = wordsOf(employerPay, language);
  const shared = wordsOf(remittances, language);
  const rows: string[][] = [];
  for await (const batch of receipt.rows) {
    for (const { cells, amount, progress } of batch) {
      const name = [cells.lastName, cells.firstName].filter(Boolean).join(', ');
      const status = progress ? shared(`status.${progress.status}`) : '';
      const payDate = formatDay(day(cells.payDate), language, 'short');
      rows.push([name, cells.caseNumber, payDate, status, formatDollars(amount ?? ZERO)]);
    }
  }
  const columns = [
    { heading: t('employee'), width: 2.3 },
    { heading: shared('headings.case'), width: caseNumberDigits(ctx) ? 1.3 : 3 },
    { heading: shared('headings.payDate'), width: 1.2 },
    { heading: shared('headings.status'), width: 1.4 },
    { heading: shared('headings.amount'), width: 1.3, align: 'right' as const },
  ];
  const status = receipt.status as keyof (typeof remittances)['en']['status'];
  const now = ctx.clock.now();
  const pdf = await ctx.threads.renderPdf({
    language,
    title: t('receipt.title'),
    subtitle: receipt.employer.name,
    sender: wordsOf(payments, language)('unit', { state: ctx.policy.name }),
    accent: ctx.policy.accentColor,
    reference: t('numbered', { id: String(id) }),
    blocks: [
      {
        kind: 'callout',
        label: shared('total'),
        value: formatDollars(receipt.total),
        note: shared(`status.${status}`),
      },
      { kind: 'facts', facts: receiptFacts(ctx, receipt, language) },
      { kind: 'table', columns, rows, totals: [[shared('total'), '', '', '', formatDollars(receipt.totals.amount)]] },
      ...(receipt.authorization ? [{ kind: 'paragraph' as const, text: receipt.authorization, small: true }] : []),
    ],
    footer: t('receipt.asOf', { moment: formatMoment(now, ctx.policy.timeZone, language) }),
    pageWords: [t('receipt.page'), t('receipt.of')],
    createdAt: now,
  });
  return { name: `remittance-${id}-receipt.pdf`, type: 'application/pdf', content: [pdf] };
}
