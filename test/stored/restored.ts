/** Restoring a backup into a unit, and proving that the unit is whole. */
import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { PURPOSES, type Keyring } from '@/lib/base/keyring';
import { loadSettings } from '@/lib/base/settings';
import { inTransaction } from '@/lib/domain/context';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { markForSending } from '@/lib/domain/files/delivery-state';
import { listFiles, OUTBOUND } from '@/lib/domain/files/store';
import { billCode } from '@/lib/domain/guests/bill-code';
import { checkPin } from '@/lib/domain/identity/calls';
import { signIn } from '@/lib/domain/identity/credentials';
import { passSecondFactor } from '@/lib/domain/identity/second-factor';
import { sealedColumns } from '@/lib/domain/keys/sealed-columns';
import { restoreBackup } from '@/lib/runtime/backup';
import { newDatabase } from '../support/database';
import { scratchFolder } from '../support/scratch';
import { KEYS } from '../support/templates';
import { OPERATOR, startUnit, type Unit } from '../support/unit';
import type { Facts } from './lived-in';

export function tempFolder(): string {
  const folder = scratchFolder('stored');
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Gives the settings with which to start on it. */
export async function restoredDatabase(path: string, keys = KEYS) {
  const env = { ...keys, DATABASE_URL: await newDatabase() };
  await restoreBackup(loadSettings({ ...env, OPENSDU_HOME: tempFolder() }), path);
  return env;
}

export async function restoredUnit(path: string, now: string, keys = KEYS) {
  return startUnit({ empty: true, now, env: await restoredDatabase(path, keys) });
}

/** Null if it opens for no purpose. */
export function unsealed(keys: Keyring, sealed: Buffer): Buffer | null {
  for (const purpose of PURPOSES) {
    try {
      return keys.open(purpose, sealed);
    } catch {
      // It may be for the next.
    }
  }
  return null;
}

/** Every table's rows as text, in order, with sealed values opened. One that does not open fails the test. */
export async function contentsOf({ ctx, query }: Unit): Promise<Record<string, string[]>> {
  const sealed = await sealedColumns(ctx.db);
  const tables = await query(`select tablename::text as name from pg_tables where schemaname = 'public' order by 1`);
  const all = await query(
    tables.map(({ name }) => `select '${name}' as name, to_jsonb(t)::text as row from "${name}" t`).join(' union all '),
  );
  const contents = Object.fromEntries(tables.map(({ name }) => [name, []]));
  for (const { name, row } of all) {
    const values = JSON.parse(row);
    for (const { column } of sealed.filter((each) => each.table === name && values[each.column] !== null)) {
      const plain = unsealed(ctx.keys, Buffer.from(values[column].slice(2), 'hex'));
      if (!plain) throw new Error(`${name}.${column} does not open`);
      values[column] = plain.toString('latin1');
    }
    contents[name].push(JSON.stringify(values));
  }
  for (const rows of Object.values(contents)) rows.sort();
  return contents;
}

/** The books agree, every sealed value opens, people can sign in and be found, and every file can be delivered again. */
export async function expectWhole(unit: Unit, { parent, bill, withSecondFactor, accountNumber }: Facts): Promise<void> {
  const { ctx } = unit;
  const contents = await contentsOf(unit);
  expect(contents.bank_accounts.join()).toContain(accountNumber);
  const hash = ctx.keys.lookup('ssn', parent.ssn).toString('hex');
  expect(await unit.query(`select id from people where ssn_hash = '\\x${hash}'`)).toEqual([{ id: parent.id }]);
  expect(billCode(ctx, bill.caseNumber)).toBe(bill.code);

  const from = { address: 'home', userAgent: '' };
  expect((await signIn(ctx, { ...parent, ...from })).outcome).toBe('right');
  expect((await checkPin(ctx, { personId: parent.id, pin: parent.pin, caller: '+16145550101' })).outcome).toBe('right');
  const { sessionId } = (await signIn(ctx, { ...withSecondFactor, ...from })).found;
  expect(await passSecondFactor(ctx, sessionId, withSecondFactor.recoveryCode)).toBe('right');

  const files = await listFiles(ctx, OPERATOR);
  expect(files.map((file) => file.kind)).toEqual(expect.arrayContaining(['posting', 'ach', 'checks']));
  for (const file of files) await inTransaction(ctx, (tx) => markForSending(tx, file));
  await deliverFiles(ctx);
  for (const { kind, name, sha256 } of files) {
    const delivered = readFileSync(join(ctx.settings.partners[OUTBOUND[kind].to].sendTo.path, name));
    expect(createHash('sha256').update(delivered).digest('hex'), name).toBe(sha256);
  }
  await unit.books();
}
