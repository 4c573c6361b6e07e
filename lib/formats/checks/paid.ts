import type { Reading, Source } from '../reading';

export async function looksLikePaidChecks(_source: Source): Promise<boolean> {
  return false;
}

export function readPaidChecks(_source: Source): Reading<unknown> {
  throw new Error('Not built');
}
