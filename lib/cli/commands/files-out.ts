import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { holdRejectedFile } from '@/lib/domain/files/rejection';
import { answerDoubt } from '@/lib/domain/files/send-again';
import { findSent, newestSent, type SentFile } from '@/lib/domain/operations/archive';
import { repostFile } from '@/lib/domain/work/repost';
import { define, done, wholeNumber, withDatabase, type Options } from '../command';
import { table, withProgress, type Outcome } from '../output';

function answerTo({ kind, records, unanswered, rejected }: SentFile): string {
  if (kind !== 'posting' || records === 0) return '';
  const open = [
    unanswered > 0 && `${counted(unanswered, 'line')} awaited`,
    rejected > 0 && `${counted(rejected, 'rejection')} open`,
  ];
  return open.filter(Boolean).join(', ') || 'acknowledged';
}

function listing(found: SentFile[]): Outcome {
  const files = found.map(
    ({ kind, date, name, records, total, sha256, delivery, lastError, unanswered, rejected }) => ({
      kind,
      date,
      name,
      records,
      totalCents: total,
      sha256,
      delivery,
      error: lastError,
      unanswered,
      rejected,
    }),
  );
  const rows = found.map((file) => [
    file.name,
    file.records.toLocaleString('en-US'),
    formatDollars(file.total),
    file.delivery,
    answerTo(file),
    file.lastError ?? '',
  ]);
  const heading = ['File', 'Records', 'Total', 'Delivery', 'Answer'];
  return { json: { files }, text: rows.length > 0 ? table([heading, ...rows]) : ['No day has been closed yet.'] };
}

export function addFilesOutCommands(program: Command): void {
  const files = program.command('files').description('see how files for the bank and the state stand, and mend one');

  define(files, 'list', "list the newest files, with their delivery and the state's answer")
    .option('--limit <count>', 'how many', wholeNumber, 20)
    .action((options: Options & { limit: number }) =>
      withDatabase(options, async (ctx, operator) => listing(await newestSent(ctx, operator, options.limit))),
    );

  define(
    files,
    'repost <name>',
    'post again, to the same orders, every line of a posting file that the state rejected',
  ).action((name: string, options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      const { lines, amount, left } = await withProgress('Posting', (report) =>
        repostFile(ctx, operator, name, report),
      );
      const text = [
        lines + left.length === 0
          ? `${name} has no open rejection, so nothing changed.`
          : `${counted(lines, 'line')}, ${formatDollars(amount)}, will be in the next posting file.`,
        ...left.map(({ id, why }) => `  Work item ${id} is left open. ${why}`),
      ];
      return { json: { lines, totalCents: amount, left }, text, failed: left.length > 0 };
    }),
  );

  define(
    files,
    'rejected <name> <reason>',
    'hold an ACH file that the bank rejected, so that none of it settles',
  ).action((name: string, reason: string, options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      await holdRejectedFile(ctx, operator, name, reason);
      return done(`${name} is held. Use "files arrived" once the bank runs it, or "files lost" to send it again.`);
    }),
  );

  const answers = [
    ['arrived', 'record that the recipient has a file that was in doubt'],
    ['lost', 'send again a file that was in doubt, once the recipient says that it never came'],
  ] as const;
  for (const [answer, description] of answers) {
    define(files, `${answer} <name>`, description).action((name: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const outcome = await answerDoubt(ctx, operator, name, answer);
        if (outcome === 'awaiting-approval')
          return done(`${name} will go again once a second person approves. See "opensdu work list --kind approval".`);
        await deliverFiles(ctx);
        if (outcome === 'delivered') return done(`${name} is recorded as delivered.`);
        const file = await findSent(ctx, operator, name);
        if (file?.delivery === 'delivered') return done(`${name} has been sent again.`);
        return done(`${name} has not gone yet. ${file?.lastError ?? 'It is being sent again.'}`);
      }),
    );
  }
}
