/** The other parent may see a statement in court, so it names no address, employer, card or account. */
import { statusWords } from '@/components/records/words';
import type { Day } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { cents, formatDollars, sum, ZERO, type Cents } from '@/lib/base/money';
import { displayName } from '@/lib/base/names';
import type { Block, Paper } from '@/lib/domain/records/downloads';
import { counted, receivedOn, type Entry } from '@/lib/domain/records/history';
import type { Statement } from '@/lib/domain/records/statements';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { recordPapers } from '@/lib/messages/record-papers';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { fullName, payerFacts, preparedToday, recordNote, type Reader } from '../paper-parts';

type Table = Extract<Block, { kind: 'table' }>;

export function statementPaper(reader: Reader, statement: Statement): Paper {
  const { language } = reader;
  const t = wordsOf(recordPapers, language);
  const { from, to, span, unfinished, recordsBegin } = statement;
  const dates = t('statement.span', { from: formatDay(from, language, 'long'), to: formatDay(to, language, 'long') });
  const section = (text: string, block: Block): Block[] => [{ kind: 'heading', text }, block];
  const name = span === 'year' ? from.slice(0, 4) : formatDay(from, language, 'month');
  return {
    title: t('statement.title'),
    subtitle: `${fullName(statement.payer)} · ${name}`,
    // On every page, since pages come apart in a court file.
    reference: `${fullName(statement.payer)}\n${preparedToday(reader)}`,
    blocks: [
      {
        kind: 'facts',
        facts: [
          ...payerFacts(reader, statement.payer),
          [t('statement.period'), unfinished ? t('statement.unfinished', { span: dates }) : dates],
        ],
      },
      {
        kind: 'callout',
        label: t('statement.total'),
        value: formatDollars(statement.totals.total),
        // Otherwise a court could read the months before them as unpaid.
        note: recordsBegin ? t('statement.begins', { month: formatDay(recordsBegin, language, 'month') }) : undefined,
      },
      recordNote(reader),
      ...section(t('statement.orders'), ordersTable(language, statement)),
      ...(statement.entries.some((entry) => entry.report || entry.standing !== 'paid')
        ? section(t('statement.summary'), summary(language, statement))
        : []),
      ...(statement.months.length > 1 ? section(t('statement.months'), monthsTable(language, statement)) : []),
      ...section(t('statement.payments'), paymentsTable(language, statement)),
      { kind: 'paragraph', small: true, text: t('statement.notes') },
    ],
  };
}

function billedWords(language: Language, amounts: (Cents | null)[]): string {
  const billed = amounts.filter((amount) => amount !== null);
  return billed.length > 0 ? formatDollars(sum(billed)) : wordsOf(records, language)('chart.noBill');
}

/** The last two columns of a table of what was billed and paid, and its total row. */
function billedAndPaid(
  language: Language,
  { orders, totals }: Statement,
  blanks: number,
): { columns: Table['columns']; totals: string[][] } {
  const t = wordsOf(recordPapers, language);
  const billed = billedWords(
    language,
    orders.map((order) => order.billed),
  );
  return {
    columns: [t('statement.billed'), t('statement.paid')].map((heading) => ({
      heading,
      width: 1.3,
      align: 'right' as const,
    })),
    totals: [
      [
        translator(language, 'payments')('total'),
        ...Array<string>(blanks).fill(''),
        billed,
        formatDollars(totals.total),
      ],
    ],
  };
}

function ordersTable(language: Language, statement: Statement): Block {
  const t = wordsOf(recordPapers, language);
  const words = wordsOf(records, language);
  const { columns, totals } = billedAndPaid(language, statement, 2);
  return {
    kind: 'table',
    columns: [
      { heading: words('column.order'), width: 1.3 },
      { heading: words('column.case'), width: 1.6 },
      { heading: t('statement.pastDue'), width: 2 },
      ...columns,
    ],
    rows: statement.orders.map(({ orderNumber, caseNumber, open, county, lastBill, billed, paid }) => [
      open ? orderNumber : words('filter.closed', { order: orderNumber }),
      caseNumber +
        (county ? `\n${translator(language, 'account')('bill.county', { name: displayName(county.name) })}` : ''),
      lastBill
        ? t(lastBill.arrears < 0 ? 'statement.ahead' : 'statement.asOf', {
            amount: formatDollars(cents(Math.abs(lastBill.arrears))),
            date: formatDay(lastBill.arrearsAsOf, language, 'short'),
          })
        : t('statement.noFigure'),
      billedWords(language, [billed]),
      formatDollars(paid),
    ]),
    totals,
  };
}

