/** Runs TwiML until the call waits on someone or has ended. */
import { setTimeout as sleep } from 'node:timers/promises';
import { ApplicationError, endCall, type CallState, type Exchange, type WebhookRequest } from './call';
import { readTwiml } from './twiml';
import { checkVerbs, runVerb, WHILE_WAITING } from './verbs';

const MOST_REQUESTS_WITHOUT_INPUT = 25;

/** A pause matters only to an application that is polling, so it is taken just before a request, and shortened. */
const PAUSE_MS_PER_SECOND = 200;
const LONGEST_PAUSE_MS = 1_000;

/** Starts with `first` if there is one, or else with the rest of the current document. */
export async function proceed(call: CallState, exchange: Exchange, first: WebhookRequest | null): Promise<void> {
  call.gather = null;
  call.digits = '';
  try {
    let request = first ?? (await runDocument(call));
    if (request) call.lastRequest = { ...request, inQueue: call.queue !== null };
    for (let made = 0; request; made++) {
      if (made === MOST_REQUESTS_WITHOUT_INPUT) throw new ApplicationError(`Redirect loop at ${request.url}`);
      call.remaining = readTwiml(await exchange.fetchTwiml(call, request));
      call.documentUrl = request.url;
      checkVerbs(call.remaining, call.queue ? WHILE_WAITING : undefined);
      request = await runDocument(call);
    }
  } catch (error) {
    if (!(error instanceof ApplicationError)) throw error;
    call.transcript.push({ who: 'network', text: `An application error has occurred. ${error.message}` });
    endCall(call);
  }
}

/** Gives the request for the next document, or null when the call waits on someone or is over. */
async function runDocument(call: CallState): Promise<WebhookRequest | null> {
  let pausedSeconds = 0;
  for (let element = call.remaining.shift(); element; element = call.remaining.shift()) {
    const step = runVerb(element, call);
    switch (step.next) {
      case 'continue':
        break;
      case 'wait':
        pausedSeconds += step.seconds;
        break;
      case 'listen':
        call.gather = step.gather;
        return null;
      case 'stay':
        return null;
      case 'request':
        if (pausedSeconds) await sleep(Math.min(pausedSeconds * PAUSE_MS_PER_SECOND, LONGEST_PAUSE_MS));
        return step.request;
      case 'hang-up':
        endCall(call);
        return null;
    }
  }
  if (!call.queue) endCall(call);
  return null;
}
