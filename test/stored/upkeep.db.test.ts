/** Backup, rotation and retention, each on a state in which most tables have rows. Living that state is done once. */
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { clockFrom, HOUR_MS, later } from '@/lib/base/clock';
import { loadSettings } from '@/lib/base/settings';
import { retentionSchema } from '@/lib/base/settings/retention';
import { SYSTEM } from '@/lib/domain/access';
import { inTransaction } from '@/lib/domain/context';
import { writeToOutbox } from '@/lib/domain/files/outbox';
import { listFiles } from '@/lib/domain/files/store';
import { keyStatus, resealAll, retireKeys } from '@/lib/domain/keys/rotate';
import { sealedColumns } from '@/lib/domain/keys/sealed-columns';
import { notify } from '@/lib/domain/notices/notify';
import { purge } from '@/lib/domain/retention/purge';
import { RULES } from '@/lib/domain/retention/rules';
import { makeBackup } from '@/lib/runtime/backup';
import { openRuntime } from '@/lib/runtime/runtime';
import { BLOCKED, parentOf } from '../support/parents';
import { MILO } from '../support/payees';
import { scratchFolder } from '../support/scratch';
import { KEYS } from '../support/templates';
import { OPERATOR, startUnit } from '../support/unit';
import { livedIn } from './lived-in';
import { contentsOf, expectWhole, restoredDatabase, restoredUnit, tempFolder, unsealed } from './restored';

const folder = scratchFolder('upkeep');
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const JOBS =
  'select task_identifier, queue_name, run_at, max_attempts, j.payload::text from graphile_worker.jobs join graphile_worker._private_jobs j using (id, run_at, max_attempts) order by id';
const RULEBOOK = `
  select pg_get_constraintdef(oid) || convalidated as rule from pg_constraint where connamespace = 'public'::regnamespace
  union all select indexdef from pg_indexes where schemaname = 'public'
  union all select pg_get_triggerdef(oid) || tgenabled::text from pg_trigger where not tgisinternal order by 1`;

const BACKUP = join(folder, 'lived');
let lived;
function backedUp() {
  return (lived ??= (async () => {
    const { unit, facts } = await livedIn();
    const was = { contents: await contentsOf(unit), jobs: await unit.query(JOBS), rules: await unit.query(RULEBOOK) };
    await makeBackup(unit.ctx, BACKUP, 'test');
    return { facts, was };
  })());
}

async function restored() {
  const { facts, was } = await backedUp();
  return { facts, was, unit: await restoredUnit(BACKUP, facts.now) };
}

const changedTables = (before, after) => Object.keys(before).filter((name) => `${before[name]}` !== `${after[name]}`);

test('a restore brings back every row, job and rule, and changes only what holds the database', async () => {
  const { unit, was } = await restored();
  expect(changedTables(was.contents, await contentsOf(unit))).toEqual(['installation', 'sessions']);
  expect(await unit.query('select id from sessions where ended_at is null')).toEqual([]);
  expect(was.jobs.length).toBeGreaterThan(1);
  expect(await unit.query(JOBS)).toEqual(was.jobs);
  expect(await unit.query(RULEBOOK)).toEqual(was.rules);
});

test('rotation can see every sealed value', async () => {
  const [{ was }, unit] = [await backedUp(), await startUnit({ empty: true })];
  const sealed = (await sealedColumns(unit.ctx.db)).map(({ table, column }) => `${table}.${column}`);
  const binary = await unit.query(`
    select table_name || '.' || column_name as name from information_schema.columns
    where table_schema = 'public' and udt_name in ('bytea', '_bytea') order by table_name::text collate "C", 1`);
  const cure = 'Rotation passes over these. A sealed column must be a bytea whose name does not end in "hash"';
  expect(
    binary.map(({ name }) => name).filter((name) => !sealed.includes(name)),
    cure,
  ).toEqual([
    'ach_entries.number_hash',
    'bank_accounts.number_hash',
    'blocks.number_hash',
    'deposit_enrollments.number_hash',
    'new_hires.ssn_hash',
    'one_time_codes.hash',
    'payment_lines.claimed_ssn_hash',
    'payment_lines.deduction_hash',
    'payments.entry_hash',
    'people.ssn_hash',
    'recovery_codes.hash',
    'remittance_rows.ssn_hash',
    'state_accounts.number_hash',
  ]);

  // Nor can it see one that is written into text or JSON, or inside another.
  const hiddenIn = (text: string) =>
    [...text.matchAll(/01[\da-f]{56,}|A[Q-Za-f][\w+/-]{36,}/g)].filter(([found]) =>
      unsealed(unit.ctx.keys, Buffer.from(found, found.startsWith('01') ? 'hex' : 'base64')),
    );
  const planted = unit.ctx.keys.seal('ssn', '300000002');
  expect(hiddenIn(JSON.stringify([planted.toString('hex'), planted.toString('base64url')]))).toHaveLength(2);
  expect(hiddenIn(JSON.stringify(was))).toEqual([]);
});

