import { randomBytes } from 'node:crypto';
import postgres from 'postgres';
import { inject } from 'vitest';

/** The URL of a new database on the run's shared server: an empty one, or a copy of one of test/support/templates.ts. */
export async function newDatabase(template = 'template0'): Promise<string> {
  const server: string | undefined = inject('postgresUrl');
  if (!server) throw new Error('Only files named *.db.test.ts get the shared Postgres server');
  const name = `test_${randomBytes(8).toString('hex')}`;
  const sql = postgres(server, { max: 1 });
  await sql`create database ${sql(name)} template ${sql(template)} strategy file_copy`.finally(() => sql.end());
  return new URL(name, server).href;
}

export async function dropDatabase(url: string): Promise<void> {
  const sql = postgres(inject('postgresUrl'), { max: 1 });
  await sql`drop database ${sql(new URL(url).pathname.slice(1))} with (force)`.finally(() => sql.end());
}
