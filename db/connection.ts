import { PgPreparedQuery } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
import type { Database } from './query';

export interface Connection {
  db: Database;
  close(): Promise<void>;
}

interface Statement {
  prepare: boolean;
  queryWithCache(this: Statement, query: string, parameters: unknown[], send: () => Promise<unknown>): Promise<unknown>;
}

/** Each connection keeps what it has prepared, so texts that vary, such as long lists of values, must not pile up. */
const MOST_PREPARED = 2000;
const MOST_PARAMETERS = 100;
const prepared = new Set<string>();

function worthPreparing(query: string, parameters: unknown[]): boolean {
  if (parameters.length <= MOST_PARAMETERS && prepared.size < MOST_PREPARED) prepared.add(query);
  return prepared.has(query);
}

// Every query passes through here, and Drizzle has no option for either change. It prepares only named queries, which
// costs the rest a round trip and a plan each time. And it copies the parameters into a failed query's error, and so
// into logs; it uses them there for nothing else.
const statement = PgPreparedQuery.prototype as unknown as Statement;
const run = statement.queryWithCache;
statement.queryWithCache = function (query, parameters, send) {
  this.prepare = worthPreparing(query, parameters);
  return run.call(this, query, [], send);
};

export function connect(url: string): Connection {
  const client = postgres(url, {
    max: 24,
    onnotice: () => undefined,
    transform: { column: { from: postgres.toCamel } },
    // Ids, counts and cents all stay far below 2^53.
    types: { bigint: { to: 20, from: [20], parse: Number, serialize: String } },
    connection: { application_name: 'opensdu', TimeZone: 'UTC' },
  });
  return { db: drizzle(client, { casing: 'snake_case' }), close: () => client.end({ timeout: 10 }) };
}