test('a data key and the secret are changed while payments are taken, and the old ones are then not needed', async () => {
  const { facts } = await backedUp();
  const { DATABASE_URL } = await restoredDatabase(BACKUP);
  const old = { secret: KEYS.OPENSDU_SECRET, key: KEYS.OPENSDU_DATA_KEYS };
  const fresh = { secret: randomBytes(32).toString('hex'), key: `2:${randomBytes(32).toString('base64')}` };
  const listing = (...sets) => ({
    DATABASE_URL,
    OPENSDU_SECRET: sets.map(({ secret }) => secret).join(),
    OPENSDU_DATA_KEYS: sets.map(({ key }) => key).join(),
  });
  const place = { OPENSDU_HOME: tempFolder(), OPENSDU_NOW: facts.now, OPENSDU_LOG: 'silent' };
  async function start(...sets) {
    const node = await openRuntime(loadSettings({ ...place, ...listing(...sets) }));
    onTestFinished(node.close);
    return node;
  }

  const first = await start(old);
  await expect(start(fresh, old)).rejects.toThrow(/running at .* without data key 2/);
  const second = await start(old, fresh);
  await first.close();
  await expect.poll(async () => (await keyStatus(second.ctx, OPERATOR)).processes).toBe(1);
  const node = await start(fresh, old);
  const { ctx } = node;
  await expect(resealAll(ctx, OPERATOR)).rejects.toThrow('Put the new key first everywhere');
  await second.close();
  await expect(start(old)).rejects.toThrow(/needs data key 2.*\n.*needs secret/);
  await expect(start(fresh)).rejects.toThrow('needs data key 1');
  await expect(start(fresh, { ...old, key: fresh.key.replace('2:', '1:') })).rejects.toThrow('not this key 1');
  await expect.poll(async () => (await keyStatus(ctx, OPERATOR)).processes).toBe(1);
  await expect(resealAll(ctx, SYSTEM)).rejects.toThrow('Not allowed');

  const cutOff = resealAll(ctx, OPERATOR, (fraction) => expect(fraction).toBeLessThan(0.2));
  await expect(cutOff).rejects.toThrow('less than');
  await expect(retireKeys(ctx, OPERATOR)).rejects.toThrow('still under an older key');

  // A row that is in use is not waited for, and a damaged value holds up no other.
  const flip = sql`update state_accounts set number = set_byte(number, 14, get_byte(number, 14) # 1)`;
  await ctx.db.execute(flip);
  await inTransaction(ctx, async (tx) => {
    await tx.db.execute(sql`select from people where id = ${MILO.id} for no key update`);
    const payer = await parentOf(node, BLOCKED);
    const [{ left }] = await Promise.all([resealAll(ctx, OPERATOR), payer.payByCard([1_000])]);
    expect(left).toMatchObject([
      { table: 'people', column: 'ssn', count: 1 },
      { table: 'state_accounts', column: 'number', count: 1 },
    ]);
  });
  await ctx.db.execute(flip);

  // A transaction that has only read so far may still store what it read, under the old key.
  const { retiring } = await inTransaction(ctx, async (tx) => {
    const [{ ssn }] = await tx.db.execute(sql`select ssn from people where id = ${MILO.id}`);
    expect(await resealAll(ctx, OPERATOR)).toEqual({ resealed: 2, left: [] });
    const retiring = retireKeys(ctx, OPERATOR).catch((error) => error.message);
    expect(await Promise.race([retiring, setTimeout(600, 'waiting')])).toBe('waiting');
    await tx.db.execute(sql`update people set ssn = ${ssn} where id = ${MILO.id}`);
    return { retiring };
  });
  expect(await retiring).toContain('still under an older key');
  expect(await resealAll(ctx, OPERATOR)).toEqual({ resealed: 1, left: [] });
  expect(await retireKeys(ctx, OPERATOR)).toHaveLength(2);
  expect((await keyStatus(ctx, OPERATOR)).keys).toMatchObject([
    { id: 2, state: 'current', usedBy: 1 },
    { id: null, state: 'current' },
    { id: 1, state: 'spare', values: 0, heldBy: 1, usedBy: 0 },
    { id: null, state: 'spare' },
  ]);
  await node.close();

  await expectWhole(await startUnit({ empty: true, now: facts.now, env: listing(fresh) }), facts);
});

