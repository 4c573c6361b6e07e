import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cents, sum } from '@/lib/base/money';
import { SEEDED } from '@/test/support/state-files';
import { splitAmong } from './split';

test('the shares add up, and each is within a cent of its proportion', () => {
  const monthlies = fc.array(fc.oneof(fc.constant(0), fc.nat(900_000)), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(monthlies, fc.integer({ min: 1, max: 90_000_000 }), (billed, amount) => {
      const shares = splitAmong(
        billed.map((monthly, orderId) => ({ orderId, monthly: cents(monthly) })),
        cents(amount),
      );
      expect(sum(shares.map((share) => share.amount))).toBe(amount);
      const whole = billed.reduce((a, b) => a + b);
      billed.forEach((monthly, orderId) => {
        const exact = whole === 0 ? amount / billed.length : (amount * monthly) / whole;
        expect(Math.abs((shares.find((share) => share.orderId === orderId)?.amount ?? 0) - exact)).toBeLessThan(1);
      });
    }),
    SEEDED,
  );
});
