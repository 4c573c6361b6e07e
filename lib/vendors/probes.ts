/** Asks each vendor how our account stands. Every request only reads, and a failure is thrown. */
import { openStore } from './exchange/open-store';
import { encrypterFor } from './exchange/pgp';
import type { Location, PgpKeyFiles } from './file-exchange';
import { connect as connectMail } from './mail';
import { connect as connectStripe, type StripeOptions } from './stripe/processor';
import { twilioRequests, type TwilioOptions } from './twilio/texts';

/** Gives the events that Stripe sends to `webhookUrl`, or null if the key may not list its endpoints. */
export async function probeStripe(options: StripeOptions, webhookUrl: string): Promise<string[] | null> {
  const stripe = connectStripe(options);
  await Promise.all([stripe.checkout.sessions.list({ limit: 1 }), stripe.payouts.list({ limit: 1 })]);
  try {
    const { data } = await stripe.webhookEndpoints.list({ limit: 100 });
    const ours = data.filter(({ url, status }) => url === webhookUrl && status === 'enabled');
    return ours.flatMap((endpoint) => endpoint.enabled_events);
  } catch (error) {
    if ((error as { type?: string }).type === 'StripePermissionError') return null;
    throw error;
  }
}

export interface PhoneNumber {
  voiceUrl: string;
  statusCallback: string;
  smsUrl: string;
}

/** Gives the webhooks of the number that we send from, or null if the account does not have it. */
export async function probeTwilio(options: TwilioOptions): Promise<PhoneNumber | null> {
  const result = await twilioRequests(options)((client) =>
    client.incomingPhoneNumbers.list({ phoneNumber: options.from, limit: 1 }),
  );
  if (result.outcome !== 'done') throw new Error(result.reason);
  return result.value[0] ?? null;
}

/** Connects and signs in, and sends nothing. */
export async function probeMail(url: string): Promise<void> {
  const transport = await connectMail(url);
  await transport.verify().finally(() => transport.close());
}

/** Gives how many files are there. */
export async function probeLocation(location: Location): Promise<number> {
  const store = await openStore(location);
  return (await store.files().finally(() => store.close())).length;
}

/** With no recipient, our own key stands in for one, so that it is still opened. */
export async function probePgp(keys: PgpKeyFiles): Promise<void> {
  await encrypterFor({ ...keys, recipientKeyFile: keys.recipientKeyFile ?? keys.privateKeyFile });
}
