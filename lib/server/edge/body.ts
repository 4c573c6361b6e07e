/** Bounds what a request may send, and for how long. */
import type { IncomingMessage } from 'node:http';
import type { Step, Visit } from '../step';
import { refuse } from './failure-pages';
import { isUpload, isWebhook } from './routes';

/** The largest form, a page of an employer's draft, is about half of its limit. */
export const LARGEST_BYTES = { form: 256 * 1024, webhook: 512 * 1024 };

/** For a form to arrive, and for the rest of a body that has been answered without being read. */
export const BODY_MS = 30_000;

type Arrival = 'whole' | 'too-large' | 'too-slow' | 'gone';

/**
 * Waits until the body is in the stream's buffer. It counts what the parser pushes and reads nothing, because Next
 * will not take a stream that has been read.
 */
function arrivalOf(req: IncomingMessage, largest: number): Promise<Arrival> {
  const { push } = req;
  return new Promise((resolve) => {
    const timer = setTimeout(settle, BODY_MS, 'too-slow');
    function settle(arrival: Arrival): void {
      clearTimeout(timer);
      req.push = push;
      resolve(arrival);
    }
    req.once('close', () => settle('gone'));
    req.push = (chunk: Buffer | null) => {
      push.call(req, chunk);
      if (req.readableLength > largest) settle('too-large');
      else if (chunk === null) settle('whole');
      return true;
    };
  });
}

/** A browser shows no answer until it has sent everything, so Node reads the rest and drops it. This ends that. */
function stopLingering({ req, res }: Visit): void {
  res.once('finish', () => {
    if (req.complete) return;
    const timer = setTimeout(() => req.complete || req.socket.destroy(), BODY_MS).unref();
    req.once('close', () => clearTimeout(timer));
  });
}

/** It must be reached with no wait since the request's headers came, so that it sees all of the body. */
export const limitBody: Step = async (visit, next) => {
  const { req } = visit;
  const declared = Number(req.headers['content-length'] ?? 0);
  if (declared === 0 && !req.headers['transfer-encoding']) return next();
  stopLingering(visit);
  if (isUpload(req)) return next();

  const largest = LARGEST_BYTES[isWebhook(req) ? 'webhook' : 'form'];
  const arrival = declared > largest ? 'too-large' : await arrivalOf(req, largest);
  if (arrival === 'whole') return next();
  if (arrival !== 'gone') return refuse(visit, arrival);
};
