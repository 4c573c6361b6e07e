/** Twilio's text messages, and its client, which is loaded at its first use. */
import type { Twilio } from 'twilio';
import type { VendorResult } from '../cards';

export type TextResult = VendorResult<{ id: string }> | { outcome: 'opted-out' };

export interface TextSender {
  /** `to` is in E.164 form. Twilio has no idempotency keys for texts: sending again after `unknown` may send two. */
  send(to: string, body: string): Promise<TextResult>;
}

export interface TwilioOptions {
  accountSid: string;
  authToken: string;
  from: string;
  /** Somewhere other than Twilio's own address, such as the simulator. */
  apiUrl?: string;
}

const TIMEOUT_MS = 10_000;
const RECIPIENT_SENT_STOP = 21610;

export function twilioTexts(options: TwilioOptions): TextSender {
  const attempt = twilioRequests(options);
  return {
    async send(to, body) {
      const { code, ...result } = await attempt(async (client) => ({
        id: (await client.messages.create({ from: options.from, to, body })).sid,
      }));
      return code === RECIPIENT_SENT_STOP ? { outcome: 'opted-out' } : result;
    },
  };
}

export type TwilioResult<T> = VendorResult<T> & { code?: number | string };
type Attempt = <T>(request: (client: Twilio) => Promise<T>) => Promise<TwilioResult<T>>;

export function twilioRequests(options: TwilioOptions): Attempt {
  let connecting: Promise<Twilio> | undefined;
  return async (request) => {
    const client = await (connecting ??= connect(options));
    try {
      return { outcome: 'done', value: await request(client) };
    } catch (error) {
      return toFailure(error as { status?: number; code?: number | string });
    }
  };
}

async function connect({ accountSid, authToken, apiUrl }: TwilioOptions): Promise<Twilio> {
  const { default: twilio } = await import('twilio');
  const client = twilio(accountSid, authToken, { timeout: TIMEOUT_MS });
  if (apiUrl !== undefined) client.api.baseUrl = apiUrl;
  return client;
}

/** The reason gives codes only, because Twilio's messages quote the phone number. */
function toFailure({ status, code }: { status?: number; code?: number | string }): TwilioResult<never> {
  if (status === undefined) return { outcome: 'unknown', reason: `No answer from Twilio (${code ?? 'no code'})` };
  return {
    outcome: status < 500 ? 'refused' : 'unknown',
    reason: `Twilio error ${code ?? 'with no code'} (HTTP ${status})`,
    code,
  };
}
