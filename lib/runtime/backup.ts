/** A restore comes before there is a database to start from, so it sets up what little it needs by itself. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { backUp, type Written } from '@/db/backup/dump';
import { withBackup, type Backup, type Header } from '@/db/backup/file';
import { checkMigrations, restore, type RestoreRequest } from '@/db/backup/load';
import { embeddedPostgres } from '@/db/embedded/server';
import { readMigrations } from '@/db/migrate';
import { systemClock } from '@/lib/base/clock';
import { causeOf, must, SetupError } from '@/lib/base/failure';
import { createKeyring, type Keyring } from '@/lib/base/keyring';
import type { Settings } from '@/lib/base/settings';
import type { Context } from '@/lib/domain/context';
import { holdForRecovery } from '@/lib/domain/recovery/hold';
import { MIGRATIONS } from './package-root';

interface Options {
  migrationsFolder?: string;
  onProgress?(fraction: number): void;
}

async function keysOf(settings: Settings): Promise<Keyring> {
  mkdirSync(settings.home, { recursive: true });
  const { secrets } =
    settings.mode === 'sandbox' ? (await import('@/lib/sandbox/secrets')).withSandboxSecrets(settings) : settings;
  return createKeyring(must(secrets.OPENSDU_SECRET, 'a secret'), must(secrets.OPENSDU_DATA_KEYS, 'a data key'));
}

async function withUrl<Result>(settings: Settings, work: (url: string) => Promise<Result>): Promise<Result> {
  if (settings.databaseUrl !== null) return work(settings.databaseUrl);
  const { url, release } = await embeddedPostgres(settings.home);
  return work(url).finally(release);
}

export function makeBackup(
  ctx: Context,
  path: string,
  release: string,
  { onProgress }: Options = {},
): Promise<Written> {
  const { settings, keys, clock } = ctx;
  return withUrl(settings, (url) => backUp({ url, keys, clock, path, mode: settings.mode, release, onProgress }));
}

/** Reads a backup to its end, with no database. */
export async function checkBackup(settings: Settings, path: string, options: Options = {}): Promise<Header> {
  return withBackup(
    path,
    await keysOf(settings),
    async ({ header, parts }) => {
      checkMigrations(header, readMigrations(options.migrationsFolder ?? MIGRATIONS));
      for (const reading = parts(); !(await reading.next()).done;);
      return header;
    },
    options.onProgress,
  );
}

export async function restoreBackup(settings: Settings, path: string, options: Options = {}): Promise<Header> {
  const migrations = readMigrations(options.migrationsFolder ?? MIGRATIONS);
  const load = async (backup: Backup): Promise<Header> => {
    const { mode, takenAt, writtenAt } = backup.header;
    if (mode !== settings.mode) {
      throw new SetupError(`This is a backup of a ${mode} database. Set OPENSDU_MODE to ${mode} to restore it.`);
    }
    const request: Omit<RestoreRequest, 'url'> = {
      migrations,
      cure: settings.databaseUrl
        ? 'Create a new database, and set DATABASE_URL to it.'
        : `Stop OpenSDU and move ${join(settings.home, 'postgres')} aside, or use another OPENSDU_HOME.`,
      prepare: mode === 'sandbox' ? (await import('@/lib/sandbox/simulators')).makeSimulatorTables : undefined,
      finish: (db) => holdForRecovery(db, new Date(takenAt), systemClock.now().getTime() - Date.parse(writtenAt)),
    };
    await withUrl(settings, (url) => restore(backup, { ...request, url }).catch(explain));
    return backup.header;
  };
  return withBackup(path, await keysOf(settings), load, options.onProgress);
}

function explain(error: Error): never {
  if (error instanceof SetupError) throw error;
  const cause = causeOf(error);
  throw new SetupError(
    `Nothing was restored (${cause.message || cause.code}). Check that the database can be reached and has room, ` +
      'and that its user may create tables. Then run this again.',
  );
}
