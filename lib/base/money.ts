/** A whole number of US cents. No float ever holds an amount. */
export type Cents = number & { readonly __brand: 'Cents' };

export function cents(value: number): Cents {
  if (!Number.isSafeInteger(value)) throw new RangeError(`${value} is not a whole number of cents`);
  // Adding zero turns -0 into 0.
  return (value + 0) as Cents;
}

export const ZERO: Cents = cents(0);

export function sum(amounts: Iterable<Cents>): Cents {
  let total = ZERO;
  for (const amount of amounts) total = cents(total + amount);
  return total;
}

export function subtract(from: Cents, amount: Cents): Cents {
  return cents(from - amount);
}

/** Hundredths of a percent of a non-negative amount, with half a cent rounded up. */
export function basisPoints(amount: Cents, points: number): Cents {
  return cents(Number((BigInt(amount) * BigInt(points) + 5_000n) / 10_000n));
}

/** Shares an amount in proportion to weights, which must not all be zero. Odd cents go to the largest remainders. */
export function apportion(amount: Cents, weights: readonly number[]): Cents[] {
  if (amount === 0) return weights.map(() => ZERO);
  const whole = weights.reduce((total, weight) => total + BigInt(weight), 0n);
  const parts = weights.map((weight) => {
    const exact = BigInt(amount) * BigInt(weight);
    return { floor: Number(exact / whole), remainder: Number(exact % whole) };
  });
  const odd = amount - parts.reduce((total, part) => total + part.floor, 0);
  const roundedUp = new Set(parts.toSorted((a, b) => b.remainder - a.remainder).slice(0, odd));
  return parts.map((part) => cents(part.floor + Number(roundedUp.has(part))));
}

const DOLLARS = /^(-?)\s*\$?\s*(-?)(\d{1,3}(?:,\d{3}){1,3}|\d{0,12})(?:\.(\d{0,2}))?$/;

/** Reads dollars as Americans write them ("$1,234.50"). Gives null for anything that could mean two amounts. */
export function parseDollars(text: string): Cents | null {
  const [, before, after, whole = '', fraction = ''] = DOLLARS.exec(text.trim()) ?? [];
  if ((!whole && !fraction) || (before && after)) return null;
  const amount = Number(whole.replaceAll(',', '') + fraction.padEnd(2, '0'));
  return cents(before || after ? -amount : amount);
}

/** "1234.50": for files and form fields. */
export function toDecimal(amount: Cents): string {
  const digits = String(Math.abs(amount)).padStart(3, '0');
  return `${amount < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** "$1,234.50", which is also how US Spanish writes it. */
export function formatDollars(amount: Cents): string {
  const grouped = toDecimal(cents(Math.abs(amount))).replace(/\B(?=(\d{3})+\.)/g, ',');
  return `${amount < 0 ? '−' : ''}$${grouped}`;
}
