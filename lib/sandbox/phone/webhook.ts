/** Asks the application for TwiML, signing each request as Twilio does. */
import { createHmac } from 'node:crypto';
import { ApplicationError, type CallState, type Exchange, type WebhookRequest } from './call';

export interface WebhookOptions {
  accountSid: string;
  authToken: string;
  /** The address that requests are signed for. */
  publicUrl: string;
  /** The loopback address that they are sent to, as through a TLS proxy. */
  localUrl: string;
  /** The number that was dialled, in E.164 form. */
  to: string;
  timeoutMs?: number;
}

const TIMEOUT_MS = 15_000;
const XML_TYPES = /^(text\/xml|application\/xml|text\/html)\s*(;|$)/i;
const LOOPBACK_HOSTS = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function webhooks(options: WebhookOptions): Pick<Exchange, 'fetchTwiml' | 'tell'> {
  const { accountSid, authToken, to, timeoutMs = TIMEOUT_MS } = options;
  const publicRoot = rootOf(options.publicUrl);
  const localRoot = rootOf(options.localUrl);
  if (!LOOPBACK_HOSTS.test(new URL(localRoot).hostname)) throw new RangeError(`${localRoot} is not a loopback address`);

  async function fetchTwiml(call: CallState, { url, method, params }: WebhookRequest): Promise<string> {
    if (!url.startsWith(publicRoot)) throw new ApplicationError(`${url} is outside ${publicRoot}`);
    const fields = {
      AccountSid: accountSid,
      ApiVersion: '2010-04-01',
      CallSid: call.id,
      CallStatus: 'in-progress',
      Direction: call.to ? 'outbound-api' : 'inbound',
      From: call.from,
      Caller: call.from,
      // Twilio sends the fields that it has no value for, and signs them too.
      FromCity: '',
      To: call.to ?? to,
      Called: call.to ?? to,
      ...params,
    };
    const form = new URLSearchParams(fields);
    const target = new URL(url);
    target.hash = '';
    if (method === 'GET') target.search += `${target.search ? '&' : ''}${form}`;

    const asked = `${method} ${target.pathname}`;
    const { response, body } = await fetch(localRoot + target.href.slice(publicRoot.length), {
      method,
      headers: { 'x-twilio-signature': sign(authToken, target.href, method === 'POST' ? fields : {}) },
      body: method === 'POST' ? form : undefined,
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutMs),
    })
      .then(async (response) => ({ response, body: await response.text() }))
      .catch((error: Error) => {
        throw new ApplicationError(`${asked} ${error.name === 'TimeoutError' ? 'timed out' : 'got no answer'}`);
      });
    if (!response.ok) throw new ApplicationError(`${asked} answered ${response.status}`);
    const type = response.headers.get('content-type') ?? 'no content type';
    if (!XML_TYPES.test(type)) throw new ApplicationError(`${asked} answered with ${type}, not XML`);
    return body;
  }

  return {
    fetchTwiml,
    async tell(call, request) {
      await fetchTwiml(call, request).catch((error: unknown) => {
        if (!(error instanceof ApplicationError)) throw error;
      });
    },
  };
}

export function rootOf(address: string): string {
  return new URL(address).href.replace(/\/?$/, '/');
}

/** Written from Twilio's description and not with its SDK, so that the product's check has an independent witness. */
function sign(authToken: string, url: string, fields: Record<string, string>): string {
  const hmac = createHmac('sha1', authToken).update(url);
  for (const name of Object.keys(fields).sort()) hmac.update(name + fields[name]);
  return hmac.digest('base64');
}
