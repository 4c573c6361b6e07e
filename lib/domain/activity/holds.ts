/** The state's holds and adjustments, as the parent who receives sees them. */
import { asc, eq } from 'drizzle-orm';
import { stateActivity } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { cents, subtract, type Cents } from '@/lib/base/money';
import type { HoldCategory } from '@/lib/base/settings/hold-codes';
import { seenPersonId, type Actor } from '../access';
import type { Context } from '../context';

type Row = typeof stateActivity.$inferSelect;

export interface Hold {
  id: number;
  caseNumber: string;
  heldOn: Day;
  category: HoldCategory;
  /** What was first held, and what still is. */
  original: Cents;
  amount: Cents;
  /** The state's estimate. */
  expectedRelease: Day | null;
  /** Each adjustment and release, with what it did to the amount. */
  changes: { kind: 'adjustment' | 'release'; on: Day; amount: Cents }[];
}

export interface Adjustment {
  id: number;
  caseNumber: string;
  on: Day;
  amount: Cents;
  /** The hold that it changed, or else the state's reference or receipt number for what it did. */
  holdId: number | null;
  refersTo: string | null;
}

export interface PayeeActivity {
  /** Oldest first, those that are over included. */
  holds: Hold[];
  adjustments: Adjustment[];
  /** Receipts and releases, which the state has yet to order paid or has since. */
  arrivals: Pick<Row, 'kind' | 'reference' | 'refersTo' | 'caseNumber' | 'orderNumber' | 'date' | 'amount'>[];
  /** What is left of a receipt, ours or the state's, after what was held of it or adjusted. */
  freeOf(reference: string | null, amount: Cents): Cents;
}

export async function activityOfPayee(ctx: Context, actor: Actor): Promise<PayeeActivity> {
  const rows = await ctx.db
    .select()
    .from(stateActivity)
    .where(eq(stateActivity.payeeId, seenPersonId(actor)))
    .orderBy(asc(stateActivity.date), asc(stateActivity.kind), asc(stateActivity.id));
  const held = rows.filter((row) => row.kind === 'hold').map((row) => ({ row, hold: holdOf(row) }));
  const adjustments: Adjustment[] = [];

  for (const row of rows) {
    const { kind, date: on, amount, refersTo } = row;
    const open = held.filter((each) => each.hold.amount > 0 && concerns(row, each.row)).map((each) => each.hold);
    if (kind === 'adjustment') {
      const [hold] = open;
      if (hold) change(hold, { kind, on, amount: cents(Math.max(amount, -hold.amount)) });
      adjustments.push({ id: row.id, caseNumber: row.caseNumber, on, amount, holdId: hold?.id ?? null, refersTo });
    } else if (kind === 'release') {
      let left = amount;
      for (const hold of open) {
        const taken = cents(Math.min(left, hold.amount));
        if (taken > 0) change(hold, { kind, on, amount: cents(-taken) });
        left = subtract(left, taken);
      }
    }
  }

  return {
    holds: held.map((each) => each.hold),
    adjustments,
    arrivals: rows.filter((row) => row.kind === 'receipt' || row.kind === 'release'),
    freeOf(reference, amount) {
      if (reference === null) return amount;
      let free: number = amount;
      for (const { row } of held) if (row.refersTo === reference) free -= row.amount;
      for (const each of adjustments) if (each.holdId === null && each.refersTo === reference) free += each.amount;
      return cents(Math.max(free, 0));
    },
  };
}

function holdOf({ id, caseNumber, date, holdCategory, amount, expectedRelease }: Row): Hold {
  const category = holdCategory ?? 'under-review';
  return { id, caseNumber, heldOn: date, category, original: amount, amount, expectedRelease, changes: [] };
}

/** A row may name the hold, or the receipt that is held. A release that names neither frees the order's oldest. */
function concerns(row: Row, hold: Row): boolean {
  if (row.caseNumber !== hold.caseNumber || row.orderNumber !== hold.orderNumber) return false;
  if (row.refersTo === hold.reference) return true;
  return row.date >= hold.date && (row.refersTo === null ? row.kind === 'release' : row.refersTo === hold.refersTo);
}

function change(hold: Hold, by: Hold['changes'][number]): void {
  hold.changes.push(by);
  hold.amount = cents(hold.amount + by.amount);
}
