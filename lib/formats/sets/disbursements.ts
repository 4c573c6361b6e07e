import type { Reading, Source } from '../reading';

export function looksLikeDisbursements(_text: string): boolean {
  return false;
}

export function readDisbursements(_source: Source): Reading<unknown> {
  throw new Error('Not built');
}
