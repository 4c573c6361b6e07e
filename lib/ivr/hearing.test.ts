import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LANGUAGES } from '@/lib/base/language';
import { cents, formatDollars } from '@/lib/base/money';
import { aloud } from './aloud';
import { amountIn, consentIn, optionIn, saysOnly, spelledIn } from './hearing';

test.each([
  ['$25.50', 2_550],
  ['200.', 20_000],
  ['1,200 dollars', 120_000],
  ['$25 and 5 cents', 2_505],
  ['a hundred and twenty five dollars', 12_500],
  ['two thousand three hundred', 230_000],
  ['doscientos treinta y cinco dólares con diez centavos', 23_510],
  ['two fifty', null],
  ['25 50', null],
  ['25.505', null],
  ['5 dollars and 150 cents', null],
  ['-5', null],
  ['all of it', null],
])('the amount in "%s" is %s', (words, amount) => {
  expect(amountIn(words)).toBe(amount);
});

test('any amount that the line says is understood when it is said back', () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 99_999_999 }),
    fc.constantFrom(...LANGUAGES),
    (amount, language) => {
      expect(amountIn(aloud(formatDollars(cents(amount)), language))).toBe(amount);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test('numbers and identifiers are read as they were spelled', () => {
  expect(['410-000 101.', 'four oh seven', 'uno dos 3', 'four bananas'].map((words) => spelledIn(words))).toEqual([
    '410000101',
    '407',
    '123',
    null,
  ]);
  expect(['A. B. 12 c', 'ab12c', 'I do not know'].map((words) => spelledIn(words, true))).toEqual([
    'AB12C',
    'AB12C',
    null,
  ]);
});

test('the longest phrase chooses, and a "no" never chooses what it denies', () => {
  const [pay, cancel, no] = [{ words: ['pay', 'payment'] }, { words: ['cancel a payment'] }, { words: ['no'] }];
  const choose = (words: string) => optionIn(words, [pay, cancel, no]);
  expect(['I want to PAY.', 'cancel a payment', 'no, do not pay', "don't pay", 'paying'].map(choose)).toEqual([
    pay,
    cancel,
    no,
    null,
    null,
  ]);
});

test('an order to pay is not found inside a doubt or a question', () => {
  const orders = (words: string) => saysOnly(words, ['pay now', 'sí', 'pagar ahora']);
  expect(['Yes, pay now please.', 'Sí, gracias'].filter(orders)).toHaveLength(2);
  expect(["I won't pay now", 'can I pay now', '¿Y si pago mañana?', 'yes, wait'].filter(orders)).toEqual([]);
});

test('only a plain yes is consent', () => {
  expect(['Yes.', 'I agree', 'Sí, acepto'].map(consentIn)).toEqual([true, true, true]);
  expect(['No', 'I do not agree', "yes, I don't"].map(consentIn)).toEqual([false, false, false]);
  expect(['one', 'yes but later', 'si me llaman', 'please'].map(consentIn)).toEqual([null, null, null, null]);
});
