import type { ReactNode } from 'react';
import type { Column } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { formatDollars, type Cents } from '@/lib/base/money';
import {
  describeTransit,
  type InTransit,
  type ReconciledDay,
  type Reconciliation,
} from '@/lib/domain/reconciliation/summary';
import { itemPath, queuePath } from '../work/parts';

function money<Row>(heading: string, amount: (row: Row) => Cents | null): Column<Row> {
  return {
    heading,
    numeric: true,
    cell(row) {
      const given = amount(row);
      return given === null ? '—' : formatDollars(given);
    },
  };
}

function date<Row>(heading: string, day: (row: Row) => string): Column<Row> {
  return { heading, cell: (row) => <span className="whitespace-nowrap tabular-nums">{day(row)}</span> };
}

export const DIFFERENCES: Column<Reconciliation['differences'][number]>[] = [
  {
    heading: 'Work item',
    cell: ({ id }) => (
      <a href={itemPath(id)} className="link whitespace-nowrap">
        #{id}
      </a>
    ),
  },
  { heading: 'What differs', cell: (item) => item.summary },
  date('Due', (item) => item.dueOn),
  money('Amount', (item) => item.amount),
];

function stateAnswer({ sent, unanswered, rejected }: ReconciledDay): ReactNode {
  if (unanswered > 0) return <Tag tone="info">{formatDollars(unanswered)} awaited</Tag>;
  if (rejected > 0) {
    return (
      <a href={queuePath({ kind: 'rejected' })} className="link text-bad">
        {formatDollars(rejected)} rejected
      </a>
    );
  }
  return sent > 0 ? <Tag tone="good">Answered</Tag> : <span className="text-muted">Nothing sent</span>;
}

export const DAYS: Column<ReconciledDay>[] = [
  date('Day', (day) => day.date),
  money('Opening', (day) => day.opening),
  money('+ Received', (day) => day.received),
  money('− Posted', (day) => day.posted),
  money('− Reversed', (day) => day.reversed),
  money('= Closing', (day) => day.closing),
  { heading: 'Equation', cell: (day) => (day.balances ? <Tag tone="good">Balances</Tag> : <Tag tone="bad">Out</Tag>) },
  { heading: 'The state’s answer', cell: stateAnswer },
  {
    heading: 'Journal',
    cell: ({ journal }) =>
      journal ? (
        <a href={`/staff/files/sent/${journal}`} className="link">
          {journal}
        </a>
      ) : (
        <span className="text-muted">No entries</span>
      ),
  },
];

export const STATEMENTS: Column<Reconciliation['statements'][number]>[] = [
  date('Day', (day) => day.date),
  money('Opening', (day) => day.opening),
  money('Credits', (day) => day.credits),
  money('Debits', (day) => day.debits),
  money('Closing', (day) => day.closing),
];

export const PAYOUTS: Column<Reconciliation['payouts'][number]>[] = [
  date('Arrived', (payout) => payout.arrivedOn),
  { heading: 'Payout', cell: (payout) => <span className="break-all">{payout.id}</span> },
  money('Gross', (payout) => payout.gross),
  money('Fees', (payout) => payout.fees),
  money('Net', (payout) => payout.net),
];

export const IN_TRANSIT: Column<InTransit>[] = [
  { heading: 'Where', cell: describeTransit },
  { heading: 'Items', numeric: true, cell: (each) => each.items.toLocaleString('en-US') },
  money('Net amount', (each) => each.amount),
];
