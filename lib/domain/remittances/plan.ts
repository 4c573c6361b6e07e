/** How and when a draft is to be paid. It is part of the draft, so an approval covers it. */
import type { OwnBank } from '@/db/schema';
import { addDays, parseDay, type Day } from '@/lib/base/day';
import { isRoutingNumber } from '@/lib/base/identifiers';
import { isRecurrence, type Recurrence } from '@/lib/base/recurrence';
import { transliterate } from '@/lib/formats/text/transliterate';
import type { Actor } from '../access';
import { findAccount } from '../ach/bank-accounts';
import { today } from '../business-days';
import type { Context } from '../context';
import { asId, digitsFrom, nameFrom } from '../employers/input';
import { DONE, type Declined, type Done } from '../employers/membership';
import { changeDraft, updateRemittance, type NotADraft, type Remittance } from './remittance';

const MOST_DAYS_AHEAD = 60;

/** `payOn` is the day on which the money leaves the employer's account. Without it, that is as soon as it can. */
export type Plan =
  | { method: 'debit'; bankAccountId: number; payOn?: Day | null; repeat?: Recurrence | null }
  | { method: 'card' }
  | { method: 'own-bank'; bank: OwnBank; payOn?: Day | null };

export type PlanProblem =
  | 'account-unavailable'
  | 'date-invalid'
  | 'repeat-invalid'
  | 'format-invalid'
  | 'bank-name-invalid'
  | 'routing-invalid'
  | 'company-id-invalid';

function checkBank(ctx: Context, typed: OwnBank): OwnBank | Declined<PlanProblem> {
  const bankName = nameFrom(typed.bankName);
  const routingNumber = digitsFrom(typed.routingNumber, 9) ?? '';
  const companyId = transliterate(typed.companyId).replace(/[\s-]/g, '');
  if (typed.format !== 'CCD' && typed.format !== 'CTX') return { problem: 'format-invalid' };
  if (!bankName) return { problem: 'bank-name-invalid' };
  if (!isRoutingNumber(routingNumber)) return { problem: 'routing-invalid' };
  // A bank file with the unit's own ID in it is refused whole.
  if (!/^[A-Z\d]{9,10}$/.test(companyId) || companyId === ctx.policy.bank.companyId) {
    return { problem: 'company-id-invalid' };
  }
  return { format: typed.format, bankName, routingNumber, companyId };
}

export function choosePlan(
  ctx: Context,
  actor: Actor,
  id: number,
  plan: Plan,
): Promise<Done | NotADraft | Declined<PlanProblem>> {
  return changeDraft(ctx, actor, id, async (tx, draft, employer): Promise<Done | Declined<PlanProblem>> => {
    const payOn = plan.method === 'card' ? null : (plan.payOn ?? null);
    if (payOn !== null && (!parseDay(payOn) || payOn < today(tx) || payOn > addDays(today(tx), MOST_DAYS_AHEAD))) {
      return { problem: 'date-invalid' };
    }
    const values: Partial<Remittance> = {
      method: plan.method,
      payOn,
      bankAccountId: null,
      ownBank: null,
      repeat: null,
    };
    if (plan.method === 'debit') {
      const account = await findAccount(tx, { employerId: employer.id }, asId(plan.bankAccountId));
      if (account?.status !== 'active') return { problem: 'account-unavailable' };
      if (plan.repeat && !isRecurrence(plan.repeat)) return { problem: 'repeat-invalid' };
      Object.assign(values, { bankAccountId: account.id, repeat: plan.repeat ?? null });
    }
    if (plan.method === 'own-bank') {
      const bank = checkBank(tx, plan.bank);
      if ('problem' in bank) return bank;
      values.ownBank = bank;
    }
    await updateRemittance(tx, draft.id, values);
    return DONE;
  });
}
