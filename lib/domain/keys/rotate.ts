/** The operator's steps of a rotation. See docs/keys.md. */
import { setTimeout } from 'node:timers/promises';
import { eq, inArray, sql } from 'drizzle-orm';
import { lock, one } from '@/db/query';
import { neededKeys } from '@/db/schema';
import { counted } from '@/lib/base/counted';
import { describeKey, isAmong, requireKeys, type KeyName } from '@/lib/base/keyring';
import { permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';
import { addressesOf, runningProcesses } from './processes';
import { KEYS_LOCK } from './register';
import { resealColumn } from './reseal';
import { keyUses, type KeyUse } from './sealed-columns';

/** Rows that were in use, or that moved, are left for the next pass. */
const PASSES = 3;
const WAIT = { tries: 240, ms: 250 };

export interface KeyStatus extends KeyName {
  /** A `needed` key must stay in its setting; a `spare` one is retired, or not yet in use. */
  state: 'current' | 'needed' | 'spare';
  values: number;
  /** How many running processes have it, and how many of those have it first. */
  heldBy: number;
  usedBy: number;
}

const total = (uses: KeyUse[]): number => uses.reduce((sum, use) => sum + use.count, 0);

export async function keyStatus(ctx: Context, actor: Actor): Promise<{ processes: number; keys: KeyStatus[] }> {
  permit(actor, 'keep-database');
  const [needed, uses, processes] = [
    await ctx.db.select().from(neededKeys),
    await keyUses(ctx.db),
    await runningProcesses(ctx.db),
  ];
  const keys = ctx.keys.held.map((key): KeyStatus => ({
    ...key,
    state: isAmong(key, Object.values(ctx.keys.current)) ? 'current' : isAmong(key, needed) ? 'needed' : 'spare',
    values: total(uses.filter((use) => use.keyId === key.id)),
    heldBy: processes.filter((each) => each.holds(key)).length,
    usedBy: processes.filter((each) => each.uses(key)).length,
  }));
  return { processes: processes.length, keys };
}

async function staleUses(ctx: Context): Promise<KeyUse[]> {
  return (await keyUses(ctx.db)).filter((use) => use.keyId !== ctx.keys.current.dataKey.id);
}

async function refuseWhileStale(ctx: Context): Promise<void> {
  const left = total(await staleUses(ctx));
  if (left > 0)
    throw new Refused(
      `Data is still under an older key: ${counted(left, 'value')}. Run \`opensdu keys rotate\` first.`,
    );
}

async function refuseUnlessAllAgree(ctx: Context): Promise<void> {
  const processes = await runningProcesses(ctx.db);
  for (const key of Object.values(ctx.keys.current)) {
    const behind = processes.filter((each) => !each.uses(key));
    if (behind.length === 0) continue;
    throw new Refused(
      `This command has ${describeKey(key)} first, and OpenSDU is running at ${addressesOf(behind)} with another. ` +
        'Put the new key first everywhere, restart what is running, and try again.',
    );
  }
}

/** Seals again whatever is not under the current data key. `left` is what was in use throughout, or is damaged. */
export async function resealAll(
  ctx: Context,
  actor: Actor,
  onProgress: (fraction: number) => void = () => undefined,
): Promise<{ resealed: number; left: KeyUse[] }> {
  permit(actor, 'keep-database');
  await refuseUnlessAllAgree(ctx);
  let left = await staleUses(ctx);
  const due = total(left);
  let resealed = 0;
  for (let pass = 0; pass < PASSES && left.length > 0; pass++) {
    for (const use of left) await resealColumn(ctx, use, (count) => onProgress(Math.min((resealed += count) / due, 1)));
    left = await staleUses(ctx);
  }
  const detail = `${counted(resealed, 'value')}, to ${describeKey(ctx.keys.current.dataKey)}`;
  if (resealed > 0) await audit(ctx, actor, { action: 'resealed-data', detail });
  return { resealed, left };
}

/** Stops needing every key but the current two, once nothing uses the others. Gives those that it retired. */
export async function retireKeys(ctx: Context, actor: Actor): Promise<KeyName[]> {
  permit(actor, 'keep-database');
  await refuseUnlessAllAgree(ctx);
  await refuseWhileStale(ctx);
  await outlastTransactions(ctx);
  return inTransaction(ctx, async (tx) => {
    // No process starts while this is held, so none can seal with an old key behind the last count.
    await lock(tx.db, KEYS_LOCK);
    await refuseUnlessAllAgree(tx);
    await refuseWhileStale(tx);
    const { current } = tx.keys;
    const needed = await tx.db.select({ id: neededKeys.id, fingerprint: neededKeys.fingerprint }).from(neededKeys);
    requireKeys(tx.keys, needed, 'this database');
    const old = needed.filter((key) => !isAmong(key, Object.values(current)));
    if (old.length === 0) return [];
    await tx.db
      .update(neededKeys)
      .set({ hashKeys: tx.keys.lockHashKeys() })
      .where(eq(neededKeys.fingerprint, current.secret.fingerprint));
    const fingerprints = old.map((key) => key.fingerprint);
    await tx.db.delete(neededKeys).where(inArray(neededKeys.fingerprint, fingerprints));
    await audit(tx, actor, { action: 'retired-keys', detail: old.map(describeKey).join(', ') });
    return old;
  });
}

/** One that is open now may have read a value before it was sealed again, and may yet store it, unseen by any count. */
async function outlastTransactions(ctx: Context): Promise<void> {
  const { since } = await one<{ since: string }>(ctx.db, sql`select clock_timestamp()::text as since`);
  const open = sql`
    select exists (select from pg_stat_activity where datname = current_database() and backend_type = 'client backend'
      and xact_start < ${since}::text::timestamptz)`;
  for (let tries = 0; (await one<{ exists: boolean }>(ctx.db, open)).exists; tries++) {
    if (tries === WAIT.tries) {
      throw new Refused('An import, a close, a backup or the like is under way. Try again when it has finished.');
    }
    await setTimeout(WAIT.ms);
  }
}
