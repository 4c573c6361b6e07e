import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cents } from '@/lib/base/money';
import { SEEDED } from '@/test/support/state-files';
import { layout } from './layout';
import { coded, digits, identifier, money, text } from './meanings';
import { formatRecord, parseRecord } from './record';

const signed = layout(5, { amount: ['AMT', 1, 'S9(03)V99', money] });
const mixed = layout(20, {
  name: ['NAME', 1, 'X(05)', text],
  id: ['ID', 7, '9(03)', digits],
  order: ['ORDER', 10, 'X(03)', identifier],
  amount: ['AMT', 13, '9(02)V99', money],
});
const values = { name: 'Muñoz-Reyes', id: '007', order: 'A1', amount: cents(5) };

it.each([
  ['0012{', 120],
  ['0012A', 121],
  ['0012I', 129],
  ['0012}', -120],
  ['0012J', -121],
  ['0012R', -129],
  ['00123', 123],
  ['0000}', 0],
])('reads %s as %i cents', (raw, amount) => expect(parseRecord(signed, raw)).toEqual({ values: { amount } }));

it.each(['     ', '0012', ' 0012', '0012S', '-0012', '1e100'])('refuses the amount %j', (raw) => {
  expect(parseRecord(signed, raw)).toMatchObject({ faults: [{ field: 'AMT' }] });
});

it('reads back every signed amount that it writes', () => {
  fc.assert(
    fc.property(fc.integer({ min: -99_999, max: 99_999 }).map(cents), (amount) => {
      expect(parseRecord(signed, formatRecord(signed, { amount }))).toEqual({ values: { amount } });
    }),
    SEEDED,
  );
});

it('transliterates and cuts text, and fills the gaps', () => {
  expect(formatRecord(mixed, values)).toBe('MUNOZ 007A1 0005    ');
});

it.each([
  [{ id: '07' }, 'ID'],
  [{ id: '0007' }, 'ID'],
  [{ order: 'A123' }, 'ORDER'],
  [{ order: 'Ñ' }, 'ORDER'],
  [{ amount: cents(10_000) }, 'AMT'],
  [{ amount: cents(-1) }, 'AMT'],
])('will not write %j', (change, field) => {
  expect(() => formatRecord(mixed, { ...values, ...change })).toThrow(new RegExp(`^${field} takes`));
});

it('pads a short code, and will not write a value that has no code or a long one', () => {
  const ways = layout(9, { way: ['WAY', 1, 'X(03)', coded({ phone: 'PH', agent: 'AGENT' })] });
  expect(parseRecord(ways, formatRecord(ways, { way: 'phone' }))).toEqual({ values: { way: 'phone' } });
  expect(() => formatRecord(ways, { way: 'agent' })).toThrow('WAY has no code for agent');
  expect(() => formatRecord(ways, { way: 'web' })).toThrow('WAY has no code for web');
});

it('refuses a layout whose fields overlap or pass the end', () => {
  expect(() => layout(9, { a: ['A', 1, 'X(03)', text], b: ['B', 3, 'X', text] })).toThrow('a overruns');
  expect(() => layout(2, { a: ['A', 1, 'X(03)', text] })).toThrow('a overruns');
});
