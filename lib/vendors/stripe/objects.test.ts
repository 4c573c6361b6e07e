import { expect, test } from 'vitest';
import { toReversals } from './objects';

test.each([
  ['succeeded', [false]],
  ['failed', [true]],
  ['canceled', [true]],
  ['pending', []],
  ['requires_action', []],
  [null, []],
])('a refund that is %s is listed with restored %j', (status, restored) => {
  const reversals = toReversals([{ id: 're_1', amount: 500, reason: null, status }], []);
  expect(reversals.map((reversal) => reversal.restored)).toEqual(restored);
});

test.each([
  ['warning_under_review', [], []],
  ['warning_closed', [], []],
  ['needs_response', [], [false]],
  ['appeal_under_review', [-500], [false]],
  ['won', [-500], [true]],
  ['prevented', [], []],
  ['prevented', [-500], [false]],
  ['not_invented_yet', [-500], [false]],
  ['not_invented_yet', [-500, 500], [true]],
])('a dispute that is %s and moved %j is listed with restored %j', (status, moves, restored) => {
  const balance_transactions = moves.map((amount) => ({ amount }));
  const reversals = toReversals([], [{ id: 'du_1', amount: 500, reason: 'general', status, balance_transactions }]);
  expect(reversals.map((reversal) => reversal.restored)).toEqual(restored);
});
