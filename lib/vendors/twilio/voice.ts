/** What the product asks of Twilio about calls under way: ringing an agent, moving a caller, and capturing a card. */
import { randomUUID } from 'node:crypto';
import type { PaymentCapture } from 'twilio/lib/rest/api/v2010/account/call/payment.js';
import type { VendorResult } from '../cards';
import { twilioRequests, type TwilioOptions } from './texts';

export const CARD_TYPES = ['visa', 'mastercard', 'amex', 'discover'] as const;

const RING_SECONDS = 25;
const OVER = ['completed', 'busy', 'failed', 'no-answer', 'canceled'];

export function isOver(callStatus: string | undefined): boolean {
  return OVER.includes(callStatus ?? '');
}

export interface CaptureSession {
  callId: string;
  sessionId: string;
  /** Where Twilio reports how the capture is going. */
  eventsUrl: string;
}

export interface Telephony {
  /** Gives the new call's id. Twilio asks `answerUrl` what to do when it is picked up, and tells `endUrl` of its end. */
  ring(to: string, urls: { answerUrl: string; endUrl: string }): Promise<VendorResult<string>>;
  isLive(callId: string): Promise<VendorResult<boolean>>;
  /** Takes the call from wherever it is to the TwiML at `url`. Refused if it has ended. */
  redirect(callId: string, url: string): Promise<VendorResult<unknown>>;
  hangUp(callId: string): Promise<VendorResult<unknown>>;
  /** Gives the session's id. Nothing is charged: the session ends in a token. */
  startCapture(session: Omit<CaptureSession, 'sessionId'>, connector: string): Promise<VendorResult<string>>;
  steerCapture(
    session: CaptureSession,
    move: { capture: PaymentCapture } | { status: 'complete' | 'cancel' },
  ): Promise<VendorResult<unknown>>;
}

export function twilioVoice(options: TwilioOptions): Telephony {
  const attempt = twilioRequests(options);
  return {
    ring: (to, { answerUrl, endUrl }) =>
      attempt(async (client) => {
        const request = { to, from: options.from, url: answerUrl, statusCallback: endUrl, timeout: RING_SECONDS };
        return (await client.calls.create(request)).sid;
      }),
    isLive: (callId) => attempt(async (client) => !isOver((await client.calls(callId).fetch()).status)),
    redirect: (callId, url) => attempt((client) => client.calls(callId).update({ url, method: 'POST' })),
    hangUp: (callId) => attempt((client) => client.calls(callId).update({ status: 'completed' })),
    startCapture: ({ callId, eventsUrl }, connector) =>
      attempt(async (client) => {
        const session = await client.calls(callId).payments.create({
          idempotencyKey: randomUUID(),
          statusCallback: eventsUrl,
          paymentConnector: connector,
          tokenType: 'payment-method',
          validCardTypes: CARD_TYPES.join(' '),
        });
        return session.sid;
      }),
    steerCapture: ({ callId, sessionId, eventsUrl }, move) =>
      attempt((client) =>
        client
          .calls(callId)
          .payments(sessionId)
          .update({ ...move, idempotencyKey: randomUUID(), statusCallback: eventsUrl }),
      ),
  };
}
