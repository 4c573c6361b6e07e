import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import type { Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import type { OutboundFile } from '@/lib/domain/files/store';
import { closeLostDay, finishRecovery, recoveryOf, sentCopiesOf } from '@/lib/domain/recovery/recover';
import { dayArgument, define, withDatabase, type Options } from '../command';
import { table, type Outcome } from '../output';
import { importPaths } from './files-in';

const ANSWER = 'Ask whether each arrived, and answer with `opensdu files arrived NAME` or `opensdu files lost NAME`.';

const shown = ({ name, records, total }: OutboundFile) => ({ name, records, totalCents: total });
const listed = (files: OutboundFile[]): string[] =>
  table(files.map((file) => [`  ${file.name}`, counted(file.records, 'record'), formatDollars(file.total)]));

export function addRecoverCommands(program: Command): void {
  const recover = program.command('recover').description('after a restore, account for the time since the backup');

  define(recover, 'status', 'say where the restored database stands, and what to do').action((options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      const { inDoubt, ...recovery } = await recoveryOf(ctx, operator);
      const { from, lastClosed, closedSince } = recovery;
      const text = [
        `The backup was taken at ${from.toISOString()}. The last day closed is ${lastClosed ?? 'none'}.`,
        ...(closedSince.length > 0
          ? [`The outbox shows that these were closed since: ${closedSince.join(', ')}.`]
          : []),
        ...(inDoubt.length > 0 ? ['These may have been delivered, and are not sent:', ...listed(inDoubt), ANSWER] : []),
        '',
        '1. Make sure that nothing still runs on the old database.',
        '2. Ask the state and the bank for the last day of which they have our files.',
        '3. For each such day that is not closed here, in order: `opensdu recover day DATE [FILE...]`,',
        '   naming the files that were loaded for that day after the backup.',
        '4. `opensdu recover finish --last-sent DATE`',
        '5. `opensdu import FILE...`, for the files that were collected after both the backup and the last close.',
        '   They are in the loaded/ folders, and nothing collects them again.',
      ];
      return { json: { ...recovery, inDoubt: inDoubt.map(shown) }, text };
    }),
  );

  define(recover, 'day', 'close again a day that the lost database had closed, and send nothing')
    .argument('<date>', 'the day', dayArgument)
    .argument('[file...]', 'files that were loaded after the backup and before that close')
    .action((date: Day, paths: string[], options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        let loaded: Outcome = { json: {}, text: [] };
        const made = await closeLostDay(ctx, operator, date, async (then) => {
          loaded = await importPaths(then, operator, paths);
          return !loaded.failed;
        });
        const sent = sentCopiesOf(ctx, date);
        const text = loaded.failed
          ? [`${date} was not closed. Run this again with a corrected file, or without it.`]
          : [
              `${date} is closed again, and nothing was sent. Compare these with what the recipients have:`,
              ...listed(made),
              ...(existsSync(sent) ? [`The lost database's own copies are now in ${sent}.`] : []),
              ANSWER,
            ];
        return { ...loaded, json: { ...loaded.json, date, made: made.map(shown) }, text: [...loaded.text, ...text] };
      }),
    );

  define(recover, 'finish', 'lift the hold, so that the product can start')
    .requiredOption(
      '--last-sent <date>',
      'the last day of which the state or the bank has a file of ours, or "never"',
      (text): Day | 'never' => (text === 'never' ? text : dayArgument(text)),
    )
    .action(({ lastSent, ...options }: Options & { lastSent: Day | 'never' }) =>
      withDatabase(options, async (ctx, operator) => {
        const result = await finishRecovery(ctx, operator, lastSent === 'never' ? null : lastSent);
        const text = [
          'The hold is lifted, and OpenSDU can be started. `opensdu work list` shows what is left to look into.',
          'Import the files that were collected after both the backup and the last close, or their money is never posted.',
        ];
        return { json: result, text };
      }),
    );
}
