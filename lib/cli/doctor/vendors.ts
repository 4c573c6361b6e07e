import type { Settings } from '@/lib/base/settings';
import { EVENTS_PATH } from '@/lib/domain/calls/record';
import { stripeOptions, twilioOptions } from '@/lib/runtime/vendor-options';
import { probeMail, probeStripe, probeTwilio } from '@/lib/vendors/probes';
import { examine, failed, ok, skipped, warning, type Finding, type Verdict } from './finding';

/** The sweep settles a payment without them, but a refund or a dispute would be seen late. */
const STRIPE_EVENTS = [
  'checkout.session.completed',
  'checkout.session.expired',
  'charge.refunded',
  'refund.failed',
  'charge.dispute.created',
  'charge.dispute.closed',
];

const SIMULATED = skipped('A sandbox uses its simulator.');

export function examineVendors(settings: Settings): Promise<Finding[]> {
  const { SMTP_URL } = settings.secrets;
  const live = settings.mode === 'live';
  return Promise.all([
    examine(
      'stripe',
      'Check STRIPE_SECRET_KEY, that it may read Checkout sessions and payouts, and that this machine can reach Stripe.',
      async () => (live ? judgeStripe(settings) : SIMULATED),
    ),
    examine(
      'twilio',
      'Check TWILIO_ACCOUNT_SID and TWILIO_AUTH_TOKEN, and that this machine can reach Twilio.',
      async () => (live ? judgeTwilio(settings) : SIMULATED),
    ),
    examine('mail', 'Check the host, the port, the user and the password in SMTP_URL.', async () => {
      if (!SMTP_URL) return SIMULATED;
      await probeMail(SMTP_URL);
      return ok(`${new URL(SMTP_URL).host} lets us in. Nothing was sent.`);
    }),
  ]);
}

function answered(message: string, standIn: string | null, setting: string): Verdict {
  if (standIn === null) return ok(message);
  return warning(`${message} The answer came from ${standIn}.`, `Remove ${setting}, unless that is your own proxy.`);
}

async function judgeStripe(settings: Settings): Promise<Verdict> {
  const url = `${settings.url}/api/stripe/webhook`;
  const events = await probeStripe(stripeOptions(settings), url);
  if (events === null) {
    return warning('The key works, and may not list webhooks.', `See in Stripe's dashboard that events go to ${url}.`);
  }
  const missing = events.includes('*') ? [] : STRIPE_EVENTS.filter((event) => !events.includes(event));
  if (missing.length > 0) {
    return failed(`Stripe does not send us ${missing.join(', ')}.`, `In Stripe's dashboard, send these to ${url}.`);
  }
  return answered('The key works, and events are addressed to us.', settings.vendorUrls.stripe, 'STRIPE_API_URL');
}

async function judgeTwilio(settings: Settings): Promise<Verdict> {
  const options = twilioOptions(settings);
  const number = await probeTwilio(options);
  if (!number) {
    return failed(`The account does not have ${options.from}.`, "Put one of the account's numbers in contact.phone.");
  }
  const wrong = [
    { name: 'voice webhook', is: number.voiceUrl, path: '/api/ivr/voice' },
    { name: 'status callback', is: number.statusCallback, path: EVENTS_PATH },
    { name: 'messaging webhook', is: number.smsUrl, path: '/api/texts/reply' },
  ].filter(({ is, path }) => is !== settings.url + path);
  if (wrong.length > 0) {
    const changes = wrong.map(({ name, path }) => `its ${name} to ${settings.url}${path}`);
    return failed(`${options.from} does not lead to us.`, `In Twilio's console, set ${changes.join(', and ')}.`);
  }
  return answered(`The token works, and ${options.from} leads to us.`, settings.vendorUrls.twilio, 'TWILIO_API_URL');
}
