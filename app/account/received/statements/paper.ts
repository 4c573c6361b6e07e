/** A landlord or the other parent may read these, so they name no address, bank or other person. */
import type { Day } from '@/lib/base/day';
import { cents, formatDollars } from '@/lib/base/money';
import type { Actor } from '@/lib/domain/access';
import { today } from '@/lib/domain/business-days';
import { profileOf, type Profile } from '@/lib/domain/cases/people';
import { incomeIn, recentIncome, type Income } from '@/lib/domain/disbursements/income';
import type { Block, Paper } from '@/lib/domain/records/downloads';
import { formatDay } from '@/lib/messages/dates';
import { incomePapers } from '@/lib/messages/income-papers';
import { payeeSite } from '@/lib/messages/payee-site';
import { wordsOf } from '@/lib/messages/words';
import { fullName, preparedToday, type Reader } from '../../paper-parts';

export const PROOF_MONTHS = [3, 6, 12];

type Kind = 'statement' | 'proof';

/** `file` is 2026.pdf, 2026-11.pdf, or income-6.pdf for a proof of the last six months. Null if there is no such paper. */
export async function incomeFile(
  here: Reader,
  actor: Actor,
  file: string,
): Promise<{ kind: Kind; name: string; paper: Paper } | null> {
  const { ctx, language } = here;
  const months = PROOF_MONTHS.find((count) => file === `income-${count}.pdf`);
  const period = /^(\d{4}(?:-\d\d)?)\.pdf$/.exec(file)?.[1];
  const income = months ? await recentIncome(ctx, actor, months) : period && (await incomeIn(ctx, actor, period));
  if (!income) return null;
  const kind = months ? 'proof' : 'statement';
  const name = wordsOf(incomePapers, language)(`paper.file.${kind}`, { count: String(months), period: period ?? '' });
  return { kind, name, paper: incomePaper(here, kind, await profileOf(ctx, actor), income) };
}

/** A proof of income also leaves out the case numbers. */
function incomePaper(here: Reader, kind: Kind, payee: Profile, income: Income): Paper {
  const { ctx, language } = here;
  const [t, site] = [wordsOf(incomePapers, language), wordsOf(payeeSite, language)];
  const long = (on: Day): string => formatDay(on, language, 'long');
  const total = formatDollars(income.total);
  const average = formatDollars(cents(Math.round(income.total / income.months.length)));
  const since = t('paper.since', { month: formatDay(income.from, language, 'month') });
  const table = (heading: string, headings: string[], rows: string[][]): Block[] => [
    { kind: 'heading', text: heading },
    {
      kind: 'table',
      columns: [...headings.map((each) => ({ heading: each })), { heading: t('paper.amount'), align: 'right' }],
      rows,
      totals: [[...headings.map((_, index) => (index === 0 ? t('paper.sum') : '')), total]],
      empty: t('paper.none'),
    },
  ];
  const months = table(
    t('paper.months'),
    [t('paper.month')],
    income.months.map((each) => [formatDay(each.month, language, 'month'), formatDollars(each.total)]),
  );
  const payments = table(
    t('paper.payments'),
    [t('paper.date'), site('one.by'), site('one.caseLabel'), site('one.number')],
    income.payments.map((each) => [
      formatDay(each.on, language, 'short'),
      site(`method.${each.method}`),
      each.caseNumber,
      each.number,
      formatDollars(each.amount),
    ]),
  );
  return {
    title: t(`paper.${kind}`),
    reference: `${fullName(payee)}\n${preparedToday(here)}`,
    blocks: [
      {
        kind: 'facts',
        facts: [
          [t('paper.payee'), fullName(payee)],
          [t('paper.period'), t('paper.span', { from: long(income.from), to: long(income.to) })],
        ],
      },
      {
        kind: 'callout',
        label: t('paper.total'),
        value: total,
        note: kind === 'proof' ? t('paper.average', { amount: average }) : undefined,
      },
      { kind: 'paragraph', text: t('paper.record', { date: long(today(ctx)) }) },
      ...(income.shortened ? [{ kind: 'paragraph', text: since } as const] : []),
      ...(income.months.length > 1 ? months : []),
      ...(kind === 'statement' ? payments : []),
    ],
  };
}
