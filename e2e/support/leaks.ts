/** Searches all that a running product has written down for SSNs, account numbers and PINs. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Request } from '@playwright/test';
import { layoutOf } from '@/db/embedded/layout';
import { createKeyring } from '@/lib/base/keyring';
import { CORRECTED_NUMBER, TEST_ACCOUNTS } from '@/lib/sandbox/bank/test-accounts';
import { DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { secretsIn } from '@/test/support/secrets';
import { NEW_PIN } from './activation';
import { onDatabase } from './database';
import type { Product } from './product';

/** What no browser types and no table holds sealed: the specs key these on the phone. */
const KEYED_PINS = [DEMO_PIN, NEW_PIN, '731904'];

/** The simulated bank keeps an entry that it will answer, which it does only for its own published test accounts. */
const BANKS_OWN = {
  place: 'sandbox.bank_answers.batch',
  numbers: [CORRECTED_NUMBER, ...TEST_ACCOUNTS.map(({ number }) => number)],
};

const SECRET_FIELD = /(?:name="[\w.]*?|(?:^|&))(?:ssn|pin|accountNumber)\w*(?:"\r\n\r\n|=)([\d -]{6,20})(?:\r|&|$)/gi;

/** What a product's browsers have asked for, and the secrets that they have typed. */
export interface Trail {
  urls: Set<string>;
  typed: Set<string>;
}

export function note(trail: Trail, request: Request): void {
  trail.urls.add(request.url());
  for (const [, value] of (request.postData() ?? '').matchAll(SECRET_FIELD)) {
    const digits = value.replace(/\D/g, '');
    // Shorter ones, and those such as 111111 that a spec types in order to be refused, would be found by chance.
    if (digits.length >= 6 && new Set(digits).size > 2 && !'01234567890'.includes(digits)) trail.typed.add(digits);
  }
}

/** A finished job is deleted, so each is copied to Postgres's own log as it is queued. */
export async function logJobsOf(product: Product): Promise<void> {
  await onDatabase(product, (sql) =>
    sql.unsafe(`
      create or replace function graphile_worker.log_job() returns trigger language plpgsql as $$
        begin raise log 'queued % %', new.payload, new.key; return null; end $$;
      create or replace trigger log_job after insert on graphile_worker._private_jobs
        for each row execute function graphile_worker.log_job()`),
  );
}

/** Every column of every table, the simulated vendors' too. Times are left out: their microseconds look like PINs. */
function dumpOf(product: Product): Promise<Map<string, (string | Buffer)[]>> {
  return onDatabase(product, async (sql) => {
    const tables = await sql`
      select c.oid::regclass::text as name, string_agg(
        format(case when atttypid = 'bytea'::regtype then '%1$I' else '%1$I::text' end, attname), ', ') as columns
      from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped
      where relkind in ('r', 'm') and relnamespace::regnamespace::text not in ('pg_catalog', 'information_schema')
        and atttypid not in ('timestamptz'::regtype, 'timestamp'::regtype)
      group by 1`;
    const dump = new Map<string, (string | Buffer)[]>();
    for (const { name, columns } of tables) {
      const rows = await sql.unsafe(`select ${columns} from ${name}`);
      for (const column of Object.keys(rows[0] ?? {})) {
        dump.set(`${name}.${column}`, rows.map((row) => row[column]).filter(Boolean));
      }
    }
    return dump;
  });
}

/** Every SSN and account number that the product holds sealed, however it came by it. */
async function openedIn(product: Product, dump: Map<string, (string | Buffer)[]>): Promise<string[]> {
  const secrets = JSON.parse(await readFile(join(product.home, 'sandbox-secrets.json'), 'utf8'));
  const keys = createKeyring(secrets.OPENSDU_SECRET, secrets.OPENSDU_DATA_KEYS);
  const opened = [...dump.values()].flatMap((values) =>
    (['ssn', 'account'] as const).flatMap((purpose) => {
      try {
        return values.map((value) => keys.open(purpose, value as Buffer).toString());
      } catch {
        return [];
      }
    }),
  );
  return opened.filter((each) => /^\d{6,17}$/.test(each));
}

/** Gives a line for each place that shows a secret, and the secrets that were looked for. */
export async function searchForLeaks(
  product: Product,
  trail: Trail,
): Promise<{ leaks: string[]; sought: Set<string> }> {
  const dump = await dumpOf(product);
  const sought = new Set([...KEYED_PINS, ...trail.typed, ...(await openedIn(product, dump))]);
  const lines = (await readFile(layoutOf(product.home).log, 'utf8')).split('\n');
  const isJob = (line: string): boolean => line.includes('LOG:  queued ');
  const places = new Map([
    ['the server’s log', [product.log()]],
    // Postgres begins a line with its process's number, which may have six digits.
    ['Postgres’s log', lines.filter((line) => !isJob(line)).map((line) => line.replace(/\[\d+\]/, ''))],
    ['a job', lines.filter(isJob).map((line) => line.replace(/.*?LOG:/, ''))],
    ['a URL', [...trail.urls]],
    ...dump,
  ]);
  const leaks = [...places].flatMap(([place, values]) => {
    const text = values.map((value) => (typeof value === 'string' ? value : value.toString('latin1'))).join('\n');
    const allowed = place === BANKS_OWN.place ? BANKS_OWN.numbers : [];
    const found = secretsIn(text, sought).filter((secret) => !allowed.includes(secret));
    return found.length > 0 ? `${place} shows ${found.slice(0, 3).join(', ')}` : [];
  });
  return { leaks, sought };
}
