import { expect, test } from 'vitest';
import { frequencyName, itemName } from './state-words';

test('a known item is translated, by its code or its name, and any other is put in sentence case', () => {
  expect(itemName('es', { code: 'CHSP', name: 'CURRENT SUPPORT' })).toBe('Manutención infantil');
  expect(itemName('es', { code: 'XXXX', name: 'SPOUSAL SUPPORT' })).toBe('Manutención conyugal');
  expect(itemName('es', { code: 'GENT', name: 'GENETIC TEST COSTS' })).toBe('Genetic test costs');
});

test('a frequency is known however it is hyphenated', () => {
  expect(frequencyName('es', 'BI-WEEKLY')).toBe('cada dos semanas');
  expect(frequencyName('en', 'ONE TIME')).toBe('one time');
});
