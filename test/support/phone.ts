/** A unit whose phone line answers the simulated network over loopback, with no site. */
import { onTestFinished } from 'vitest';
import { answerCall } from '@/lib/ivr/answer';
import { receiveCallEvent } from '@/lib/ivr/events';
import { readForm, serveOnLoopback } from '@/lib/sandbox/http';
import { callOn } from './caller';
import { startUnit } from './unit';

/** The 12-digit code in a letter. */
export const codeIn = (letter: { text: string }): string =>
  /\d{4} \d{4} \d{4}/.exec(letter.text)![0].replaceAll(' ', '');

export type Line = Awaited<ReturnType<typeof startLine>>;

/** Twilio is told a public address other than the one that it reaches, as behind a TLS proxy. */
export async function startLine({ env = {}, ...options }: Parameters<typeof startUnit>[0] = {}) {
  const requests: { path: string; search: string; form: Record<string, string>; signature: string }[] = [];
  const patiences: number[] = [];
  const site = await serveOnLoopback(
    async (req, res) => {
      const { pathname: path, search } = new URL(req.url!, site.url);
      const form = Object.fromEntries((await readForm(req))!);
      const request = { path, search, form, signature: String(req.headers['x-twilio-signature']) };
      requests.push(request);
      const twiml = await (path === '/api/ivr/voice'
        ? answerCall(unit.ctx, request, patiences.pop())
        : receiveCallEvent(unit.ctx, request));
      res.writeHead(twiml === null ? 403 : 200, { 'content-type': 'text/xml' }).end(twiml);
    },
    (message) => ({ message }),
  );
  onTestFinished(site.stop);
  const address = { PORT: new URL(site.url).port, OPENSDU_URL: 'https://pay.example.gov' };
  const unit = await startUnit({ ...options, env: { ...address, ...env } });
  return {
    ...unit,
    requests,
    /** The next step counts as slow almost at once, so that a test need not wait out the real time. */
    losePatience: () => patiences.push(100),
    call: (from?: string) => callOn(unit.sandbox.phone, from),
    /** What has been texted or mailed, newest first, once the jobs have run. */
    async sent(channel: 'text' | 'letter') {
      await unit.sandbox.catchUp();
      return unit.sandbox.mailbox.list({ channel, limit: 50 });
    },
  };
}
