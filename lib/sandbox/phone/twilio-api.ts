/** What every resource of Twilio's REST API shares: its address, its credentials and the shape of its errors. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { readForm, requestTarget, sendJson } from '../http';

export interface TwilioAccount {
  accountSid: string;
  authToken: string;
}

export interface Answer {
  status: number;
  body: object;
}

export function refusal(status: number, code: number, message: string): Answer {
  return { status, body: { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status } };
}

/** `answer` gets the path below the account's. */
export function twilioResource(
  { accountSid, authToken }: TwilioAccount,
  answer: (req: IncomingMessage, path: string, form: URLSearchParams) => Promise<Answer>,
): (req: IncomingMessage, res: ServerResponse) => Promise<void> {
  const credentials = `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString('base64')}`;
  return async (req, res) => {
    const form = (await readForm(req)) ?? new URLSearchParams();
    const { status, body } =
      req.headers.authorization === credentials
        ? await answer(req, requestTarget(req).path.replace(`/2010-04-01/Accounts/${accountSid}`, ''), form)
        : refusal(401, 20003, 'The account SID or the auth token is wrong.');
    sendJson(res, status, body);
  };
}
