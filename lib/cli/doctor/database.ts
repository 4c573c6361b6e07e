import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@/db/connection';
import { layoutOf } from '@/db/embedded/layout';
import { embeddedPostgres, type EmbeddedPostgres } from '@/db/embedded/server';
import { migrationsOf, rehearse, serverFacts } from '@/db/inspect';
import type { Queryable } from '@/db/query';
import { must } from '@/lib/base/failure';
import { createKeyring } from '@/lib/base/keyring';
import type { Settings } from '@/lib/base/settings';
import { claimDatabase } from '@/lib/domain/installation';
import { recoveringFrom } from '@/lib/domain/recovery/hold';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { examine, failed, ok, skipped, warning, type Finding, type Verdict } from './finding';

const MOST_SKEW_SECONDS = 30;
/** A process that serves the site and runs the jobs can use about half of these. */
const FEWEST_CONNECTIONS = 100;

const DATABASE_CURE = 'Check that Postgres is running, and the address, the user and the password in DATABASE_URL.';

export async function examineDatabase(settings: Settings): Promise<Finding[]> {
  const untried = (why: string): Finding[] =>
    ['migrations', 'keys', 'recovery'].map((check) => ({ check, ...skipped(why) }));
  if (settings.databaseUrl === null && !existsSync(layoutOf(settings.home).data)) {
    const cure = 'The first start makes it. If this unit has run before, set OPENSDU_HOME or DATABASE_URL as it was.';
    const absent = warning(`There is no database in ${settings.home} yet.`, cure);
    return [{ check: 'database', ...absent }, ...untried('There is no database.')];
  }

  const open: { embedded?: EmbeddedPostgres; connection?: ReturnType<typeof connect> } = {};
  try {
    const server = await examine('database', DATABASE_CURE, async () => {
      open.connection = connect(settings.databaseUrl ?? (open.embedded = await embeddedPostgres(settings.home)).url);
      return judgeServer(open.connection.db);
    });
    if (!open.connection || server.status === 'failed') return [server, ...untried('The database cannot be used.')];
    const { db } = open.connection;
    const migrations = await examine('migrations', "Connect as the user who owns OpenSDU's tables.", () =>
      judgeMigrations(db),
    );
    if (migrations.status !== 'ok') return [server, migrations, ...untried('The database is not up to date.').slice(1)];
    return [
      server,
      migrations,
      await examine('keys', 'Use the mode and the keys that this database has been run with.', () =>
        judgeKeys(db, settings),
      ),
      await examine('recovery', DATABASE_CURE, () => judgeRecovery(db)),
    ];
  } finally {
    await open.connection?.close();
    await open.embedded?.release();
  }
}

async function judgeServer(db: Queryable): Promise<Verdict> {
  const { version, encoding, writable, durable, maxConnections, epochMs } = await serverFacts(db);
  const skew = Math.round(Math.abs(epochMs - Date.now()) / 1000);
  if (encoding !== 'UTF8') return failed(`Its encoding is ${encoding}.`, "Create the database with ENCODING 'UTF8'.");
  if (!writable) return failed('It cannot be written to.', "Connect to the primary, as the database's owner.");
  if (skew > MOST_SKEW_SECONDS) {
    return failed(`Its clock and this machine's are ${skew} seconds apart.`, 'Keep both set by NTP.');
  }
  if (!durable) return warning('A power cut could lose payments.', 'Turn on fsync and synchronous_commit.');
  if (maxConnections < FEWEST_CONNECTIONS) {
    return warning(`It takes only ${maxConnections} connections.`, 'Raise max_connections to 50 for each process.');
  }
  return ok(`Postgres ${version} answers.`);
}

async function judgeMigrations(db: Queryable): Promise<Verdict> {
  const { applied, pending, foreign } = await migrationsOf(db, join(PACKAGE_ROOT, 'db', 'migrations'));
  if (foreign > 0) return failed('Another release has migrated this database.', 'Install that release or a later one.');
  if (pending === 0) return ok(`All ${applied} are applied.`);
  return warning(`${pending} of ${applied + pending} are not applied.`, 'The next start applies them. Back up first.');
}

async function judgeRecovery(db: Queryable): Promise<Verdict> {
  const from = await recoveringFrom({ db });
  if (!from) return ok('No restore is unfinished.');
  return failed(`It is held, since its restore to ${from.toISOString()}.`, 'Follow "opensdu recover status".');
}

async function judgeKeys(db: Queryable, given: Settings): Promise<Verdict> {
  const madeUp = given.mode === 'sandbox' && existsSync(join(given.home, 'sandbox-secrets.json'));
  const { secrets, mode } = madeUp ? (await import('@/lib/runtime/sandbox')).withSandboxSecrets(given) : given;
  const key = (name: keyof typeof secrets): string => must(secrets[name], `${name}, or sandbox-secrets.json`);
  const keys = createKeyring(key('OPENSDU_SECRET'), key('OPENSDU_DATA_KEYS'));
  await rehearse(db, (tx) => claimDatabase(tx, mode, keys));
  return ok(`They fit this ${mode} database.`);
}
