import { US_STATES } from '@/lib/base/us-states';

/** By the first two digits of a FIPS code. */
export const STATES: Readonly<Record<string, string>> = Object.fromEntries(
  US_STATES.map(({ fips, name }) => [fips, name]),
);

export function stateName(fips: string): string {
  return STATES[fips.slice(0, 2)] ?? `State ${fips.slice(0, 2)}`;
}
