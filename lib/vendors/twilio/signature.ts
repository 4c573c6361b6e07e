/** Twilio's webhook signatures. The site bundles this file, so it must not reach the rest of the SDK. */
import { validateRequest } from 'twilio/lib/webhooks/webhooks.js';

/** `url` is the public one that Twilio called, with its query. The signature has no timestamp, so a replay passes. */
export function isFromTwilio(
  authToken: string,
  url: string,
  params: Record<string, string>,
  signature: string | null,
): boolean {
  // The SDK accepts an empty token as a key, and anyone can sign with that.
  if (!authToken.trim() || !signature) return false;
  return validateRequest(authToken, signature, url, params);
}
