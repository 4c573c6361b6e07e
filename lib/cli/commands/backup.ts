import { resolve } from 'node:path';
import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import { describeKey } from '@/lib/base/keyring';
import { loadSettings } from '@/lib/base/settings';
import type { Actor } from '@/lib/domain/access';
import { audit } from '@/lib/domain/audit/record';
import type { Context } from '@/lib/domain/context';
import { writeToOutbox } from '@/lib/domain/files/outbox';
import { listFiles } from '@/lib/domain/files/store';
import { define, withDatabase, type Options } from '../command';
import { print, withProgress } from '../output';

/** Gives what went wrong, if anything did. The database is restored either way. */
function refillOutbox(ctx: Context, operator: Actor): Promise<string | null> {
  return withProgress('Writing the outbox', async (report) => {
    const files = await listFiles(ctx, operator, { limit: Number.MAX_SAFE_INTEGER });
    for (const [index, file] of files.entries()) {
      await writeToOutbox(ctx, file);
      report(index / files.length);
    }
    return null;
  }).catch((error: Error) => error.message);
}

export function addBackupCommands(program: Command): void {
  define(program, 'backup <file>', 'write the whole database, encrypted, to a new file while the product runs').action(
    (given: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const { makeBackup } = await import('@/lib/runtime/backup');
        const path = resolve(given);
        const { header, bytes, sha256 } = await withProgress('Backing up', (onProgress) =>
          makeBackup(ctx, path, program.version() ?? '', { onProgress }),
        );
        await audit(ctx, operator, { action: 'made-backup', detail: `${path}, SHA-256 ${sha256}` });
        return {
          json: { path, takenAt: header.takenAt, bytes, sha256, keys: header.keys },
          text: [
            `Wrote ${path}: ${counted(bytes, 'byte')}, SHA-256 ${sha256}.`,
            `It opens only with ${header.keys.map(describeKey).join(' and ')}. Keep those, and keep them elsewhere.`,
          ],
        };
      }),
  );

  define(program, 'restore <file>', 'load a backup into an empty database, which is then held until `recover finish`')
    .option('--check', 'only read the file through, with no database, and say whether it could be restored')
    .option('--no-outbox', 'do not write the copies in outbox/ again')
    .action(async (path: string, options: Options & { check?: boolean; outbox: boolean }) => {
      const settings = loadSettings(process.env);
      const { checkBackup, restoreBackup } = await import('@/lib/runtime/backup');
      const { release, mode, takenAt } = await withProgress(options.check ? 'Checking' : 'Restoring', (onProgress) =>
        (options.check ? checkBackup : restoreBackup)(settings, path, { onProgress }),
      );
      const json = { restored: !options.check, release, mode, takenAt };
      const what = `the ${mode} database as it was at ${takenAt}, from release ${release}`;
      if (options.check) {
        return print(
          { json, text: [`${path} is whole, and these keys open it. It holds ${what}.`] },
          options.json ?? false,
        );
      }
      await withDatabase(options, async (ctx, operator) => {
        await audit(ctx, operator, { action: 'restored-backup', detail: `Taken at ${takenAt} by release ${release}` });
        const outboxError = options.outbox ? await refillOutbox(ctx, operator) : null;
        const text = [
          `Restored ${what}.`,
          ...(outboxError ? [`Not every copy in outbox/ could be written again: ${outboxError}`] : []),
          'It is held, so that nothing that was sent or charged since then goes again.',
          'Run `opensdu verify`, and then `opensdu recover status`.',
        ];
        return { json: { ...json, outboxError }, text };
      });
    });
}
