/** Moving a debit that has not gone to the bank. A new date needs a new authorization, and so is a new payment. */
import { eq } from 'drizzle-orm';
import { lock } from '@/db/query';
import { payments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { cents } from '@/lib/base/money';
import { ownPersonId, Refused, type Actor } from '../access';
import { findAccount } from '../ach/bank-accounts';
import { callOffDebits, queueDebit } from '../ach/debits';
import { debitChoices, sharesOf, type RetryConsent, type RetryOffer } from '../ach/retries';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';
import { paymentIs } from '../payments/apply-event';
import { createPayment } from '../payments/create';
import { draftProblem } from '../payments/drafts';
import { findOwnPayment } from '../payments/manage';

/** The other dates on offer, each with its script. None for a retry, whose dates Nacha limits: cancel and offer it again. */
export async function rescheduleChoices(
  ctx: Context,
  actor: Actor,
  confirmation: string,
  language: Language,
): Promise<RetryOffer['choices']> {
  const payment = await findOwnPayment(ctx, actor, confirmation);
  if (payment?.collection !== 'pending' || payment.bankAccountId === null || payment.retry > 0) return [];
  const { bankAccountId, amount, fee, createdAt: begunAt } = payment;
  const personId = ownPersonId(actor);
  const lines = await sharesOf(ctx, payment);
  if (await draftProblem(ctx, personId, { method: 'debit', channel: 'agent', bankAccountId, begunAt, lines }))
    return [];
  const account = must(await findAccount(ctx, personId, bankAccountId), 'the account');
  const choices = await debitChoices(ctx, language, { account, total: cents(amount + fee), spoken: true });
  return choices.filter(({ settlesOn }) => settlesOn !== payment.settlesOn);
}

/** Cancels the one and makes the other, or does neither. Gives the new confirmation number, the same if asked twice. */
export function rescheduleDebit(ctx: Context, actor: Actor, consent: RetryConsent): Promise<string> {
  const personId = ownPersonId(actor);
  const { confirmation, settlesOn, language } = consent;
  const idempotencyKey = `reschedule:${personId}:${confirmation}`;
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${personId}`);
    const [moved] = await tx.db.select().from(payments).where(eq(payments.idempotencyKey, idempotencyKey));
    if (moved?.settlesOn === settlesOn) return moved.confirmation;

    const choice = (await rescheduleChoices(tx, actor, confirmation, language)).find(
      (each) => each.settlesOn === settlesOn,
    );
    const old = choice && (await findOwnPayment(tx, actor, confirmation));
    if (!old || !(await callOffDebits(tx, actor, paymentIs(old.id), 'by-payer')))
      throw new Refused('The payment can no longer be moved to that date. Nothing was changed.');
    const { method, fee, senderName, bankAccountId } = old;
    const payment = await createPayment(tx, actor, {
      ...{ idempotencyKey, method, fee, senderName, bankAccountId, personId, language, settlesOn },
      channel: 'agent',
      authorization: choice.authorization,
      lines: await sharesOf(tx, old),
    });
    await queueDebit(tx, payment, choice.sendOn);
    const detail = `${confirmation} became ${payment.confirmation}, for ${settlesOn}`;
    await audit(tx, actor, { action: 'rescheduled-payment', personId, detail });
    return payment.confirmation;
  });
}
