/** How the books stand against the others', as of the last run. */
import { and, asc, desc, eq, isNull, sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { bankStatements, cardPayouts, reconciliations, workItems } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { permit, type Actor } from '../access';
import type { Context } from '../context';
import { ITEM_SUBJECT } from './differences';

export interface ReconciledDay extends Record<'opening' | 'received' | 'posted' | 'reversed' | 'closing', Cents> {
  date: Day;
  balances: boolean;
  /** The day's posting file, and how much of it the state has still to answer, or has rejected and we still hold. */
  sent: Cents;
  unanswered: Cents;
  rejected: Cents;
  journal: string | null;
}

/** Items that are not matched yet, and are not late. */
export interface InTransit {
  account: 'bank' | 'cards';
  ours: boolean;
  items: number;
  amount: Cents;
}

export function describeTransit({ account, ours }: InTransit): string {
  if (account === 'cards') return ours ? 'Card payments not yet paid out' : 'In a payout, not yet in our books';
  return ours ? 'In our books, not yet on a statement' : 'On a statement, not yet in our books';
}

export interface Reconciliation {
  /** Null before the first run. */
  ranAt: Date | null;
  processorAnswered: boolean;
  differenceCount: number;
  /** The oldest of those that are open. */
  differences: { id: number; summary: string; amount: Cents | null; dueOn: Day }[];
  inTransit: InTransit[];
  /** These three are the latest few, newest first. */
  days: ReconciledDay[];
  statements: Omit<typeof bankStatements.$inferSelect, 'fileId'>[];
  payouts: (typeof cardPayouts.$inferSelect)[];
}

const MOST_DIFFERENCES = 100;

export async function reconciliationSummary(ctx: Context, actor: Actor, recent = 10): Promise<Reconciliation> {
  permit(actor, 'see-books');
  const { db } = ctx;
  const open = and(eq(workItems.kind, 'difference'), isNull(workItems.resolvedAt));
  const { id, summary, amount, dueOn } = workItems;
  const inFile = (posting: string) =>
    sql`(select coalesce(sum(amount), 0)::bigint from payment_lines where posting_file_id = f.id and posting = ${posting})`;

  const [run] = await db.select().from(reconciliations).orderBy(desc(reconciliations.id)).limit(1);
  const statements = await db.select().from(bankStatements).orderBy(desc(bankStatements.date)).limit(recent);
  return {
    ranAt: run?.at ?? null,
    processorAnswered: run?.processorAnswered ?? true,
    differenceCount: await db.$count(workItems, open),
    differences: await db
      .select({ id, summary, amount, dueOn })
      .from(workItems)
      .where(open)
      .orderBy(asc(id))
      .limit(MOST_DIFFERENCES),
    inTransit: await rows(
      db,
      sql`
        select account, ours, count(*) as items, sum(amount)::bigint as amount from cash_items i
        where match_id is null and (account = 'cards' or "on" >= (select min(date) from bank_statements))
          and not exists (select from work_items where subject = ${ITEM_SUBJECT})
        group by 1, 2 order by 1, 2 desc`,
    ),
    days: await rows(
      db,
      sql`
        select d.date, opening, received, posted, reversed, closing, opening + received - posted - reversed = closing as balances,
          f.total as sent, ${inFile('sent')} as unanswered, ${inFile('rejected')} as rejected, journal.name as journal
        from (select * from ledger_days order by date desc limit ${recent}) d
        join outbound_files f on f.date = d.date and f.kind = 'posting'
        left join outbound_files journal on journal.date = d.date and journal.kind = 'journal'
        order by d.date desc`,
    ),
    statements: statements.map(({ fileId, ...statement }) => statement),
    payouts: await db.select().from(cardPayouts).orderBy(desc(cardPayouts.arrivedOn)).limit(recent),
  };
}
