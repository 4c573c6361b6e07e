/** An employer's changes to its roster. Each is kept over the state's files, and is told to the state once. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { rosterChanges, rosterEntries } from '@/db/schema';
import { parseDay, type Day } from '@/lib/base/day';
import { cents, type Cents } from '@/lib/base/money';
import { checkRow } from '@/lib/formats/payroll/row';
import { maskSsns } from '@/lib/formats/spreadsheets/mask';
import { nameOf, type Actor } from '../access';
import { today } from '../business-days';
import type { Context, Tx } from '../context';
import { verdictsOn } from '../receipts/matching';
import { oneLine } from './input';
import { isFound, lookUpInTurn, type Verdict } from './lookups';
import { asMember, authorize, DONE, type Declined, type Done, type Employer } from './membership';
import { findEmployee, type Employee } from './roster';

const LONGEST_NOTE = 500;

/** The most that a line of the posting file holds. */
const LARGEST = cents(999_999_999);

type Entry = Partial<typeof rosterEntries.$inferInsert>;
type Told = Partial<typeof rosterChanges.$inferInsert> & Pick<typeof rosterChanges.$inferInsert, 'change'>;

const isAmount = (amount: number): boolean => Number.isInteger(amount) && amount > 0 && amount <= LARGEST;

/** Null when blank, and undefined when too long. A note is stored in the clear, so any SSN in it is masked. */
export function noteFrom(text: string): string | null | undefined {
  const note = oneLine(text);
  return note.length > LONGEST_NOTE ? undefined : maskSsns(note) || null;
}

async function save(
  tx: Tx,
  actor: Actor,
  employer: Employer,
  { orderId, participantId: payerId, tpn }: Pick<Employee, 'orderId' | 'participantId' | 'tpn'>,
  changes: [Entry, Told | null][],
): Promise<void> {
  if (changes.length === 0) return;
  const whose = { employerId: employer.id, orderId, payerId };
  const entry: Entry = Object.assign({}, ...changes.map(([values]) => values));
  await tx.db
    .insert(rosterEntries)
    .values({ ...entry, ...whose })
    .onConflictDoUpdate({
      target: [rosterEntries.employerId, rosterEntries.orderId, rosterEntries.payerId],
      set: entry,
    });
  const stamp = { ...whose, tpn, effectiveOn: today(tx), madeBy: nameOf(actor) };
  const told = changes.flatMap(([, each]) => (each ? [{ ...stamp, ...each }] : []));
  if (told.length > 0) await tx.db.insert(rosterChanges).values(told);
}

/** The employer's first TPN, for an employee whom the state does not list. */
export function firstTpn(fein: string | SQL): SQL {
  return sql`(select min(tpn) from employer_tpns where fein = ${fein})`;
}

export interface NewEmployee {
  caseNumber: string;
  ssn: string;
  /** Needed only when the case has several open orders. */
  orderNumber?: string;
  amount: Cents;
}

export type AddProblem =
  | 'case-invalid'
  | 'ssn-invalid'
  | 'amount-invalid'
  /** The one answer for no such case, someone else's SSN, the other parent's SSN and a closed order. */
  | 'no-match'
  | 'which-order'
  | 'throttled';

