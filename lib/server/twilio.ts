/** Twilio's webhooks. They are answered here because a Next route would cost as much again as a phone step does. */
import { text } from 'node:stream/consumers';
import { EVENTS_PATH, VOICE_PATH } from '@/lib/domain/calls/record';
import type { Context } from '@/lib/domain/context';
import { receiveText, TEXTS_WEBHOOK_PATH } from '@/lib/domain/notices/texts';
import { answerCall, type TwilioRequest } from '@/lib/ivr/answer';
import { receiveCallEvent } from '@/lib/ivr/events';
import type { Route } from './built-site';
import type { Step } from './step';

/** Each gives TwiML, or null if the signature is not Twilio's. */
const WEBHOOKS = new Map<string, (ctx: Context, request: TwilioRequest) => Promise<string | null>>([
  [VOICE_PATH, answerCall],
  [EVENTS_PATH, receiveCallEvent],
  [TEXTS_WEBHOOK_PATH, receiveText],
]);

export const TWILIO_ROUTES: Route[] = [...WEBHOOKS.keys()].map((name) => ({ name, pattern: new RegExp(`^${name}$`) }));

/** It comes after the edge, which has bounded the body. */
export const answerTwilio: Step = async ({ req, res, ctx }, next) => {
  const { url = '', headers } = req;
  const [path = ''] = url.split('?', 1);
  const answer = req.method === 'POST' && WEBHOOKS.get(path);
  if (!answer) return next();

  const send = (status: number, type: string, body: string): void => {
    res.writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'content-length': Buffer.byteLength(body) });
    res.end(body);
  };
  let turn: Promise<unknown> | undefined;
  try {
    const twiml = await answer(ctx, {
      search: url.slice(path.length),
      form: Object.fromEntries(new URLSearchParams(await text(req))),
      signature: headers['x-twilio-signature']?.toString() ?? null,
      waitUntil: (work) => (turn = work),
    });
    if (twiml === null) send(403, 'text/plain', 'The signature does not match');
    else send(200, 'text/xml', twiml);
  } catch (err) {
    ctx.log.error({ err, route: path }, 'A webhook failed');
    send(500, 'text/plain', 'That could not be done');
  }
  await turn;
};
