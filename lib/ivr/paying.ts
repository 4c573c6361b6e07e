/** The payment under way on a call, whether a parent's draft or a guest's request. */
import { must } from '@/lib/base/failure';
import { formatDollars, type Cents } from '@/lib/base/money';
import { sourceOf } from '@/lib/domain/calls/record';
import { confirmGuestPayment, guestState, trackGuestPayment, type GuestPayment } from '@/lib/domain/guests/pay';
import { confirmDraft, draftState } from '@/lib/domain/payments/confirm';
import { createDraft, type DraftProblem, type DraftRequest } from '@/lib/domain/payments/drafts';
import { refreshCardPayment } from '@/lib/domain/payments/manage';
import type { Review } from '@/lib/domain/payments/review';
import { trackPayment } from '@/lib/domain/payments/tracking';
import { callerOf } from './choices';
import type { Money, Notes, Scene } from './step';

type HeardReview = Pick<Review, 'amount' | 'fee' | 'total' | 'creditedOn' | 'nextMonth' | 'terms'> &
  Partial<Pick<Review, 'lines' | 'debit' | 'savedCard' | 'coming'>> & { repeats?: Pick<Review, 'amount'> | null };

export type Made = Omit<GuestPayment, 'caseNumber' | 'email'>;

export function beginPaying({ notes }: Scene, paying: string): void {
  Object.assign(notes, { paying, cardToken: undefined, cardEnding: undefined, terms: undefined });
}

/** Makes the draft for the amounts that have been chosen. Gives what is wrong with it, in words, or null. */
export async function draftBy(
  scene: Scene,
  way: Pick<DraftRequest, 'method' | 'bankAccountId' | 'savedCardId'>,
): Promise<string | null> {
  const { ctx, notes } = scene;
  const begunAt = new Date(must(notes.begunAt, 'when the payment was begun'));
  const made = await createDraft(ctx, callerOf(scene), { ...way, begunAt, lines: notes.lines ?? [], channel: 'phone' });
  if ('problem' in made) return problemInWords(scene, made);
  beginPaying(scene, made.draftId);
  return null;
}

export function problemInWords({ t }: Scene, found: DraftProblem): string {
  if (found.problem === 'below-minimum' || found.problem === 'above-maximum') {
    return t(`problem.${found.problem}`, { limit: formatDollars(found.limit) });
  }
  return t(found.problem === 'cards-only' ? 'problem.cards-only' : 'problem.unavailable');
}

export function feeInWords({ t }: Scene, fee: Cents): string {
  return fee > 0 ? t('withFee', { fee: formatDollars(fee) }) : t('noFee');
}

/** Null if the payment can no longer be made as it was asked for. */
export async function reviewOf(scene: Scene): Promise<HeardReview | 'confirmed' | null> {
  const { ctx, call, notes, language } = scene;
  const id = notes.paying ?? '';
  const found = await (call.personId ? draftState(ctx, callerOf(scene), id, language) : guestState(ctx, id));
  return found.state === 'ready' ? found.review : found.state === 'confirmed' ? 'confirmed' : null;
}

export async function confirm(
  scene: Scene,
  { spokenConsent = false } = {},
): Promise<'confirmed' | 'review-again' | 'try-later' | 'throttled'> {
  const { ctx, call, notes, language } = scene;
  const { paying = '', terms = '', cardToken } = notes;
  const consent = { terms, language, cardToken };
  const { outcome } = await (call.personId
    ? confirmDraft(ctx, callerOf(scene), { ...consent, draftId: paying, spokenConsent })
    : confirmGuestPayment(ctx, { ...consent, token: paying, address: sourceOf(call) }));
  return outcome;
}

/** Null until it has been confirmed. The processor is asked again about a charge that it has not answered. */
export async function paymentOf(scene: Scene): Promise<Made | null> {
  const { ctx, call, notes, language } = scene;
  if (!notes.paying) return null;
  if (!call.personId) return (await trackGuestPayment(ctx, notes.paying))?.payment ?? null;
  const found = await draftState(ctx, callerOf(scene), notes.paying, language);
  if (found.state !== 'confirmed') return null;
  await refreshCardPayment(ctx, callerOf(scene), found.confirmation);
  return trackPayment(ctx, callerOf(scene), found.confirmation);
}

export function noteStanding({ notes }: Scene, { confirmation, status, ended }: Made): void {
  const state = status === 'unfinished' ? 'unsure' : 'made';
  notes.standing = { ...notes.standing, [confirmation]: ended ? undefined : state };
}

export function moneyOf({ standing = {} }: Notes): Money {
  return (['unsure', 'made'] as const).find((state) => Object.values(standing).includes(state)) ?? 'none';
}
