/** A Postgres that may be killed. The product starts it, with the settings that it gives any home's database. */
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { layoutOf } from '@/db/embedded/layout';
import { findPostmaster } from '@/db/embedded/postmaster';
import { embeddedPostgres } from '@/db/embedded/server';
import { waitFor } from '@/db/embedded/waiting';
import { loadSettings } from '@/lib/base/settings';
import { openRuntime, type Runtime } from '@/lib/runtime/runtime';
import { scratchFolder } from '../support/scratch';
import { KEYS } from '../support/templates';

export type Lab = Awaited<ReturnType<typeof openLab>>;

/** A home folder with a database of its own. */
export interface Site {
  home: string;
  database: string;
  env: Record<string, string>;
}

/** `programs` is the folder of the bundled command and actor. */
export async function openLab(programs: string) {
  const home = scratchFolder('crash');
  const server = await embeddedPostgres(home);
  const administer = async (statement: string): Promise<void> => {
    const sql = postgres(server.url, { max: 1 });
    await sql.unsafe(statement).finally(() => sql.end());
  };
  return {
    home,
    programs,
    async newSite(copyOf?: Site): Promise<Site> {
      const database = `site_${randomBytes(6).toString('hex')}`;
      await administer(`create database ${database} template ${copyOf?.database ?? 'template0'} strategy file_copy`);
      const env = {
        ...KEYS,
        OPENSDU_HOME: join(home, database),
        DATABASE_URL: new URL(database, server.url).href,
        OPENSDU_NOW: '2026-12-21T10:00:00-05:00',
        OPENSDU_LOG: 'silent',
      };
      return { home: env.OPENSDU_HOME, database, env };
    },
    async remove(site: Site): Promise<void> {
      await administer(`drop database ${site.database} with (force)`);
      rmSync(site.home, { recursive: true, force: true });
    },
    async close(): Promise<void> {
      await server.release();
      rmSync(home, { recursive: true, force: true });
    },
  };
}

/** Opens the site as start-up does. */
export async function visit<Result>(env: Site['env'], use: (runtime: Runtime) => Promise<Result>): Promise<Result> {
  const runtime = await openRuntime(loadSettings(env));
  return use(runtime).finally(runtime.close);
}

/** SIGKILLs every process of a home's Postgres, and waits until whoever is using that home has started it again. */
export async function killPostgres(home: string): Promise<void> {
  const layout = layoutOf(home);
  const { pid } = (await findPostmaster(layout))!;
  // Stopped first, so that it neither starts nor reaps a child, and each id stays its child's.
  process.kill(pid, 'SIGSTOP');
  for (const line of execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).split('\n')) {
    const [child, parent] = line.trim().split(/\s+/).map(Number);
    if (parent === pid) process.kill(child!, 'SIGKILL');
  }
  process.kill(pid, 'SIGKILL');
  await waitFor('Postgres to come back', async () => {
    const next = await findPostmaster(layout);
    return next !== null && next.pid !== pid && next.ready;
  });
}
