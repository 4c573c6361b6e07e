/** Twilio's Calls and Payments resources, for the real SDK to talk to. */
import type { IncomingMessage } from 'node:http';
import { serveOnLoopback, type LoopbackServer } from '../http';
import { CARD_PARTS, endCall, type CallState, type CardPart } from './call';
import { proceed } from './interpreter';
import { reportCapture, tokenized } from './pay';
import { newSid, type Switchboard } from './switchboard';
import { refusal, twilioResource, type Answer, type TwilioAccount } from './twilio-api';

const PATH = /^\/Calls(?:\/(CA\w+)(?:\/(Payments)(?:\/(PK\w+))?)?)?\.json$/;
const NOT_IN_PROGRESS = refusal(400, 21220, 'Call is not in-progress.');

/** An agent's phone picks up at once, unless its number ends so. */
const UNANSWERED_ENDING = '0000';

export function startVoiceApi(board: Switchboard, account: TwilioAccount): Promise<LoopbackServer> {
  const handle = twilioResource(account, (req, path, form) => answer(board, req, path, form));
  return serveOnLoopback(handle, (message) => refusal(500, 20500, message).body);
}

async function answer(board: Switchboard, req: IncomingMessage, path: string, form: URLSearchParams): Promise<Answer> {
  const [matched, callId, payments, sessionId] = PATH.exec(path) ?? [];
  if (matched && !callId && req.method === 'POST') return ring(board, form);
  const found = callId && (await board.load(callId));
  if (!found) return refusal(404, 20404, 'The simulator has no such resource.');
  if (req.method === 'GET' && !payments) return resource(found);

  let answered = NOT_IN_PROGRESS;
  await board.act(found.id, async (call) => {
    if (!call.ended) answered = await (payments ? capture(board, call, sessionId, form) : update(board, call, form));
  });
  return answered;
}

function resource(call: CallState, status = 200): Answer {
  return { status, body: { sid: call.id, status: call.ended ? 'completed' : 'in-progress' } };
}

async function ring(board: Switchboard, form: URLSearchParams): Promise<Answer> {
  const [to, from, url] = ['To', 'From', 'Url'].map((name) => form.get(name));
  if (!to || !from || !url) return refusal(400, 21201, 'To, From and Url are required.');
  const details = { from, to, statusCallback: form.get('StatusCallback') };
  return resource(await board.begin(details, to.endsWith(UNANSWERED_ENDING) ? null : url), 201);
}

async function update({ exchange }: Switchboard, call: CallState, form: URLSearchParams): Promise<Answer> {
  const url = form.get('Url');
  if (form.get('Status') === 'completed') endCall(call);
  else if (!url) return refusal(400, 21205, 'Url or Status is required.');
  else {
    if (call.queue?.action) await exchange.tell(call, { ...call.queue.action, params: { QueueResult: 'redirected' } });
    Object.assign(call, { queue: null, conference: null, paying: null });
    await proceed(call, exchange, { url, method: 'POST', params: {} });
  }
  return resource(call);
}

async function capture(
  { exchange }: Switchboard,
  call: CallState,
  sessionId: string | undefined,
  form: URLSearchParams,
): Promise<Answer> {
  const statusCallback = form.get('StatusCallback');
  if (!statusCallback || !form.get('IdempotencyKey')) {
    return refusal(400, 20001, 'IdempotencyKey and StatusCallback are required.');
  }
  if (!sessionId) {
    if (form.get('TokenType') !== 'payment-method' || Number(form.get('ChargeAmount'))) {
      return refusal(400, 20001, 'The simulator only makes payment-method tokens.');
    }
    call.paying = { sessionId: newSid('PK'), statusCallback, asking: null, entered: {} };
    return { status: 201, body: { sid: call.paying.sessionId, call_sid: call.id } };
  }

  const { paying } = call;
  if (!paying || !('sessionId' in paying) || paying.sessionId !== sessionId) {
    return refusal(404, 20404, 'The call has no such payment session.');
  }
  paying.statusCallback = statusCallback;
  call.digits = '';
  const [part, status] = [form.get('Capture') ?? '', form.get('Status')];
  if (Object.hasOwn(CARD_PARTS, part)) paying.asking = part as CardPart;
  else if (status === 'complete' || status === 'cancel') {
    const result = status === 'cancel' ? { Result: 'transaction-cancelled' } : await tokenized(paying, exchange);
    await reportCapture(call, exchange, result);
    call.paying = null;
  } else return refusal(400, 20001, 'Give a Capture or a Status that the simulator knows.');
  return { status: 202, body: { sid: sessionId, call_sid: call.id } };
}
