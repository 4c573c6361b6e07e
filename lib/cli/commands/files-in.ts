import { accessSync, constants, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import { formatDollars, ZERO } from '@/lib/base/money';
import { loadStateFormat } from '@/lib/base/settings';
import type { Actor } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import { importFile, type ImportResult } from '@/lib/domain/files/import';
import { refuseWhileRecovering } from '@/lib/domain/recovery/hold';
import { checkFile, type CheckResult } from '@/lib/formats/inbound';
import { hasError } from '@/lib/formats/reading';
import { readOptions } from '@/lib/formats/state';
import { threads } from '@/lib/runtime/threads';
import { define, withDatabase, type Options } from '../command';
import { describeProblem, print, reportingSource, withProgress, type Outcome } from '../output';

/** The result for a path that cannot be read, or null if it can. */
function unreadable(path: string): CheckResult | null {
  let message: string;
  try {
    accessSync(path, constants.R_OK);
    if (statSync(path).isFile()) return null;
    message = `${path} is not a file. Name the files themselves.`;
  } catch (error) {
    message =
      (error as NodeJS.ErrnoException).code === 'ENOENT'
        ? `There is no file ${path}. Check the path.`
        : `${path} cannot be read. Check its permissions.`;
  }
  return {
    kind: null,
    records: 0,
    totalCents: ZERO,
    problems: [{ severity: 'error', line: 1, field: 'file', message }],
  };
}

function summary({ kind, records, totalCents }: CheckResult): string {
  if (kind === null) return 'not read';
  return [kind, counted(records, 'record'), ...(totalCents === 0 ? [] : [formatDollars(totalCents)])].join(', ');
}

const STATUS = {
  loaded: 'loaded',
  'already-loaded': 'already loaded, so nothing changed',
  refused: 'refused, and nothing in it was loaded',
};

export async function importPaths(ctx: Context, operator: Actor, paths: string[], again?: boolean): Promise<Outcome> {
  const files: (ImportResult & { path: string })[] = [];
  for (const path of paths) {
    const fault = unreadable(path);
    const result = fault
      ? { ...fault, status: 'refused' as const }
      : await withProgress(`Importing ${basename(path)}`, (report) =>
          importFile(ctx, operator, {
            name: basename(path),
            again,
            source: reportingSource(path, report),
          }),
        );
    files.push({ ...result, path });
  }
  return {
    json: { files },
    text: files.flatMap((file) => [
      `${file.path}: ${STATUS[file.status]} (${summary(file)})`,
      ...file.problems.map(describeProblem),
    ]),
    failed: files.some((file) => file.status === 'refused'),
  };
}

export function addFilesInCommands(program: Command): void {
  define(program, 'import <file...>', 'load files from the state, the bank or a lockbox, in the order given')
    .option('--again', 'apply a people or cases file although it has been loaded before')
    .action((paths: string[], options: Options & { again?: boolean }) =>
      withDatabase(options, async (ctx, operator) => {
        await refuseWhileRecovering(ctx);
        return importPaths(ctx, operator, paths, options.again);
      }),
    );

  define(program, 'check <file>', 'say what is in a file and what is wrong with it, with no database').action(
    async (path: string, options: Options) => {
      const result =
        unreadable(path) ??
        (await withProgress(`Checking ${basename(path)}`, (report) =>
          checkFile(reportingSource(path, report), readOptions(loadStateFormat(process.env)), threads.readPayroll),
        ));
      const { batches, debitCents = ZERO, creditCents = ZERO, codes = [], problems } = result;
      const text = [`${path}: ${summary(result)}`];
      if (batches !== undefined) {
        const returns = codes.length > 0 ? `; codes ${[...new Set(codes)].join(', ')}` : '';
        text.push(
          `  batches ${batches}; debits ${formatDollars(debitCents)}; credits ${formatDollars(creditCents)}${returns}`,
        );
      }
      text.push(...(problems.length > 0 ? problems.map(describeProblem) : ['  No problems.']));
      print({ json: result, text, failed: hasError(problems) }, options.json ?? false);
    },
  );
}
