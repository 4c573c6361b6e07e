import type { Reading, Source } from '../reading';

export function looksLikeBai2(_text: string): boolean {
  return false;
}

export function readBai2(_source: Source): Reading<unknown> {
  throw new Error('Not built');
}
