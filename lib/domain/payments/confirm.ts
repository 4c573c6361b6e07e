/** From a reviewed draft to a payment, once, however often and from however many tabs it is confirmed. */
import { eq } from 'drizzle-orm';
import { lock } from '@/db/query';
import { payments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import type { Actor } from '../access';
import { isSpoken } from '../ach/authorization';
import { queueDebit } from '../ach/debits';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { endOpenCheckouts, openCheckouts, prepareCheckout, syncCardPayment } from './card';
import { createPayment, nameOfPayer } from './create';
import { draftProblem, findDraft, type Draft, type DraftProblem } from './drafts';
import { buildReview, type Review } from './review';
import { prepareCharge, prepareTokenCharge } from './saved-card-charges';
import { customerFor, usableCard } from './saved-cards';
import type { Payment } from './transitions';

export type DraftState =
  | { state: 'not-found' }
  | { state: 'needs-account'; draft: Draft }
  | ({ state: 'invalid'; draft: Draft } & DraftProblem)
  | { state: 'ready'; draft: Draft; review: Review }
  /** It has become a payment, whose tracking page says the rest. */
  | { state: 'confirmed'; confirmation: string };

export type Confirmation =
  /** The draft's own page explains: what was shown is no longer true, or it never was this parent's. */
  | { outcome: 'review-again' }
  /** The processor cannot be reached, to end another card payment of this parent's or to begin this one. */
  | { outcome: 'try-later' }
  | { outcome: 'confirmed'; confirmation: string; cardPage: string | null };

export interface Consent {
  draftId: string;
  /** From the review that the parent saw. */
  terms: string;
  language: Language;
  /** Keep the card that is typed on the card page. */
  saveCard?: boolean;
  /** Where the card page sends the parent afterwards. */
  returnUrls?(confirmation: string): { paid: string; left: string };
  /** The processor's token for a card that was keyed on a call, in place of the card page. */
  cardToken?: string;
  /** The payer said yes aloud to the TEL script. Key presses are not consent to a debit by phone. */
  spokenConsent?: boolean;
}

export async function draftState(ctx: Context, actor: Actor, draftId: string, language: Language): Promise<DraftState> {
  const draft = await findDraft(ctx, actor, draftId);
  if (!draft) return { state: 'not-found' };
  const payment = await paymentOf(ctx, draft);
  if (payment) return { state: 'confirmed', confirmation: payment.confirmation };
  const problem = await draftProblem(ctx, draft.personId, draft);
  if (problem) return { state: 'invalid', draft, ...problem };
  if (draft.method === 'debit' && draft.bankAccountId === null) return { state: 'needs-account', draft };
  return { state: 'ready', draft, review: await buildReview(ctx, draft, language) };
}

export async function confirmDraft(ctx: Context, actor: Actor, consent: Consent): Promise<Confirmation> {
  const draft = await findDraft(ctx, actor, consent.draftId);
  if (!draft) return { outcome: 'review-again' };

  // A card page left open in another tab is ended first. If it was paid after all, the review changes to say so.
  if (!(await paymentOf(ctx, draft))) await endOpenCheckouts(ctx, draft.personId, keyOf(draft));

  const customerId = consent.saveCard || consent.cardToken ? await customerFor(ctx, draft.personId) : undefined;
  if (consent.cardToken && !customerId) return { outcome: 'try-later' };

  const payment = await inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${draft.personId}`);
    const existing = await paymentOf(tx, draft);
    if (existing) return existing;
    if ((await openCheckouts(tx, draft.personId)).length > 0) return 'try-later';
    const current = await draftState(tx, actor, draft.id, consent.language);
    if (current.state !== 'ready' || current.review.terms !== consent.terms) return 'review-again';
    if (current.review.debit && isSpoken(draft.channel) && !consent.spokenConsent) return 'review-again';
    return authorize(tx, actor, draft, current.review, { ...consent, customerId });
  });
  if (typeof payment === 'string') return { outcome: payment };

  const cardPage = payment.method === 'card' ? (await syncCardPayment(ctx, payment.id)).cardPage : null;
  return { outcome: 'confirmed', confirmation: payment.confirmation, cardPage };
}

function keyOf(draft: Draft): string {
  return `draft:${draft.id}`;
}

async function paymentOf(ctx: Context, draft: Draft): Promise<Payment | undefined> {
  const [payment] = await ctx.db
    .select()
    .from(payments)
    .where(eq(payments.idempotencyKey, keyOf(draft)));
  return payment;
}

async function authorize(
  tx: Tx,
  actor: Actor,
  draft: Draft,
  review: Review,
  consent: Consent & { customerId?: string },
): Promise<Payment> {
  const { personId, savedCardId } = draft;
  const payment = await createPayment(tx, actor, {
    idempotencyKey: keyOf(draft),
    channel: draft.channel,
    method: draft.method,
    fee: review.fee,
    personId,
    language: consent.language,
    senderName: await nameOfPayer(tx, personId),
    bankAccountId: draft.bankAccountId,
    authorization: review.debit?.authorization,
    settlesOn: review.debit?.settlesOn,
    lines: draft.lines,
  });
  if (review.debit) await queueDebit(tx, payment, review.debit.sendOn);
  else if (savedCardId !== null)
    await prepareCharge(tx, payment, must(await usableCard(tx, personId, savedCardId), 'the card'));
  else if (consent.cardToken)
    await prepareTokenCharge(tx, payment, must(consent.customerId, 'a customer'), consent.cardToken);
  else {
    const urls = must(consent.returnUrls, 'a way back from the card page')(payment.confirmation);
    await prepareCheckout(tx, payment, urls, consent.customerId);
  }
  if (actor.kind === 'staff')
    await audit(tx, actor, { action: 'took-payment', personId, detail: payment.confirmation });
  return payment;
}