/** Someone who is on the roster already is left as they are. */
export async function addEmployee(
  ctx: Context,
  actor: Actor,
  { amount, ...cells }: NewEmployee,
): Promise<{ orderId: number; added: boolean } | Declined<AddProblem>> {
  const { employer } = await authorize(ctx, actor, 'prepare');
  const { caseNumber, orderNumber, ssn } = checkRow(cells).values;
  if (!caseNumber || orderNumber === undefined) return { problem: 'case-invalid' };
  if (!ssn) return { problem: 'ssn-invalid' };
  if (!isAmount(amount)) return { problem: 'amount-invalid' };

  const asked = sql`
    select 0 as id, ${caseNumber}::text as claimed_case, ${orderNumber}::text as claimed_order,
      ${ctx.keys.lookup('ssn', ssn)}::bytea as claimed_ssn_hash, null::text as claimed_name,
      ${employer.fein}::text as fein, true as anywhere`;
  const search = sql`select id, order_id, payer_id, doubt, ${firstTpn(employer.fein)} as tpn from (${verdictsOn(asked)}) v`;
  const [verdict] = await lookUpInTurn(ctx, employer, () => rows<Verdict & { tpn: string | null }>(ctx.db, search));
  if (!verdict) return { problem: 'throttled' };
  const { orderId, payerId, tpn } = verdict;
  if (orderId === null || payerId === null) return { problem: isFound(verdict) ? 'which-order' : 'no-match' };

  return asMember(ctx, actor, 'prepare', async (tx) => {
    if (await findEmployee(tx, actor, orderId)) return { orderId, added: false };
    const fresh = { added: true, tpn, amount, noPay: false, lumpSum: null, terminatedOn: null };
    await save(tx, actor, employer, { orderId, tpn, participantId: payerId }, [[fresh, { change: 'added', amount }]]);
    return { orderId, added: true };
  });
}

/** What is left out stays as it is. */
export interface EmployeeChange {
  /** Null goes back to the state's amount. */
  amount?: Cents | null;
  /** Holds until it is turned off. */
  noPay?: boolean;
  /** Goes once, beside the usual amount. */
  lumpSum?: Cents | null;
  medical?: boolean;
  /** Null takes a termination back. */
  terminatedOn?: Day | null;
  note?: string;
}

export function changeEmployee(
  ctx: Context,
  actor: Actor,
  orderId: number,
  change: EmployeeChange,
): Promise<Done | Declined<'not-found' | 'amount-invalid' | 'lump-sum-invalid' | 'date-invalid' | 'note-too-long'>> {
  return asMember(ctx, actor, 'prepare', async (tx, { employer }) => {
    const was = await findEmployee(tx, actor, orderId);
    if (!was) return { problem: 'not-found' };
    const { noPay = was.noPay, lumpSum = was.lumpSum, medical = was.medical, terminatedOn = was.terminatedOn } = change;
    const amount = change.amount === undefined ? was.amount : (change.amount ?? was.stateAmount);
    const note = change.note === undefined || change.note === was.note ? was.note : noteFrom(change.note);
    if (amount === null || (amount !== was.amount && !isAmount(amount))) return { problem: 'amount-invalid' };
    if (lumpSum !== null && !isAmount(lumpSum)) return { problem: 'lump-sum-invalid' };
    if (terminatedOn !== was.terminatedOn && terminatedOn !== null) {
      if (!parseDay(terminatedOn) || terminatedOn > today(tx)) return { problem: 'date-invalid' };
    }
    if (note === undefined) return { problem: 'note-too-long' };

    const changes: [Entry, Told | null][] = [];
    if (change.amount !== undefined) {
      const own = { amount: amount === was.stateAmount ? null : amount, replacedAmount: was.stateAmount };
      changes.push([own, amount === was.amount ? null : { change: 'amount', amount }]);
    }
    if (noPay !== was.noPay) changes.push([{ noPay }, { change: noPay ? 'no-pay' : 'pay-resumed' }]);
    if (lumpSum !== was.lumpSum) {
      changes.push([
        { lumpSum, lumpSumSentIn: null },
        { change: 'lump-sum', amount: lumpSum ?? cents(0) },
      ]);
    }
    // A form's empty box does not say that there is no cover.
    if (Boolean(medical) !== Boolean(was.medical))
      changes.push([{ medical }, { change: medical ? 'medical' : 'no-medical' }]);
    if (terminatedOn !== was.terminatedOn) {
      const told: Told = terminatedOn ? { change: 'terminated', effectiveOn: terminatedOn } : { change: 'reinstated' };
      changes.push([{ terminatedOn, terminationSentIn: null }, told]);
    }
    if (note !== was.note) changes.push([{ note }, note === null ? null : { change: 'note', note }]);
    await save(tx, actor, employer, was, changes);
    return DONE;
  });
}
