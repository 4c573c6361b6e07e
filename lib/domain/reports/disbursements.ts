/** Money paid out. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { payouts } from '@/db/schema';
import type { Context } from '../context';
import { partsOf, type Part } from './breakdown';
import { dayWithin, moneyTable, shareOf, totalOf, type Period, type Report } from './report';

type Payout = typeof payouts.$inferSelect;

export const PAYOUT_METHODS: Record<Payout['method'], string> = {
  deposit: 'Direct deposit',
  check: 'Check',
  state: 'Another state',
};

const FAILURES: Partial<Record<Payout['state'], string>> = {
  returned: 'Returned by the bank',
  stopped: 'Stopped',
  void: 'Void',
  stale: 'Never cashed',
};

/** A try that failed is counted apart, so that money paid again is counted once. */
export async function disbursementsByMethod(ctx: Context, period: Period): Promise<Report> {
  const found = await rows<Pick<Payout, 'method' | 'state'> & Omit<Part, 'name'>>(
    ctx.db,
    sql`
      select p.method, p.state, count(*) as lines, sum(d.amount)::bigint as amount
      from payouts p join disbursements d on d.id = p.disbursement_id
      where ${dayWithin(sql`p.issued_on`, period)} group by 1, 2`,
  );
  const paid = found.filter(({ state }) => !FAILURES[state]);
  const electronic = totalOf(
    paid.filter(({ method }) => method !== 'check'),
    'lines',
  );
  return {
    figures: [
      { label: 'Paid out', unit: 'money', value: totalOf(paid, 'amount') },
      { label: 'Payments', unit: 'count', value: totalOf(paid, 'lines') },
      { label: 'Paid electronically', unit: 'share', value: shareOf(electronic, totalOf(paid, 'lines')) },
    ],
    tables: [
      moneyTable(
        'Method',
        partsOf(paid, ({ method }) => PAYOUT_METHODS[method]),
        'Payments',
      ),
      {
        ...moneyTable(
          'Outcome',
          partsOf(
            found.filter((each) => !paid.includes(each)),
            ({ state }) => FAILURES[state] ?? state,
          ),
          'Payments',
        ),
        title: 'Issued, and not paid',
      },
    ],
  };
}
