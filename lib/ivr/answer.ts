/**
 * Serves Twilio's requests for a call. Each names its turn, and each turn's answer is stored, so a request that comes
 * again gets the same answer and does nothing. A slow turn goes on in the background while the caller polls for it.
 */
import { must } from '@/lib/base/failure';
import { isLanguage, LANGUAGES } from '@/lib/base/language';
import {
  beginCall,
  endCall,
  findCall,
  hasEnded,
  memoryOf,
  noteOutcome,
  saveTurn,
  VOICE_PATH,
  type Call,
} from '@/lib/domain/calls/record';
import type { Context } from '@/lib/domain/context';
import { translator } from '@/lib/messages';
import { isFromTwilio } from '@/lib/vendors/twilio/signature';
import { FLOW } from './flow';
import { hintsOf } from './listen';
import { moneyOf, noteStanding, paymentOf } from './paying';
import type { Form, Money, Move, Scene, StepName } from './step';
import { go, hear, sceneOf, type Place } from './turn';
import { NOTHING, toTwiml, type Next } from './twiml';

/** Twilio waits 15 seconds, but a caller takes a few of silence for a dead line. */
const PATIENCE_MS = 3_000;
/** Longer than the card processor's time-outs and its second tries together. */
const MOST_POLLS = 15;

const HANG_UP = toTwiml([], 'en', { verb: 'hang-up' });

export interface TwilioRequest {
  /** The URL's query as it was sent, with its "?". */
  search: string;
  form: Record<string, string>;
  signature: string | null;
  /** Is given the turn's work, which may go on after the answer, so that a shutdown can wait for it. */
  waitUntil?(work: Promise<unknown>): void;
}

interface Asked {
  query: URLSearchParams;
  form: Form;
}

type Memory = Place & { answer: string };

function beginning(): Memory {
  return { step: 'welcome', misses: 0, notes: {}, answer: HANG_UP };
}

export function isSigned(ctx: Context, path: string, { search, form, signature }: TwilioRequest): boolean {
  return isFromTwilio(ctx.settings.secrets.TWILIO_AUTH_TOKEN ?? '', ctx.settings.url + path + search, form, signature);
}

/** TwiML, whatever goes wrong; or null if the request is not Twilio's. */
export async function answerCall(
  ctx: Context,
  request: TwilioRequest,
  patienceMs = PATIENCE_MS,
): Promise<string | null> {
  if (!isSigned(ctx, VOICE_PATH, request)) return null;
  const asked = { query: new URLSearchParams(request.search), form: request.form };
  let timer: NodeJS.Timeout | undefined;
  const patience = new Promise<null>((resolve) => (timer = setTimeout(resolve, patienceMs, null)));
  const answer = serve(ctx, asked).catch((err: unknown) => {
    ctx.log.error({ err }, 'A phone step failed');
    return apologize(ctx, asked);
  });
  request.waitUntil?.(answer);
  return (await Promise.race([answer, patience]).finally(() => clearTimeout(timer))) ?? poll(ctx, asked);
}

/** Null for a poll whose answer is not there yet. */
async function serve(ctx: Context, asked: Asked): Promise<string | null> {
  const { query, form } = asked;
  if (!form.CallSid) throw new Error('The request has no CallSid');
  const isFirst = !query.has('turn') && !query.has('event');
  const call = await (isFirst ? beginCall(ctx, form.CallSid, form.From ?? '') : findCall(ctx, form.CallSid));
  if (!call) throw new Error('The call is not known');
  if (form.CallStatus === 'completed') await endCall(ctx, call.id);
  if (form.CallStatus === 'completed' || hasEnded(ctx, call)) return HANG_UP;
  if (form.QueueResult === 'redirected') return NOTHING;

  const { answer, ...place } = memoryOf<Memory>(ctx, call) ?? beginning();
  const scene = sceneOf(ctx, { ...call }, place.notes);
  let move: Move | null;
  if (query.has('event')) move = afterEvent(query.get('event'), call, place.step);
  else {
    const turn = Number(query.get('turn'));
    if (turn !== call.turn) return turn === call.turn - 1 ? answer : HANG_UP;
    if (query.has('polls')) return null;
    move = isFirst ? { to: 'welcome' } : await hear(scene, place, form);
  }
  if (!move) return answer;

  const speech = await go(scene, place, move);
  const twiml = toTwiml(speech, scene.language, nextOf(scene, place));
  const { language, personId, path, topic, outcome } = scene.call;
  const change = { language, personId, path, topic, ...(outcome !== call.outcome && { outcome }) };
  // If another request has answered this turn meanwhile, its answer is the one.
  return (await saveTurn(ctx, call, change, { ...place, answer: twiml })) ? twiml : serve(ctx, asked);
}

