/** One embedded Postgres with the product's own settings, copies of databases on it, and work timed in its own process. */
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import postgres, { type Sql } from 'postgres';
import { embeddedPostgres } from '@/db/embedded/server';
import type { Day } from '@/lib/base/day';
import type { Content } from './files';
import type { Task, Timing } from './task';
import { TODAY } from './world';

export interface Lab {
  folder: string;
  /** A new database, empty or a copy of another that nobody is using. Gives its URL. */
  database(copyOf?: string): Promise<string>;
  drop(url: string): Promise<void>;
  file(name: string, content: Content): Promise<string>;
  /** The product's settings for a database, at ten in the morning of a day. */
  environment(url: string, on?: Day): Record<string, string>;
  time(url: string, task: Task, on?: Day): Promise<Timing>;
  close(): Promise<void>;
}

export async function withSql<Result>(url: string, work: (sql: Sql) => Promise<Result>): Promise<Result> {
  const sql = postgres(url, { max: 1, onnotice: () => undefined });
  return work(sql).finally(() => sql.end());
}

export async function openLab(): Promise<Lab> {
  const folder = await mkdtemp(join(tmpdir(), 'opensdu-bench-'));
  await chmod(folder, 0o755);
  const server = await embeddedPostgres(folder);
  const nameIn = (url: string): string => new URL(url).pathname.slice(1);
  const admin = (statement: string): Promise<unknown> => withSql(server.url, async (sql) => sql.unsafe(statement));
  const environment: Lab['environment'] = (url, on = TODAY) => ({
    OPENSDU_HOME: folder,
    DATABASE_URL: url,
    OPENSDU_NOW: `${on}T10:00:00-05:00`,
  });

  return {
    folder,
    environment,
    async database(copyOf) {
      const name = `bench_${randomBytes(6).toString('hex')}`;
      await admin(`create database ${name} template ${copyOf ? nameIn(copyOf) : 'template0'} strategy file_copy`);
      return new URL(name, server.url).href;
    },
    drop: async (url) => void (await admin(`drop database ${nameIn(url)} with (force)`)),
    async file(name, content) {
      await writeFile(join(folder, name), content);
      return join(folder, name);
    },
    async time(url, task, on) {
      const script = join(import.meta.dirname, 'task.js');
      const env = { ...environment(url, on), NODE_ENV: 'production' as const };
      // Given `node --cpu-prof`, each task leaves a profile of its own.
      const args = [...process.execArgv, script, JSON.stringify(task)];
      return JSON.parse((await promisify(execFile)(process.execPath, args, { env })).stdout) as Timing;
    },
    async close() {
      await server.release();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
