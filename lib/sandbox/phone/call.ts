/** A call, as the caller sees it and as the network holds it. */

export type Turn =
  | { who: 'line'; text: string; language: string }
  | { who: 'caller'; keys: string }
  | { who: 'caller'; words: string }
  | { who: 'caller'; silence: true }
  | { who: 'network'; text: string };

/** What the line is listening for. */
export interface Accepts {
  keys: boolean;
  speech: boolean;
  numDigits: number | null;
  finishOnKey: string | null;
  /** The phrases that speech recognition was told to expect. */
  hints: string[];
  /** The transcript will show bullets for what is entered. */
  secret: boolean;
  /** The part of a card, or the `step` in a `<Gather>`'s action, so that the sandbox's phone can offer an answer. */
  asks: string | null;
}

export interface Call {
  id: string;
  from: string;
  /** `connected` is talking to another party. */
  status: 'listening' | 'connected' | 'ended';
  onHold: boolean;
  /** Keyed, and not yet submitted. */
  digits: string;
  /** Null when keys and speech go nowhere. */
  accepts: Accepts | null;
  transcript: Turn[];
}

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: (Element | string)[];
}

export interface WebhookRequest {
  /** Under the public address. */
  url: string;
  method: 'GET' | 'POST';
  /** The fields that this request adds to those of the call. */
  params: Record<string, string>;
}

export interface Gather {
  accepts: Accepts;
  action: WebhookRequest;
  actionOnEmptyResult: boolean;
}

/** Each part of a card, with the count of digits that ends it. */
export const CARD_PARTS = {
  'payment-card-number': 16,
  'expiration-date': 4,
  'security-code': 3,
  'postal-code': null,
} as const;

export type CardPart = keyof typeof CARD_PARTS;

/** A card being keyed: for a `<Pay>`, or for a session of the Payments resource, which an agent steers. */
export type Paying = { asking: CardPart | null; entered: Partial<Record<CardPart, string>> } & (
  { verb: Element; action: WebhookRequest; attempt: number } | { sessionId: string; statusCallback: string }
);

export interface CallState extends Pick<Call, 'id' | 'from' | 'digits' | 'transcript'> {
  /** Whom an outbound call rang. */
  to?: string;
  ended: boolean;
  statusCallback: string | null;
  gather: Gather | null;
  paying: Paying | null;
  /** While in a queue the call runs the wait document, and `after` is what followed the `<Enqueue>`. */
  queue: { wait: WebhookRequest | null; action: WebhookRequest | null; after: Element[]; documentUrl: string } | null;
  conference: { name: string; endsOnExit: boolean } | null;
  documentUrl: string;
  /** The verbs of the document that have not run. */
  remaining: Element[];
  lastRequest: (WebhookRequest & { inQueue: boolean }) | null;
}

/** What a call reaches outside itself. */
export interface Exchange {
  fetchTwiml(call: CallState, request: WebhookRequest): Promise<string>;
  /** A callback, whose answer and whose failure change nothing. */
  tell(call: CallState, request: WebhookRequest): Promise<void>;
  /** The Pay connector. Null if the processor will not take the card. */
  tokenize(number: string, expiry: { month: number; year: number }): Promise<string | null>;
}

/** A fault of the application's, for which Twilio would apologise to the caller and hang up. */
export class ApplicationError extends Error {
  override name = 'ApplicationError';
}

export function newCall(details: Pick<CallState, 'id' | 'from' | 'to' | 'statusCallback'>): CallState {
  const idle = { gather: null, paying: null, queue: null, conference: null, lastRequest: null };
  return { ...details, ...idle, ended: false, digits: '', transcript: [], documentUrl: '', remaining: [] };
}

export function acceptsOf({ gather, paying }: CallState): Accepts | null {
  if (!paying?.asking) return gather?.accepts ?? null;
  const asks = paying.asking;
  return { keys: true, speech: false, numDigits: CARD_PARTS[asks], finishOnKey: '#', hints: [], secret: true, asks };
}

export function toCall(call: CallState): Call {
  const { id, from, digits, transcript } = call;
  const status = call.ended ? 'ended' : call.conference ? 'connected' : 'listening';
  return { id, from, status, onHold: call.queue !== null, digits, accepts: acceptsOf(call), transcript };
}

export function endCall(call: CallState): void {
  Object.assign(call, { ended: true, gather: null, paying: null, queue: null, conference: null });
  call.digits = '';
  call.remaining = [];
}
