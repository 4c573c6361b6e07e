/** A hold code can say that money came from a tax refund, so only its neutral category is ever kept. */
export const HOLD_CATEGORIES = [
  'bad-address',
  'under-a-dollar',
  'paid-ahead',
  'funds-clearing',
  'court-order',
  'under-review',
] as const;

export type HoldCategory = (typeof HOLD_CATEGORIES)[number];

export const DEFAULT_HOLD_CODES: Record<string, HoldCategory> = {
  SCBA: 'bad-address',
  SDOL: 'under-a-dollar',
  SFUT: 'paid-ahead',
  SNSF: 'funds-clearing',
  MJUI: 'court-order',
  MJUC: 'court-order',
};

export function holdCategory(code: string, codes: Readonly<Record<string, HoldCategory>>): HoldCategory {
  return Object.entries(codes).find(([known]) => known.toUpperCase() === code.toUpperCase())?.[1] ?? 'under-review';
}
