/** Who is calling. A wrong PIN, an unknown participant and an unknown number all get the same answer. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { audit } from '../audit/record';
import { isKeyed } from '../calls/keypad';
import { numberOf } from '../calls/record';
import type { Context } from '../context';
import { guarded, type Check, type Limit } from './throttle';

/** A household may share a phone, and two IDs with letters may be keyed alike. */
const MOST_CANDIDATES = 4;

function limitsOf(subject: string): [Limit, string][] {
  return [
    ['pin-for-person', subject],
    ['pin-for-person-daily', subject],
  ];
}

/**
 * Gives the participant number. Without `personId`, the PIN is tried for whoever has the calling number. Tries from a
 * person's own number are counted apart, so that calls from elsewhere cannot lock them out.
 */
export async function checkPin(
  ctx: Context,
  { personId, pin, caller }: { personId?: string; pin: string; caller: string },
): Promise<Check<string>> {
  const owners = sql`
    select id from people where phone = ${numberOf({ caller })} union all select person_id from users where mobile = ${caller}`;
  const candidates = await rows<{ id: string; pinHash: string; own: boolean | null }>(
    ctx.db,
    sql`
      select k.person_id as id, k.pin_hash, k.person_id in (${owners}) as own from phone_pins k
      where k.person_id in (${personId ? sql`select id from people where ${isKeyed(sql`id`, personId)}` : owners})
      order by 1 limit ${MOST_CANDIDATES}`,
  );
  // What is nobody's runs into the same limits, or the limits would tell who is known.
  const shown = numberOf({ caller }) !== null;
  const unknown = personId ? [personId] : shown ? [caller] : [];
  const subjects = candidates.length > 0 ? candidates.map(({ id, own }) => (own ? `${id} own` : id)) : unknown;
  // Every withheld number comes with the same caller ID, so they share a wider limit.
  const from: [Limit, string] = shown ? ['pin-from-number', caller] : ['pin-from-withheld-numbers', 'all'];
  return guarded(ctx.throttle, [from, ...subjects.flatMap(limitsOf)], async () => {
    const hashes = candidates.length > 0 ? candidates.map((candidate) => candidate.pinHash) : [null];
    const fits = await Promise.all(hashes.map((hash) => ctx.keys.checkPassword(hash, pin)));
    const [match, another] = candidates.filter((_, index) => fits[index]);
    const found = match && !another ? match.id : null;
    // A number that has no PIN is not recorded: it may be an SSN, keyed by mistake.
    const known = found ?? candidates[0]?.id ?? null;
    const action = found ? 'signed-in' : 'failed-sign-in';
    await audit(ctx, known ? `parent:${known}` : 'stranger', { action, personId: known, detail: 'Phone PIN' });
    return found;
  });
}

/** Forgets a person's wrong tries. The caller has checked who is asking. */
export async function unlockPin(ctx: Context, personId: string): Promise<void> {
  for (const [limit, key] of [personId, `${personId} own`].flatMap(limitsOf)) await ctx.throttle.clear(limit, key);
}

/** Which menus a verified caller is offered. */
export async function rolesOf(ctx: Context, personId: string): Promise<{ pays: boolean; receives: boolean }> {
  const [roles] = await rows<{ pays: boolean; receives: boolean }>(
    ctx.db,
    sql`
      select exists (select from orders where payer_id = ${personId} and status = 'open') as pays,
        exists (select from orders where payee_id = ${personId})
          or exists (select from disbursements where payee_id = ${personId}) as receives`,
  );
  return roles ?? { pays: false, receives: false };
}
