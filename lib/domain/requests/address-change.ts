/** A change of address is a request to the state. Letters go on to the state's address until a people file has the new one. */
import { and, desc, eq, inArray, isNull, sql, type SQL } from 'drizzle-orm';
import { lock, rows } from '@/db/query';
import { addressChanges, outboundFiles, people, type Address } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { ownPersonId, Refused, seenPersonId, SYSTEM, type Actor, type StaffActor } from '../access';
import { requestApproval, withdrawApproval, type Approvable } from '../approvals/request';
import { awaitsApproval } from '../approvals/waiting';
import { auditStaff } from '../audit/record';
import { today } from '../business-days';
import { partsPlayedBy } from '../cases/receiving';
import { inTransaction, type Context, type Tx } from '../context';
import { recentWaysIn } from '../deposits/risks';
import { enrollmentsOf } from '../deposits/status';
import { proveOwner, type OwnerProblem } from '../identity/owner';
import { findPerson } from '../identity/parent-sign-ins';
import type { Session } from '../identity/sessions';
import { ADDRESS_FIELDS, checkAddress, samePlace, type AddressFaults } from './addresses';
import { tellOfAddressChange, tellOfDeclinedAddress } from './notices';

const MOST_A_DAY = 3;
const OVERTAKEN = 'Another address has been given since.';

export const WAITING: SQL = sql`${isNull(addressChanges.confirmedOn)} and ${isNull(addressChanges.replacedOn)}`;

export interface OwnAddress {
  /** The state's. */
  address: Address;
  /** The latest that was asked for. */
  change: { address: Address; requestedOn: Day; sentOn: Day | null; confirmedOn: Day | null } | null;
  /** A newer one is with a supervisor. */
  awaitsApproval: boolean;
}

export async function addressOf(ctx: Context, actor: Actor): Promise<OwnAddress> {
  const personId = seenPersonId(actor);
  const [person] = await ctx.db.select({ address: people.address }).from(people).where(eq(people.id, personId));
  const { address, requestedOn, confirmedOn } = addressChanges;
  const [change] = await ctx.db
    .select({ address, requestedOn, confirmedOn, sentOn: outboundFiles.date })
    .from(addressChanges)
    .leftJoin(outboundFiles, and(eq(outboundFiles.id, addressChanges.fileId), eq(outboundFiles.delivery, 'delivered')))
    .where(eq(addressChanges.personId, personId))
    .orderBy(desc(addressChanges.id))
    .limit(1);
  return {
    address: must(person, 'the signed-in person').address,
    change: change ?? null,
    awaitsApproval: await awaitsApproval(ctx, approvalFor(personId)),
  };
}

type Recorded = { outcome: 'waiting' | 'unchanged' | 'too-many' | 'needs-approval' };
export type AddressResult = { faults: AddressFaults } | { problem: OwnerProblem } | Recorded;

/**
 * It takes the password, because a letter to the new address will one day be enough to take the account. A newer
 * request takes the place of one that is waiting, and the same one again changes nothing. Checks follow the address, so a
 * payee who has just got in by a letter or an emailed link waits for a supervisor.
 */
export async function requestAddressChange(
  ctx: Context,
  session: Session,
  typed: Address,
  password: string,
): Promise<AddressResult> {
  const { actor } = session;
  const held = await addressOf(ctx, actor);
  const checked = checkAddress(typed, held.address.state);
  if ('faults' in checked) return checked;
  const owner = await proveOwner(ctx, session, password);
  if ('problem' in owner) return owner;
  const asked = { personId: ownPersonId(actor), address: checked.address };
  const risks = (await partsPlayedBy(ctx, actor)).receives ? await recentWaysIn(ctx, asked.personId) : [];
  if (risks.length === 0 || samePlace(held.address, asked.address)) return recordChange(ctx, actor, asked.address);
  return askForApproval(ctx, SYSTEM, asked, risks);
}

interface Asked {
  personId: string;
  address: Address;
}

const approvalFor = (personId: string) => ({ kind: 'address', subject: `person:${personId}` }) as const;

