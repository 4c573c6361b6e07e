import { rm } from 'node:fs/promises';
import postgres from 'postgres';
import type { TestProject } from 'vitest/node';
import { embeddedPostgres } from '@/db/embedded/server';
import { scratchFolder } from './scratch';
import { makeTemplates } from './templates';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One server for all the *.db.test.ts files of a run. Its data is thrown away, so it need not reach the disk. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const home = scratchFolder('test');
  const server = await embeddedPostgres(home);
  const sql = postgres(server.url, { max: 1 });
  await sql`alter system set fsync = off`;
  await sql`alter system set full_page_writes = off`;
  await sql`alter system set synchronous_commit = off`;
  await sql`alter system set autovacuum = off`;
  await sql`select pg_reload_conf()`;
  await makeTemplates(sql, server.url, home);
  await sql.end();
  project.provide('postgresUrl', server.url);

  return async () => {
    await server.release();
    await rm(home, { recursive: true, force: true });
  };
}