function monthsTable(language: Language, statement: Statement): Block {
  const { columns, totals } = billedAndPaid(language, statement, 0);
  return {
    kind: 'table',
    columns: [{ heading: wordsOf(records, language)('chart.month'), width: 4.9 }, ...columns],
    rows: statement.months.map(({ month, billed, total }) => [
      formatDay(month, language, 'month'),
      billedWords(language, [billed]),
      formatDollars(total),
    ]),
    totals,
  };
}

function summary(language: Language, { totals }: Statement): Block {
  const t = wordsOf(recordPapers, language);
  const words = wordsOf(records, language);
  const parts = (['received', 'reported', 'adjusted', 'onItsWay', 'cameBack'] as const).filter(
    (part) => part === 'received' || totals[part] !== 0,
  );
  return {
    kind: 'table',
    columns: [
      { heading: words('filter.kind'), width: 5.1 },
      { heading: words('column.amount'), align: 'right' },
      { heading: words('column.counted'), align: 'right' },
    ],
    rows: parts.map((part) => [
      t(`statement.${part}`),
      formatDollars(totals[part]),
      formatDollars(part === 'onItsWay' || part === 'cameBack' ? ZERO : totals[part]),
    ]),
    totals: [[t('statement.total'), '', formatDollars(totals.total)]],
  };
}

function paymentsTable(language: Language, { entries, totals }: Statement): Block {
  const t = wordsOf(recordPapers, language);
  const words = wordsOf(records, language);
  const numbersOf = (entry: Entry, receiptNumber: string | null): string =>
    [
      entry.payment && formatConfirmation(entry.payment.confirmation),
      receiptNumber ?? (entry.standing === 'paid' && t('statement.notPosted')),
    ]
      .filter(Boolean)
      .join('\n');
  return {
    kind: 'table',
    columns: [
      { heading: words('column.date'), width: 1.2 },
      { heading: words('column.order'), width: 1.25 },
      { heading: t('statement.how'), width: 2.3 },
      { heading: t('statement.numbers'), width: 2.05 },
      { heading: words('column.amount'), align: 'right' },
      { heading: words('column.counted'), width: 1.1, align: 'right' },
    ],
    rows: entries.flatMap((entry) =>
      entry.lines.map((line) => [
        formatDay(entry.on, language, 'short'),
        line.orderNumber,
        story(language, entry).join('\n'),
        numbersOf(entry, line.receiptNumber),
        formatDollars(line.amount),
        formatDollars(counted(entry, line.amount)),
      ]),
    ),
    totals: [[translator(language, 'payments')('total'), '', '', '', '', formatDollars(totals.total)]],
    empty: t('statement.none'),
  };
}

/** How it was paid, and what became of it. */
function story(language: Language, entry: Entry): string[] {
  const t = wordsOf(recordPapers, language);
  const short = (date: Day): string => formatDay(date, language, 'short');
  const { payment, report } = entry;
  if (report) {
    return [
      t(`method.${report.kind}`),
      ...(report.refersTo ? [t('statement.about', { reference: report.refersTo })] : []),
      ...(report.repeats ? [t('statement.repeats')] : []),
    ];
  }
  const received = receivedOn(payment);
  return [
    t(`method.${entry.kind === 'employer' || entry.kind === 'other' ? entry.kind : payment.method}`),
    ...(received ? [t('statement.receivedOn', { date: short(received) })] : []),
    ...(payment.ended
      ? [t('statement.endedOn', { status: statusWords(language, entry), date: short(payment.ended.on) })]
      : []),
    ...(entry.standing === 'on-its-way' ? [t('statement.onItsWay')] : []),
  ];
}