/**
 * The same through an agent, whose verification of the caller stands in for the password. Checks follow the address,
 * and their payee may have no account at which to be told, so theirs waits for a different person's approval.
 */
export async function recordAddress(
  ctx: Context,
  actor: StaffActor,
  typed: Address,
): Promise<{ faults: AddressFaults } | Recorded> {
  const personId = ownPersonId(actor);
  const held = await addressOf(ctx, actor);
  const checked = checkAddress(typed, held.address.state);
  if ('faults' in checked) return checked;
  const { address } = checked;
  const hasDeposit = (await enrollmentsOf(ctx, personId)).some(({ state }) => state === 'active');
  const paidByCheck = !hasDeposit && (await partsPlayedBy(ctx, actor)).receives;
  if (!paidByCheck || samePlace(held.address, address)) return recordChange(ctx, actor, address);
  return askForApproval(ctx, actor, { personId, address });
}

async function askForApproval(
  ctx: Context,
  actor: Actor,
  { personId, address }: Asked,
  risks: string[] = [],
): Promise<Recorded> {
  // The summary goes into the audit log and the queues, where nothing is masked.
  const place = (await findPerson(ctx, personId))?.protected
    ? 'a new address, which is not shown because the person is protected'
    : ADDRESS_FIELDS.map((field) => address[field])
        .filter(Boolean)
        .join(', ');
  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, `address:${personId}`);
    await withdrawApproval(tx, SYSTEM, approvalFor(personId), OVERTAKEN);
    const summary = [`Ask the state to send checks and letters to ${place}.`, ...risks].join(' ');
    await requestApproval<Asked>(tx, actor, {
      ...approvalFor(personId),
      summary,
      personId,
      data: { personId, address },
    });
  });
  return { outcome: 'needs-approval' };
}

export const addressChange: Approvable<Asked> = {
  async approved(tx, _approver, { personId, address }) {
    const { outcome } = await recordChange(tx, { kind: 'parent', personId }, address);
    if (outcome === 'too-many') throw new Refused('The address has been changed too often today. Approve it tomorrow.');
  },
  declined: (tx, _approver, { personId }) => tellOfDeclinedAddress(tx, personId),
};

function recordChange(ctx: Context, actor: Actor, address: Address): Promise<Recorded> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx): Promise<Recorded> => {
    await lock(tx.db, `address:${personId}`);
    await withdrawApproval(tx, SYSTEM, approvalFor(personId), OVERTAKEN);
    const held = await addressOf(tx, actor);
    const waiting = held.change && !held.change.confirmedOn ? held.change.address : null;
    if (waiting && ADDRESS_FIELDS.every((field) => waiting[field] === address[field])) return { outcome: 'waiting' };
    if (!waiting && samePlace(held.address, address)) return { outcome: 'unchanged' };

    const own = eq(addressChanges.personId, personId);
    const requestedOn = today(tx);
    if ((await tx.db.$count(addressChanges, and(own, eq(addressChanges.requestedOn, requestedOn)))) >= MOST_A_DAY) {
      return { outcome: 'too-many' };
    }
    await tx.db.update(addressChanges).set({ replacedOn: requestedOn }).where(and(own, WAITING));
    const [made] = await tx.db.insert(addressChanges).values({ personId, address, requestedOn }).returning();
    await tellOfAddressChange(tx, personId, must(made, 'the new change').id);
    await auditStaff(tx, actor, 'recorded-address');
    return { outcome: 'waiting' };
  });
}

/** Part of importing a people file. One that has not been sent is left to go, since it may undo another that has. */
export async function confirmAddressChanges(tx: Tx): Promise<void> {
  const sent = await rows<{ id: number; asked: Address; held: Address }>(
    tx.db,
    sql`
      select address_changes.id, address_changes.address as asked, s.address as held
      from address_changes join staged_people s on s.id = person_id where ${WAITING} and file_id is not null`,
  );
  const ids = sent.filter(({ asked, held }) => samePlace(asked, held)).map(({ id }) => id);
  if (ids.length > 0)
    await tx.db
      .update(addressChanges)
      .set({ confirmedOn: today(tx) })
      .where(inArray(addressChanges.id, ids));
}
