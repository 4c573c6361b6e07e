import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import { reconcile } from '@/lib/domain/reconciliation/run';
import { describeTransit, reconciliationSummary, type Reconciliation } from '@/lib/domain/reconciliation/summary';
import { define, withDatabase, type Options } from '../command';
import { table, withProgress } from '../output';

function describe(books: Reconciliation): string[] {
  const {
    days: [day],
    statements: [statement],
    payouts: [payout],
    differenceCount,
  } = books;
  return [
    differenceCount === 0 ? 'No difference is open.' : `${counted(differenceCount, 'difference')} open:`,
    ...books.differences.map(({ id, summary }) => `  item ${id}: ${summary}`),
    ...(books.processorAnswered ? [] : ['The card processor did not answer, so its latest payouts are not counted.']),
    day
      ? `Suspense on ${day.date}: opening ${formatDollars(day.opening)} + received ${formatDollars(day.received)} − posted ` +
        `${formatDollars(day.posted)} − reversed ${formatDollars(day.reversed)} ${day.balances ? '=' : '≠'} closing ${formatDollars(day.closing)}`
      : 'No day has been closed yet.',
    statement
      ? `Bank statement of ${statement.date}: credits ${formatDollars(statement.credits)}, debits ${formatDollars(statement.debits)}`
      : 'No statement has been loaded, so the bank was not compared.',
    payout
      ? `Card payout of ${payout.arrivedOn}: gross ${formatDollars(payout.gross)} − fees ${formatDollars(payout.fees)}, net ${formatDollars(payout.net)}`
      : 'The card processor has paid nothing out yet.',
    ...table(
      books.inTransit.map((each) => [
        `${describeTransit(each)}:`,
        counted(each.items, 'item'),
        formatDollars(each.amount),
      ]),
    ),
  ];
}

export function addReconcileCommands(program: Command): void {
  define(
    program,
    'reconcile',
    "compare the books with the bank's statements, the card payouts and the state's answers",
  ).action((options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      await withProgress('Reconciling', () => reconcile(ctx, operator));
      const books = await reconciliationSummary(ctx, operator);
      const ok = books.differenceCount === 0 && books.processorAnswered;
      return { json: { ok, ...books }, text: describe(books), failed: !ok };
    }),
  );
}
