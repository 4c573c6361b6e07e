/**
 * A card keyed by the caller while the agent stays on the line and hears no tones. Twilio's callback only stores a
 * token: money moves when the agent confirms the draft with it, as any other draft is confirmed.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { and, desc, eq } from 'drizzle-orm';
import { CARD_FIELDS, cardCaptures } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { VendorResult } from '@/lib/vendors/cards';
import type { CaptureSession } from '@/lib/vendors/twilio/voice';
import { Refused, type Actor } from '../access';
import type { Context } from '../context';
import { confirmDraft, type Confirmation, type Consent } from '../payments/confirm';
import { findDraft } from '../payments/drafts';
import { currentCall } from './agents';
import { EVENTS_PATH } from './record';

export { CARD_FIELDS };
export type CardField = (typeof CARD_FIELDS)[number];

type Row = typeof cardCaptures.$inferSelect;
export type Capture = Pick<Row, 'draftId' | 'state' | 'asking' | 'needed' | 'fault' | 'lastFour'>;

const TOKEN_WAIT = { tries: 20, ms: 250 };

async function newest(ctx: Context, actor: Actor): Promise<Row | undefined> {
  const call = await currentCall(ctx, actor);
  if (!call) return undefined;
  const [row] = await ctx.db
    .select()
    .from(cardCaptures)
    .where(eq(cardCaptures.callId, call.id))
    .orderBy(desc(cardCaptures.id))
    .limit(1);
  return row;
}

function sessionOf(ctx: Context, { id, callId, sessionId }: Row): CaptureSession {
  const eventsUrl = `${ctx.settings.url}${EVENTS_PATH}?about=capture&capture=${id}`;
  return { callId, sessionId: sessionId ?? '', eventsUrl };
}

function insist<Value>(result: VendorResult<Value>): Value {
  if (result.outcome === 'done') return result.value;
  throw new Refused(`The card could not be taken (${result.reason}), and nothing was charged. Try again.`);
}

function whileOpen(ctx: Context, id: number, change: Partial<Row>): Promise<unknown> {
  return ctx.db
    .update(cardCaptures)
    .set(change)
    .where(and(eq(cardCaptures.id, id), eq(cardCaptures.state, 'open')));
}

/** The newest on the agent's current call. */
export async function captureOf(ctx: Context, actor: Actor): Promise<Capture | null> {
  const row = await newest(ctx, actor);
  if (!row) return null;
  const { draftId, state, asking, needed, fault, lastFour } = row;
  return { draftId, state, asking, needed, fault, lastFour };
}

/** Begins on the agent's current call, in place of any capture under way, and listens for the card's number. */
export async function startCapture(ctx: Context, actor: Actor, draftId: string): Promise<void> {
  const call = await currentCall(ctx, actor);
  if (call?.state !== 'connected') throw new Refused('A card can be keyed only on a call. Text a pay link instead.');
  const draft = await findDraft(ctx, actor, draftId);
  if (draft?.method !== 'card' || draft.savedCardId !== null) throw new Refused('This payment needs no new card.');
  await cancelCapture(ctx, actor);

  const [made] = await ctx.db
    .insert(cardCaptures)
    .values({ callId: call.id, draftId, needed: [...CARD_FIELDS] })
    .returning();
  const row = must(made, 'the new capture');
  const started = await ctx.voice.startCapture(sessionOf(ctx, row), ctx.policy.phoneLine.payConnector);
  await whileOpen(ctx, row.id, started.outcome === 'done' ? { sessionId: started.value } : { state: 'failed' });
  insist(started);
  await askForField(ctx, actor, 'payment-card-number');
}

/** What the caller keys next goes into this field. Any field can be asked for again. */
export async function askForField(ctx: Context, actor: Actor, field: CardField): Promise<void> {
  const row = await newest(ctx, actor);
  if (row?.state !== 'open' || !CARD_FIELDS.includes(field)) throw new Refused('No card is being keyed. Start again.');
  await whileOpen(ctx, row.id, { asking: field, fault: null });
  insist(await ctx.voice.steerCapture(sessionOf(ctx, row), { capture: field }));
}

export async function cancelCapture(ctx: Context, actor: Actor): Promise<void> {
  const row = await newest(ctx, actor);
  if (row?.state !== 'open') return;
  await whileOpen(ctx, row.id, { state: 'cancelled', asking: null });
  if (row.sessionId) await ctx.voice.steerCapture(sessionOf(ctx, row), { status: 'cancel' });
}

/** Has Twilio make the token, and charges it. It is safe to ask again. */
export async function chargeCapture(
  ctx: Context,
  actor: Actor,
  consent: Pick<Consent, 'draftId' | 'terms' | 'language'>,
): Promise<Confirmation> {
  let row = await newest(ctx, actor);
  if (row?.draftId !== consent.draftId) throw new Refused('No card has been keyed for this payment. Start again.');
  if (row.state === 'open') {
    if (row.needed.length > 0) throw new Refused('The caller has not keyed all of the card. Ask for the rest.');
    await ctx.voice.steerCapture(sessionOf(ctx, row), { status: 'complete' });
  }
  const { id } = row;
  for (let tries = 0; row?.state === 'open' && tries < TOKEN_WAIT.tries; tries++) {
    if (tries > 0) await sleep(TOKEN_WAIT.ms);
    [row] = await ctx.db.select().from(cardCaptures).where(eq(cardCaptures.id, id));
  }
  if (row?.state === 'open') throw new Refused('Twilio has not answered, and nothing was charged. Try once more.');
  if (!row?.token) throw new Refused('The card was not accepted, and nothing was charged. Start again.');
  return confirmDraft(ctx, actor, { ...consent, cardToken: row.token });
}

/** Twilio's report, in its own fields. Reports repeat and overtake each other, so one that has ended stays ended. */
export async function recordCapture(ctx: Context, id: number, report: Partial<Record<string, string>>): Promise<void> {
  const lastFour = /\d{4}$/.exec(report.PaymentCardNumber ?? '')?.[0];
  if (report.Result) {
    const token = (report.Result === 'success' && report.PaymentToken) || null;
    const ending = token ? ({ state: 'captured' } as const) : ({ state: 'failed', fault: report.Result } as const);
    await whileOpen(ctx, id, { ...ending, token, lastFour, asking: null });
  } else if (report.Capture && report.PartialResult !== 'true') {
    const needed = CARD_FIELDS.filter((field) => report.Required?.includes(field));
    await whileOpen(ctx, id, { needed, lastFour, asking: null, fault: report.ErrorType || null });
  }
}