/** The queue and an agent's phone move a call on without the caller. Null for news that has been overtaken. */
function afterEvent(event: string | null, call: Call, step: StepName): Move | null {
  if (call.answeredAt) return event === 'answered' && step !== 'connect' ? { to: 'connect' } : null;
  if (!['queue', 'hold', 'leave'].includes(step)) return null;
  return event === 'waiting' ? { to: 'hold' } : event === 'left' ? { to: 'callBack' } : null;
}

function nextOf(scene: Scene, { step: name, misses }: Place): Next {
  const { ctx, call, notes } = scene;
  const step = FLOW[name];
  // The address carries what an apology needs, since the fault may be that the database is gone.
  const url = (fields: Record<string, string>): string => {
    const money = step.charges ? 'unsure' : moneyOf(notes);
    return `${ctx.settings.url}${VOICE_PATH}?${new URLSearchParams({ ...fields, language: call.language ?? '', money })}`;
  };
  const action = url({ step: name, turn: String(call.turn + 1), ...(step.entry?.secret && { secret: '1' }) });

  if (step.card) return { verb: 'pay', action, connector: ctx.policy.phoneLine.payConnector };
  switch (step.does) {
    case 'enqueue':
      return { verb: 'enqueue', action: url({ event: 'left' }), waitUrl: url({ event: 'waiting' }) };
    case 'connect':
      return { verb: 'connect', room: call.id, afterwards: [scene.t('goodbye')] };
    case 'leave':
    case 'hang-up':
      return { verb: step.does };
    default: {
      const digits = step.entry?.length[1] ?? 1;
      return {
        verb: 'gather',
        action,
        digits,
        hints: hintsOf(scene, step),
        onHold: step.does === 'hold',
        again: misses > 0,
      };
    }
  }
}

function poll(ctx: Context, { query }: Asked): string {
  const polls = Number(query.get('polls'));
  if (polls >= MOST_POLLS) {
    ctx.log.error({ step: query.get('step') }, 'A phone step did not finish');
    return apology(query, null);
  }
  const language = query.get('language');
  const spoken = isLanguage(language) ? language : LANGUAGES[0];
  const next = new URLSearchParams({ ...Object.fromEntries(query), polls: String(polls + 1) });
  const action = `${ctx.settings.url}${VOICE_PATH}?${next}`;
  return toTwiml(polls % 3 === 0 ? [translator(spoken, 'phone')('oneMoment')] : [], spoken, { verb: 'poll', action });
}

/** Looks up what became of a payment that was under way, if the database will say. */
async function apologize(ctx: Context, { query, form }: Asked): Promise<string> {
  try {
    const call = must(await findCall(ctx, form.CallSid ?? ''), 'the call');
    const memory = memoryOf<Memory>(ctx, call) ?? beginning();
    const scene = sceneOf(ctx, call, memory.notes);
    const payment = await paymentOf(scene);
    if (payment) noteStanding(scene, payment);
    const answer = apology(query, moneyOf(memory.notes));
    // Stored as the turn's answer, for a caller who is polling by now.
    if (call.turn === Number(query.get('turn'))) await saveTurn(ctx, call, {}, { ...memory, answer });
    await noteOutcome(ctx, call.id, 'error');
    return answer;
  } catch {
    return apology(query, null);
  }
}

function apology(query: URLSearchParams, known: Money | null): string {
  const money = known ?? (['made', 'unsure'] as const).find((each) => each === query.get('money')) ?? 'none';
  const chosen = query.get('language');
  const speech = (isLanguage(chosen) ? [chosen] : LANGUAGES).map((language) => ({
    language,
    text: translator(language, 'phone')(`error.${money}`),
  }));
  return toTwiml(speech, 'en', { verb: 'hang-up' });
}
