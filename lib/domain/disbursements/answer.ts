/** "Where is my money?" The web, the phone and the agent all get their answer here. */
import { sql } from 'drizzle-orm';
import { sum, type Cents } from '@/lib/base/money';
import { seenPersonId, type Actor } from '../access';
import { activityOfPayee, type Hold } from '../activity/holds';
import { today } from '../business-days';
import { partsPlayedBy } from '../cases/receiving';
import type { Context } from '../context';
import { depositStatus, type DepositStatus } from '../deposits/status';
import { estimatesOf, type Estimate } from './estimates';
import { loadDisbursements, paidBy, type Disbursement } from './history';

export interface Coming extends Estimate {
  /** The state has not allocated it, so the amount may change. */
  estimate: boolean;
  disbursementId: number | null;
}

export interface MoneyAnswer {
  /** False for someone who receives on no case, and never has. */
  receives: boolean;
  /** `dayTotal` adds any others that were paid on the same day. */
  last: (Disbursement & { dayTotal: Cents }) | null;
  /** Soonest first. */
  coming: Coming[];
  /** Returned deposits and stale checks, which we hold. */
  stuck: Disbursement[];
  /** What the state holds. */
  holds: Hold[];
  deposit: DepositStatus;
}

export async function whereIsMyMoney(ctx: Context, actor: Actor): Promise<MoneyAnswer> {
  const personId = seenPersonId(actor);
  const [{ receives }, deposit] = await Promise.all([partsPlayedBy(ctx, actor), depositStatus(ctx, actor)]);
  if (!receives) return { receives, last: null, coming: [], stuck: [], holds: [], deposit };

  const paid = paidBy(today(ctx));
  const lastDay = sql`
    select max(y.arrives_on) from disbursements own join payouts y on y.disbursement_id = own.id where own.payee_id = ${personId} and ${paid}`;
  const paidEarlier = sql`exists (select from payouts y where y.disbursement_id = d.id and ${paid} and y.arrives_on < (${lastDay}))`;
  const [recent, activity] = await Promise.all([
    loadDisbursements(ctx, actor, sql`d.state <> 'void' and not ${paidEarlier}`),
    activityOfPayee(ctx, actor),
  ]);
  const having = (...statuses: Disbursement['status'][]) => recent.filter(({ status }) => statuses.includes(status));
  const lastPaid = having('paid', 'cashed');
  const allocated = having('coming', 'delayed').map(({ id, caseNumber, amount, method, on, steps }) => ({
    caseNumber,
    amount,
    method,
    steps,
    expectedOn: on,
    estimate: false,
    disbursementId: id,
  }));
  const estimates = await estimatesOf(ctx, actor, activity, deposit.active ? 'deposit' : 'check');
  const coming = [...allocated, ...estimates.map((each) => ({ ...each, estimate: true, disbursementId: null }))];

  return {
    receives,
    last: lastPaid[0] ? { ...lastPaid[0], dayTotal: sum(lastPaid.map(({ amount }) => amount)) } : null,
    coming: coming.sort((a, b) => (a.expectedOn ?? 'later').localeCompare(b.expectedOn ?? 'later')),
    stuck: having('returned', 'stale'),
    holds: activity.holds.filter((hold) => hold.amount > 0),
    deposit,
  };
}
