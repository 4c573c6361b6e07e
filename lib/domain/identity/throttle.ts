import { RateLimiterDrizzle, RateLimiterRes } from 'rate-limiter-flexible';
import type { Database } from '@/db/query';
import { rateLimits } from '@/db/schema';
import type { Keyring } from '@/lib/base/keyring';
import type { Logger } from '@/lib/base/log';

/**
 * Every rate limit. Each lifts by itself, so that nobody can lock another person out for good. A library or a mobile
 * network is one address, so a limit that counts honest requests from an address leaves room for many people.
 */
const LIMITS = {
  'sign-in-from-address': { tries: 10, minutes: 15 },
  'sign-in-to-any-account': { tries: 100, minutes: 15 },
  'sign-in': { tries: 100, minutes: 60 },
  'sign-in-on-known-device': { tries: 10, minutes: 15 },
  'password-again': { tries: 10, minutes: 15 },
  'second-factor': { tries: 6, minutes: 15 },
  'second-factor-daily': { tries: 20, minutes: 24 * 60 },
  'second-factor-weekly': { tries: 200, minutes: 7 * 24 * 60 },
  'code-tries': { tries: 10, minutes: 60 },
  'code-tries-for-anyone': { tries: 100, minutes: 60 },
  'activation-from-address': { tries: 100, minutes: 60 },
  'reset-from-address': { tries: 100, minutes: 60 },
  'reset-for-email': { tries: 3, minutes: 60 },
  'verifications-for-user': { tries: 5, minutes: 60 },
  'verifications-to-address': { tries: 8, minutes: 24 * 60 },
  'pin-for-person': { tries: 6, minutes: 60 },
  'pin-for-person-daily': { tries: 20, minutes: 24 * 60 },
  'employer-by-phone': { tries: 10, minutes: 60 },
  'call-backs': { tries: 5, minutes: 24 * 60 },
  'texts-to-caller': { tries: 5, minutes: 60 },
  'pin-from-number': { tries: 12, minutes: 60 },
  'pin-from-withheld-numbers': { tries: 300, minutes: 60 },
  'texts-to-person': { tries: 5, minutes: 60 },
  'employer-registration': { tries: 5, minutes: 60 },
  'employee-lookup': { tries: 20, minutes: 60 },
  'employer-invitation': { tries: 20, minutes: 24 * 60 },
  'guest-from-address': { tries: 10, minutes: 60 },
  'guest-for-case': { tries: 10, minutes: 60 },
  'guest-card-attempts': { tries: 5, minutes: 60 },
  'uploads-for-user': { tries: 60, minutes: 60 },
  'papers-for-user': { tries: 120, minutes: 60 },
  'bank-accounts-for-user': { tries: 30, minutes: 24 * 60 },
  'payments-for-user': { tries: 60, minutes: 60 },
  'searches-for-staff': { tries: 300, minutes: 60 },
} as const;

export type Limit = keyof typeof LIMITS;

/** Counted in Postgres, in real time, across all nodes. Keys are stored only as keyed hashes. */
export interface Throttle {
  /** Counts a try, and says whether it is within the limit. */
  allow(limit: Limit, key: string): Promise<boolean>;
  /** Takes back a try that turned out to be right. */
  forgive(limit: Limit, key: string): Promise<void>;
  /** Forgets every try. */
  clear(limit: Limit, key: string): Promise<void>;
}

export type Check<Found> = { outcome: 'right'; found: Found } | { outcome: 'wrong' | 'throttled' };

/** Counts a try against each limit. The first is the narrowest, so that one stubborn guesser does not use up the wider. */
export async function allowAll(throttle: Throttle, limits: [Limit, string][]): Promise<boolean> {
  for (const [limit, key] of limits) if (!(await throttle.allow(limit, key))) return false;
  return true;
}

/** Checks a secret within limits that only wrong tries use up. It takes its own connection: call it outside a transaction. */
export async function guarded<Found>(
  throttle: Throttle,
  limits: [Limit, string][],
  check: () => Promise<Found | null>,
): Promise<Check<Found>> {
  if (!(await allowAll(throttle, limits))) return { outcome: 'throttled' };
  const found = await check();
  if (found === null) return { outcome: 'wrong' };
  for (const [limit, key] of limits) await throttle.forgive(limit, key);
  return { outcome: 'right', found };
}

export function createThrottle(db: Database, keys: Keyring, log?: Logger): Throttle {
  const limiters = Object.fromEntries(
    Object.entries(LIMITS).map(([keyPrefix, { tries, minutes }]) => [
      keyPrefix,
      new RateLimiterDrizzle({
        storeClient: db,
        clearExpiredByTimeout: false,
        schema: rateLimits,
        keyPrefix,
        points: tries,
        duration: minutes * 60,
      }),
    ]),
  ) as Record<Limit, RateLimiterDrizzle>;
  const hashed = (key: string): string => keys.lookup('throttle', key).toString('base64url');

  return {
    async allow(limit, key) {
      try {
        await limiters[limit].consume(hashed(key));
        return true;
      } catch (refusal) {
        if (!(refusal instanceof RateLimiterRes)) throw refusal;
        // Only the first refusal, so that a flood of tries is not a flood of lines.
        if (refusal.consumedPoints === LIMITS[limit].tries + 1) log?.warn({ limit }, 'A rate limit was reached');
        return false;
      }
    },
    async forgive(limit, key) {
      await limiters[limit].reward(hashed(key));
    },
    async clear(limit, key) {
      await limiters[limit].delete(hashed(key));
    },
  };
}