test('each thing goes when its time has come, and money, authorizations and the audit log never do', async () => {
  const { unit, facts } = await restored();
  const { ctx } = unit;
  await unit.query("insert into rate_limits values ('spent', 1, now())");
  const kept = { loaded: 'inbox/loaded/a.ach', refused: 'inbox/refused/b', waiting: 'inbox/c', sent: 'outbox/d/e' };
  for (const path of Object.values(kept).map((name) => join(unit.home, name))) {
    mkdirSync(join(path, '..'), { recursive: true });
    writeFileSync(path, 'fictional');
    utimesSync(path, 0, 0);
  }
  for (const file of await listFiles(ctx, OPERATOR)) await writeToOutbox(ctx, file);
  const before = await contentsOf(unit);
  const after = (days: number, options = {}) => {
    const [clock, realClock] = [new Date(facts.now), new Date()].map((now) =>
      clockFrom(later(now, days * 24 * HOUR_MS)),
    );
    return purge({ ...ctx, clock }, { realClock, ...options });
  };

  // Codes have many lifetimes. A text's has run out by now, and a letter's has not.
  expect((await after(4)).counts).toEqual({ codes: expect.any(Number), limits: expect.any(Number) });
  expect(await unit.query('select from one_time_codes')).not.toEqual([]);
  const timetable = {
    8: ['payroll-uploads', 'new-hire-uploads', 'guest-drafts', 'refused-files'],
    31: ['loaded-files'],
    91: ['sessions'],
    177: [],
    181: ['remittance-drafts', 'payment-drafts', 'invitations'],
    401: ['card-events', 'import-reports'],
    1093: [],
    1097: ['notices', 'letters', 'callers-numbers', 'guests-emails'],
    36_000: [],
  };
  expect(['codes', 'limits', ...Object.values(timetable).flat()]).toEqual(expect.arrayContaining(Object.keys(RULES)));
  for (const [days, rules] of Object.entries(timetable)) {
    const { codes, limits, ...counts } = (await after(Number(days))).counts;
    expect(Object.keys(counts), `after ${days} days`).toEqual(rules);
  }

  const now = await contentsOf(unit);
  expect(changedTables(before, now)).toEqual([
    ...['calls', 'card_events', 'employer_invitations', 'guest_payments', 'import_reports', 'letters'],
    ...['new_hire_uploads', 'notification_sends', 'notifications', 'one_time_codes', 'payment_drafts', 'rate_limits'],
    ...['remittance_rows', 'remittance_uploads', 'remittances', 'sessions'],
  ]);
  expect(await unit.query('select row_count::bigint, (select count(*) from remittance_rows) from remittances')).toEqual(
    [{ rowCount: 12, count: 12 }],
  );
  expect([now.one_time_codes, now.rate_limits]).toEqual([[], []]);
  for (const table of ['calls', 'letters', 'notifications']) expect(now[table]).toHaveLength(before[table].length);
  expect(`${[now.calls, now.letters, now.notifications, now.guest_payments]}`).not.toMatch(/61455501|aunt@|paragraphs/);
  expect(Object.values(kept).filter((name) => existsSync(join(unit.home, name)))).toEqual([kept.waiting, kept.sent]);
  const [{ key }] = await unit.query('select key from notifications');
  const again = { key, to: { personId: facts.parent.id }, topic: 'security', compose: () => ({ subject: 'Again' }) };
  expect(await inTransaction(ctx, (tx) => notify(tx, again))).toBe(false);
  await unit.books();

  await unit.query(`insert into card_events select n::text, 'old', '2020-01-01' from generate_series(1, 2500) n`);
  expect(await after(0, { mostBatches: 1 })).toEqual({ counts: { 'card-events': 2000 }, more: true });
  expect(await after(0)).toEqual({ counts: { 'card-events': 500 }, more: false });
  expect(retentionSchema.safeParse({ contactDays: 365 }).error?.message).toContain('two years');
});
