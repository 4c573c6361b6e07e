import { must } from '@/lib/base/failure';
import type { Settings } from '@/lib/base/settings';
import type { StripeOptions } from '@/lib/vendors/stripe/processor';
import type { TwilioOptions } from '@/lib/vendors/twilio/texts';

export function secretOf({ secrets }: Settings, name: keyof Settings['secrets']): string {
  return must(secrets[name], name);
}

export function stripeOptions(settings: Settings, simulatorUrl?: string): StripeOptions {
  return {
    secretKey: secretOf(settings, 'STRIPE_SECRET_KEY'),
    webhookSecret: secretOf(settings, 'STRIPE_WEBHOOK_SECRET'),
    apiUrl: simulatorUrl ?? settings.vendorUrls.stripe ?? undefined,
  };
}

export function twilioOptions(settings: Settings, simulatorUrl?: string): TwilioOptions {
  return {
    accountSid: secretOf(settings, 'TWILIO_ACCOUNT_SID'),
    authToken: secretOf(settings, 'TWILIO_AUTH_TOKEN'),
    from: `+1${settings.policy.contact.phone}`,
    apiUrl: simulatorUrl ?? settings.vendorUrls.twilio ?? undefined,
  };
}
