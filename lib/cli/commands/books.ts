import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import type { Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import { Refused, type Actor } from '@/lib/domain/access';
import { returnRates } from '@/lib/domain/ach/return-rates';
import { today } from '@/lib/domain/business-days';
import type { Context } from '@/lib/domain/context';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { outboxPath, writeToOutbox } from '@/lib/domain/files/outbox';
import { listFiles } from '@/lib/domain/files/store';
import { verify } from '@/lib/domain/ledger/verify';
import { closeThrough, currentBusinessDay } from '@/lib/domain/posting/close-day';
import { dayArgument, define, withDatabase, type Options } from '../command';
import { describeProblem, table, withProgress, type Outcome } from '../output';

async function closeDay(ctx: Context, operator: Actor, chosen: Day | undefined): Promise<Outcome> {
  const date = chosen ?? currentBusinessDay(ctx);
  // A scheduler that also runs at weekends must not close Monday before it has begun.
  if (!chosen && date !== today(ctx) && ctx.settings.mode === 'live') {
    throw new Refused(`Today is not a business day. To close ${date} early, add --date ${date}.`);
  }
  const closed = await closeThrough(ctx, operator, date);
  await deliverFiles(ctx);

  const filesOf = async (day: Day) => {
    const files = await listFiles(ctx, operator, { date: day });
    for (const file of files) await writeToOutbox(ctx, file);
    return files.map((file) => ({
      kind: file.kind,
      path: outboxPath(ctx, file),
      records: file.records,
      totalCents: file.total,
      delivery: file.delivery,
      ...(file.lastError !== null && { error: file.lastError }),
    }));
  };
  const caughtUp = [];
  for (const missed of closed.filter((day) => day !== date))
    caughtUp.push({ date: missed, files: await filesOf(missed) });
  const current = { date, files: await filesOf(date) };

  const text = [...caughtUp, current].flatMap((day) => [
    `${day.date} is closed.`,
    ...table(
      day.files.map((file) => [
        `  ${file.kind}`,
        counted(file.records, 'record'),
        formatDollars(file.totalCents),
        file.path,
      ]),
    ),
    ...day.files
      .filter((file) => file.delivery !== 'delivered')
      .map((file) => `  The ${file.kind} file is not delivered yet. ${file.error ?? 'It is being sent.'}`),
  ]);
  return { json: { ...current, ...(caughtUp.length > 0 && { caughtUp }) }, text };
}

export function addBookCommands(program: Command): void {
  define(program, 'close-day', 'close the current business day, after any that were missed, and write its files')
    .option(
      '--date <date>',
      'another day: one that is closed is only reported, and its files written again',
      dayArgument,
    )
    .action((options: Options & { date?: Day }) =>
      withDatabase(options, (ctx, operator) =>
        withProgress('Closing the day', () => closeDay(ctx, operator, options.date)),
      ),
    );

  define(program, 'verify', 'recompute the books from the records and report every difference').action(
    (options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const result = await withProgress('Verifying', () => verify(ctx, operator));
        const figures = table([
          ['  Posted to the state', formatDollars(result.postedCents)],
          ['  Waiting for a posting file', formatDollars(result.waitingCents)],
          ['  In suspense', formatDollars(result.unidentifiedCents)],
          ['  Not yet settled', formatDollars(result.expectedCents)],
        ]);
        const verdict = result.ok ? 'The ledger, the payments and the files agree.' : 'The books do not agree.';
        return {
          json: result,
          text: [verdict, ...figures, ...result.problems.map(describeProblem)],
          failed: !result.ok,
        };
      }),
  );

  define(program, 'return-rates', "show the last 60 days' ACH return rates beside Nacha's thresholds").action(
    (options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const rates = await returnRates(ctx, operator);
        const rows = rates.map((rate) => [
          rate.name,
          `${rate.returns} of ${rate.debits}`,
          `${rate.basisPoints / 100}%`,
          `${rate.thresholdBasisPoints / 100}%`,
          rate.exceeded ? 'exceeded' : '',
        ]);
        return {
          json: { rates },
          text: table([['Rate', 'Returns', 'Now', 'Threshold', ''], ...rows]),
          failed: rates.some((rate) => rate.exceeded),
        };
      }),
  );
}
