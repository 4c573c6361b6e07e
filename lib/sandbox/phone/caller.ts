/** What a call makes of keys, speech, silence and hanging up. */
import { acceptsOf, endCall, type Accepts, type CallState, type Exchange } from './call';
import { proceed } from './interpreter';
import { enterCardPart, payResult } from './pay';

const BULLET = '•';
const SPEECH_CONFIDENCE = '0.9';

/** Keys left over when one entry has finished go to the next, as they would from a caller who keeps typing. */
export async function press(call: CallState, exchange: Exchange, keys: string): Promise<void> {
  for (const key of keys) {
    const accepts = acceptsOf(call);
    if (!accepts?.keys) return;
    if (key === '*' && call.paying && 'verb' in call.paying) {
      call.transcript.push({ who: 'caller', keys: key });
      await proceed(call, exchange, payResult(call, { Result: 'caller-interrupted-with-star' }));
    } else if (key === accepts.finishOnKey) {
      await finishKeys(call, exchange, accepts, key);
    } else {
      call.digits += key;
      if (call.digits.length === accepts.numDigits) await finishKeys(call, exchange, accepts, '');
    }
  }
}

export async function speak(call: CallState, exchange: Exchange, words: string): Promise<void> {
  if (!words) return staySilent(call, exchange);
  const accepts = acceptsOf(call);
  if (call.conference) return void call.transcript.push({ who: 'caller', words });
  if (!accepts) return;
  call.transcript.push({ who: 'caller', words: shown(accepts, words) });
  // Whichever input came first wins. Speech that is not listened for runs into the time-out.
  if (!accepts.speech || call.digits || !call.gather) return finishKeys(call, exchange, accepts, '');
  const params = { SpeechResult: words, Confidence: SPEECH_CONFIDENCE };
  return proceed(call, exchange, { ...call.gather.action, params });
}

export async function staySilent(call: CallState, exchange: Exchange): Promise<void> {
  const accepts = acceptsOf(call);
  // A wait document that has run out is asked for again.
  if (!accepts) return call.queue?.wait ? proceed(call, exchange, call.queue.wait) : undefined;
  if (!call.digits) call.transcript.push({ who: 'caller', silence: true });
  return finishKeys(call, exchange, accepts, '');
}

/** A `<Pay>` and an `<Enqueue>` report a hang-up to their actions. A `<Gather>` does not. */
export async function hangUp(call: CallState, exchange: Exchange): Promise<void> {
  const params = { CallStatus: 'completed' };
  const request = call.queue?.action
    ? { ...call.queue.action, params: { ...params, QueueResult: 'hangup' } }
    : payResult(call, { ...params, Result: 'caller-hung-up' });
  if (request) await exchange.tell(call, request);
  endCall(call);
}

/** With no digits, the finishing key and the time-out alike fall through to the verb after a `<Gather>`. */
async function finishKeys(call: CallState, exchange: Exchange, accepts: Accepts, finishedOnKey: string): Promise<void> {
  const { digits, gather } = call;
  if (digits || finishedOnKey) call.transcript.push({ who: 'caller', keys: shown(accepts, digits) + finishedOnKey });
  if (!gather) {
    const request = await enterCardPart(call, exchange);
    return request ? proceed(call, exchange, request) : undefined;
  }
  if (!digits && !gather.actionOnEmptyResult) return proceed(call, exchange, null);
  return proceed(call, exchange, { ...gather.action, params: { Digits: digits, FinishedOnKey: finishedOnKey } });
}

function shown(accepts: Accepts, input: string): string {
  return accepts.secret ? BULLET.repeat(input.length) : input;
}
