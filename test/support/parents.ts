/** Parents from the fixtures, and what they do on the site. */
import { expect } from 'vitest';
import { cents } from '@/lib/base/money';
import { billsOf } from '@/lib/domain/cases/bills';
import { setCredentials } from '@/lib/domain/identity/credentials';
import { confirmDraft, draftState } from '@/lib/domain/payments/confirm';
import { createDraft, draftWithAccount, findDraft } from '@/lib/domain/payments/drafts';
import { refreshCardPayment } from '@/lib/domain/payments/manage';
import { trackPayment } from '@/lib/domain/payments/tracking';
import { OPERATOR, type Unit } from './unit';

/** Pays on two cases, billed $389.84 and $380.57. */
export const CAL = '300000000114';
/** Pays on one case, with arrears, and receives on another. */
export const KIT = '300000000522';
/** The state bars this one's debits. */
export const BLOCKED = '300000002843';

export const PASSWORD = 'a password of some length';
export const PIN = '135790';
export const GOOD_ACCOUNT = '4400125566';
export const VISA = '4242424242424242';

export async function parentOf(unit: Unit, personId = CAL) {
  const { ctx, sandbox } = unit;
  const actor = { kind: 'parent', personId } as const;
  await setCredentials(ctx, OPERATOR, { personId, email: `${personId}@example.com`, password: PASSWORD, pin: PIN });

  const parent = {
    actor,
    bills: () => billsOf(ctx, actor),
    track: async (confirmation: string) => (await trackPayment(ctx, actor, confirmation))!,
    /** Amounts are for the parent's orders in turn. With an account number it is a debit. */
    async draft(amounts: number[], accountNumber?: string) {
      const { orders } = await parent.bills();
      const lines = amounts.map((amount, index) => ({ orderId: orders[index].orderId, amount: cents(amount) }));
      const method = accountNumber ? 'debit' : 'card';
      const made = await createDraft(ctx, actor, { lines, method, bankAccountId: null, begunAt: ctx.clock.now() });
      if (!accountNumber || 'problem' in made) return made;
      const account = { holderName: 'Cal Muñoz', type: 'checking', routingNumber: '121042882', accountNumber } as const;
      return draftWithAccount(ctx, actor, (await findDraft(ctx, actor, made.draftId))!, account);
    },
    /** The review page, with its button. */
    async review(amounts: number[], accountNumber?: string) {
      const { draftId } = await parent.draft(amounts, accountNumber);
      return parent.reopen(draftId);
    },
    async reopen(draftId: string) {
      const { review } = await draftState(ctx, actor, draftId, 'en');
      const returnUrls = () => ({ paid: 'http://localhost/paid', left: 'http://localhost/left' });
      const confirm = () => confirmDraft(ctx, actor, { draftId, terms: review.terms, language: 'en', returnUrls });
      return { ...review, draftId, confirm };
    },
    /** Pays on the card page, and does not come back to the site. */
    payAtStripe: (cardPage: string, card = VISA) => sandbox.stripe.pay(cardPage.split('/').pop()!, card),
    async payByCard(amounts: number[], card = VISA): Promise<string> {
      const { confirmation, cardPage } = await (await parent.review(amounts)).confirm();
      await parent.payAtStripe(cardPage, card);
      await refreshCardPayment(ctx, actor, confirmation);
      return confirmation;
    },
    async payByDebit(amounts: number[], accountNumber = GOOD_ACCOUNT): Promise<string> {
      const result = await (await parent.review(amounts, accountNumber)).confirm();
      expect(result.outcome).toBe('confirmed');
      return result.confirmation;
    },
  };
  return parent;
}
