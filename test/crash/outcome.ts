/** What a run leaves behind, without what may differ between two good runs: times, and numbers that a rollback skips. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { outboundFiles } from '@/db/schema';
import { SYSTEM } from '@/lib/domain/access';
import { verify } from '@/lib/domain/ledger/verify';
import type { Runtime } from '@/lib/runtime/runtime';

export interface Taken {
  name: string;
  bytes: Buffer;
}

const PARTNERS = /^(sandbox\/to-\w+|journals)\/[^.]/;
const IN_SIGHT = /^(sandbox\/to-\w+|journals|outbox\/[\d-]+)\/[^.]/;

/** These rightly record the interruption, or the second try. */
const RECORDS_OF_TROUBLE = ['audit_entries', 'import_reports', 'outages', 'sightings', 'work_items'];

const query = ({ ctx }: Runtime, text: string) => rows<Record<string, string>>(ctx.db, sql.raw(text));

function filesIn(folder: string, under = ''): string[] {
  return readdirSync(join(folder, under))
    .sort()
    .map((name) => join(under, name))
    .flatMap((path) => (statSync(join(folder, path)).isDirectory() ? filesIn(folder, path) : [path]));
}

/** The bank, the state and the accountants take each file in their folders that is not hidden. */
export function partnersTake(home: string): Taken[] {
  return filesIn(home)
    .filter((path) => PARTNERS.test(path))
    .map((path) => {
      const bytes = readFileSync(join(home, path));
      rmSync(join(home, path));
      return { name: basename(path), bytes };
    });
}

export async function rowCounts(runtime: Runtime): Promise<Record<string, number>> {
  const tables = await query(runtime, `select tablename as name from pg_tables where schemaname = 'public'`);
  const counts = tables
    .filter(({ name }) => !RECORDS_OF_TROUBLE.includes(name!))
    .map(({ name }) => `select '${name}' as name, count(*) from "${name}" having count(*) > 0`);
  return Object.fromEntries((await query(runtime, counts.join(' union all '))).map((row) => [row.name, row.count]));
}

/** What must hold at any instant: the books agree, and each file that anyone can see is whole and on record. */
export async function assertSound(runtime: Runtime, taken: Taken[]): Promise<void> {
  const { ctx } = runtime;
  const { home } = ctx.settings;
  const stored = new Map((await ctx.db.select().from(outboundFiles)).map((file) => [file.name, file.sha256]));
  const inSight = filesIn(home)
    .filter((path) => IN_SIGHT.test(path))
    .map((path) => ({ name: basename(path), bytes: readFileSync(join(home, path)) }));
  for (const { name, bytes } of [...taken, ...inSight]) {
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    assert.ok(sha256 === stored.get(name), `${name} can be seen, and is not the file that the database holds`);
  }
  const errors = (await verify(ctx, SYSTEM)).problems.filter(({ severity }) => severity === 'error');
  assert.ok(errors.length === 0, `The books do not agree: ${errors[0]?.message}`);
}

export async function assertChargesRecorded(runtime: Runtime): Promise<void> {
  const charged = (await runtime.sandbox!.stripe.charges()).map(({ reference, amount }) => `${reference} ${amount}`);
  const received = await query(
    runtime,
    `select confirmation || ' ' || amount + fee as paid from payments where method = 'card' and collection = 'received'`,
  );
  const paid = received.map((row) => row.paid);
  assert.ok(`${charged.sort()}` === `${paid.sort()}`, `Stripe charged [${charged}], and we hold [${paid}]`);
}

export type Outcome = Awaited<ReturnType<typeof outcomeOf>>;

export async function outcomeOf(runtime: Runtime, taken: Taken[]) {
  const { ctx, sandbox } = runtime;
  const list = async (text: string) => (await query(runtime, text)).map((row) => Object.values(row).join(' ')).sort();
  const { postedCents, waitingCents, unidentifiedCents, expectedCents, problems } = await verify(ctx, SYSTEM);
  return {
    'what the partners took': taken
      .map(({ name, bytes }) => `${name}: ${bytes.toString().split('\n').length} lines`)
      .sort(),
    "Stripe's charges": (await sandbox!.stripe.charges()).map(({ amount }) => amount),
    // The partners' bytes are these files' own, and `verify` reads the posting file back.
    'the files sent': await list('select name, records, total, delivery from outbound_files'),
    'the payments': await list(`
      select p.method, p.collection, p.fee, p.collected_on, l.order_id, l.amount, l.posting
      from payments p join payment_lines l on l.payment_id = p.id`),
    'the ledger': await list('select debit, credit, sum(amount), count(*) from ledger_entries group by 1, 2'),
    'the books': { postedCents, waitingCents, unidentifiedCents, expectedCents, problems },
    'the open work': await list('select kind, amount from work_items where resolved_at is null'),
    'the number of rows': await rowCounts(runtime),
    'the home folder': filesIn(ctx.settings.home),
  };
}

export function assertSame(found: Outcome, wanted: Outcome): void {
  for (const part of Object.keys(wanted) as (keyof Outcome)[]) {
    const [is, was] = [found[part], wanted[part]].map((value) =>
      Array.isArray(value) ? value.map(String) : Object.entries(value).map((entry) => JSON.stringify(entry)),
    ) as [string[], string[]];
    const more = [...is];
    const fewer = was.filter((each) => !more.includes(each) || !more.splice(more.indexOf(each), 1));
    assert.ok(
      more.length + fewer.length === 0,
      `Unlike an uninterrupted run, in ${part}: extra [${more.slice(0, 4)}], missing [${fewer.slice(0, 4)}]`,
    );
  }
}
