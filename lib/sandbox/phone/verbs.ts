/** The TwiML verbs that the network knows. */
import { ApplicationError, type CallState, type Element, type Gather, type WebhookRequest } from './call';
import { promptFor } from './pay';
import { elementsOf, say, textOf } from './twiml';

/** What the network does after a verb. */
export type Step =
  | { next: 'continue' | 'stay' | 'hang-up' }
  | { next: 'wait'; seconds: number }
  | { next: 'listen'; gather: Gather }
  | { next: 'request'; request: WebhookRequest };

interface Verb {
  /** What may be nested in it. When absent, its content is not verbs. */
  nests?: string[];
  /** Absent for a noun, which has meaning only inside its verb. */
  run?(element: Element, call: CallState): Step;
}

/** The verbs that a queue's wait document may hold. */
export const WHILE_WAITING = ['Say', 'Pause', 'Gather', 'Redirect', 'Leave', 'Hangup'];

const VERBS: Record<string, Verb> = {
  Say: {
    run(element, call) {
      say(call, element);
      return { next: 'continue' };
    },
  },
  Gather: {
    nests: ['Say', 'Pause'],
    run(element, call) {
      const gather = readGather(element, call);
      for (const prompt of elementsOf(element.children)) runVerb(prompt, call);
      return { next: 'listen', gather };
    },
  },
  Pause: { nests: [], run: (element) => ({ next: 'wait', seconds: wholeNumber(element, 'length') ?? 1 }) },
  Redirect: {
    nests: [],
    run(element, call) {
      const url = textOf(element);
      if (!url) throw new ApplicationError('A <Redirect> has no URL');
      return { next: 'request', request: requestTo(url, element, call) };
    },
  },
  Pay: {
    nests: ['Prompt'],
    run(verb, call) {
      const { tokenType, chargeAmount, action = '', maxAttempts = '1' } = verb.attributes;
      if (tokenType !== 'payment-method') throw badAttribute(verb, 'tokenType');
      if (Number(chargeAmount)) throw badAttribute(verb, 'chargeAmount');
      if (!/^[123]$/.test(maxAttempts)) throw badAttribute(verb, 'maxAttempts');
      const asking = 'payment-card-number';
      call.paying = { verb, action: requestTo(action, verb, call), attempt: 1, asking, entered: {} };
      promptFor(call, asking);
      return { next: 'stay' };
    },
  },
  Prompt: { nests: ['Say', 'Pause'] },
  Enqueue: {
    nests: [],
    run(element, call) {
      if (!textOf(element)) throw new ApplicationError('An <Enqueue> names no queue');
      const [action = null, wait = null] = [element.attributes.action, element.attributes.waitUrl].map((url) =>
        url ? requestTo(url, element, call) : null,
      );
      call.queue = { action, wait, after: call.remaining, documentUrl: call.documentUrl };
      call.remaining = [];
      return wait ? { next: 'request', request: wait } : { next: 'stay' };
    },
  },
  Leave: {
    nests: [],
    run(_, call) {
      const { queue } = call;
      if (!queue) throw new ApplicationError('A <Leave> is outside a queue');
      Object.assign(call, { queue: null, remaining: queue.after, documentUrl: queue.documentUrl });
      if (!queue.action) return { next: 'continue' };
      return { next: 'request', request: { ...queue.action, params: { QueueResult: 'leave' } } };
    },
  },
  Dial: {
    nests: ['Conference'],
    run(element, call) {
      const [room] = elementsOf(element.children);
      if (!room || !textOf(room)) throw new ApplicationError('This network dials only a named <Conference>');
      call.conference = { name: textOf(room), endsOnExit: room.attributes.endConferenceOnExit === 'true' };
      call.transcript.push({ who: 'network', text: 'Connected.' });
      return { next: 'stay' };
    },
  },
  Conference: { nests: [] },
  Hangup: { nests: [], run: () => ({ next: 'hang-up' }) },
};

export function runVerb(element: Element, call: CallState): Step {
  const { run } = verbFor(element);
  if (!run) throw new ApplicationError(`<${element.name}> cannot stand alone`);
  return run(element, call);
}

/** Checks the whole document first, so that a fault is found even on a path that this call does not take. */
export function checkVerbs(elements: Element[], allowed?: string[]): void {
  for (const element of elements) {
    if (allowed?.includes(element.name) === false)
      throw new ApplicationError(`<${element.name}> may not run in a queue`);
    const { nests } = verbFor(element);
    if (!nests) continue;
    const nested = elementsOf(element.children);
    const misplaced = nested.find(({ name }) => !nests.includes(name));
    if (misplaced) throw new ApplicationError(`<${misplaced.name}> may not be nested in <${element.name}>`);
    checkVerbs(nested);
  }
}

function verbFor({ name }: Element): Verb {
  const verb = Object.hasOwn(VERBS, name) ? VERBS[name] : undefined;
  if (!verb) throw new ApplicationError(`<${name}> is not a verb that this network knows`);
  return verb;
}

function readGather(element: Element, call: CallState): Gather {
  const { input = 'dtmf', finishOnKey = '#', hints = '', action = '', actionOnEmptyResult } = element.attributes;
  const inputs = input.trim().split(/\s+/);
  if (inputs.some((kind) => kind !== 'dtmf' && kind !== 'speech')) throw badAttribute(element, 'input');
  if (!/^[\d#*]?$/.test(finishOnKey)) throw badAttribute(element, 'finishOnKey');
  const request = requestTo(action, element, call);
  const query = new URL(request.url).searchParams;
  return {
    action: request,
    actionOnEmptyResult: actionOnEmptyResult === 'true',
    accepts: {
      keys: inputs.includes('dtmf'),
      speech: inputs.includes('speech'),
      numDigits: wholeNumber(element, 'numDigits'),
      finishOnKey: finishOnKey || null,
      hints: hints.split(',').flatMap((hint) => hint.trim() || []),
      secret: query.get('secret') === '1',
      asks: query.get('step'),
    },
  };
}

/** URLs are relative to the current document, which an empty one names. */
function requestTo(url: string, element: Element, { documentUrl }: CallState): WebhookRequest {
  const method = (element.attributes.method ?? 'POST').toUpperCase();
  if (method !== 'GET' && method !== 'POST') throw badAttribute(element, 'method');
  if (!URL.canParse(url, documentUrl)) throw new ApplicationError(`<${element.name}> has a bad URL`);
  return { url: new URL(url, documentUrl).href, method, params: {} };
}

function wholeNumber(element: Element, attribute: string): number | null {
  const value = element.attributes[attribute];
  if (value === undefined) return null;
  if (!/^[1-9]\d*$/.test(value)) throw badAttribute(element, attribute);
  return Number(value);
}

function badAttribute({ name, attributes }: Element, attribute: string): ApplicationError {
  return new ApplicationError(`<${name}> cannot have ${attribute}="${attributes[attribute]}"`);
}
