import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cents, formatDollars, toDecimal } from '@/lib/base/money';
import { SEEDED } from '@/test/support/state-files';
import { splitName } from './names';
import { checkRow } from './row';
import type { PayrollField } from './types';

const GOOD = { caseNumber: '7000005198', ssn: '300000048', lastName: 'Muñoz', payDate: '2026-12-18', amount: '1.00' };

/** The field's value, or the code of its error. */
function reading(field: PayrollField, text: string): unknown {
  const { values, problems } = checkRow({ ...GOOD, [field]: text });
  return problems.find((problem) => problem.field === field)?.code ?? values[field];
}

it.each([
  ['$1,234.50', 123450],
  [' 277 ', 27700],
  ['1234.5', 123450],
  ['USD 12.00', 1200],
  ['272.8300', 27283],
  ['1272.830', 127283],
  ['272.83000000000004', 27283],
  ['272.82999999999998', 27283],
  ['0.10000000000002274', 10],
  ['0', 0],
  ['$ -', 0],
  ['', 'amount-missing'],
  ['-25.00', 'amount-negative'],
  ['($25.00)', 'amount-negative'],
  ['25.00-', 'amount-negative'],
  ['−$25.00', 'amount-negative'],
  ['25.00 CR', 'amount-negative'],
  ['12.345', 'amount-fraction'],
  ['272.8299', 'amount-fraction'],
  ['1.250', 'amount-fraction'],
  ['1.234,50', 'amount-comma'],
  ['12,34', 'amount-comma'],
  ['27283', 'amount-may-be-cents'],
  ['10000000.00', 'amount-too-large'],
  ['=B2*0.5', 'amount-formula'],
  ['#REF!', 'amount-formula'],
  ['1,23,4.00', 'amount-invalid'],
  ['€12.00', 'amount-invalid'],
  ['2.37E+02', 'amount-invalid'],
  ['50%', 'amount-invalid'],
])('reads the amount %j as %j', (text, value) => expect(reading('amount', text)).toBe(value));

it('reads back any amount, and any sum that floats made of two', () => {
  fc.assert(
    fc.property(fc.nat(9_999_999), fc.nat(9_999_999), (a, b) => {
      expect(reading('amount', toDecimal(cents(a)))).toBe(a);
      expect(reading('amount', formatDollars(cents(a)))).toBe(a);
      const total = String(a / 100 + b / 100);
      if (total.includes('.')) expect(reading('amount', total)).toBe(a + b);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

it.each([
  '12/18/26',
  '12-18-2026',
  '12.18.2026',
  '20261218',
  '12182026',
  '121826',
  '261218',
  '46374',
  '46374.5',
  '18-Dec-26',
  'Dec-18-2026',
  'Friday, December 18th, 2026',
  '12/18/2026 2:30 PM',
  '2026-12-18T23:00:00-05:00',
])('reads the pay date %j', (text) => expect(reading('payDate', text)).toBe('2026-12-18'));

it.each([
  ['payDate', '2026-02-30', 'date-invalid'],
  ['payDate', '18/12/2026', 'date-invalid'],
  ['payDate', '1/1/1900', 'date-invalid'],
  ['payDate', '01.02.2027', 'date-ambiguous'],
  ['payDate', '111210', 'date-ambiguous'],
  ['payDate', '1082027', '2027-01-08'],
  ['caseNumber', '00ab-12', '00AB12'],
  ['caseNumber', '="0070001"', '0070001'],
  ['caseNumber', '7,000,005,198', '7000005198'],
  ['caseNumber', '7.00001E+09', 'number-rounded'],
  ['caseNumber', '7000005198 7000005772', 'number-invalid'],
  ['caseNumber', '1'.repeat(21), 'number-invalid'],
  ['caseNumber', 'pending', 'number-invalid'],
  ['caseNumber', '', 'case-missing'],
  ['ssn', '12000066', '012000066'],
  ['ssn', '300–00–0048', '300000048'],
  ['ssn', '300 000 048', '300000048'],
  ['caseNumber', '7.000.005.198', '7000005198'],
  ['ssn', '3E+08', 'number-rounded'],
  ['ssn', '999999999', 'ssn-invalid'],
  ['medical', 'W', false],
  ['medical', 'TRUE', true],
  ['medical', 'maybe', 'flag-invalid'],
  ['terminated', '12/11/2026', true],
  ['terminated', 'Active', false],
  ['lumpSum', 'x', true],
] as const)('reads the %s %j as %j', (field, text, value) => expect(reading(field, text)).toBe(value));

it('takes a masked SSN only with a name', () => {
  expect(checkRow({ ...GOOD, ssn: 'XXX-XX-0048' })).toMatchObject({
    status: 'warning',
    values: { ssn: null, ssnLast4: '0048' },
    problems: [{ code: 'ssn-masked' }],
  });
  expect(checkRow({ ...GOOD, ssn: '***-**-0048', lastName: '' }).problems).toMatchObject([
    { code: 'employee-missing' },
  ]);
});

it('gives the values that it could read beside each error', () => {
  expect(checkRow({ ...GOOD, payDate: 'soon' })).toMatchObject({
    status: 'error',
    values: { amount: 100, caseNumber: '7000005198' },
    problems: [{ severity: 'error', field: 'payDate', code: 'date-invalid', params: { value: '"soon"' } }],
  });
});

it.each(['300000048', '300-00-0048', '300 00 0048', '12000066', '300,000,048', 'x300000048'])(
  'never repeats %j from a wrong column',
  (ssn) => {
    const { problems } = checkRow({ caseNumber: `${ssn}?`, payDate: ssn, amount: ssn, medical: ssn });
    expect(problems.length).toBeGreaterThan(3);
    expect(JSON.stringify(problems)).not.toMatch(/300\D?00|12000/);
  },
);

it.each([
  ['Muñoz, Lena M', 'Muñoz', 'Lena M'],
  ['Lena M. Muñoz', 'Muñoz', 'Lena M.'],
  ['Omar Lund, Jr.', 'Lund', 'Omar'],
  ['Ana de la Cruz', 'de la Cruz', 'Ana'],
  ['Goh', 'Goh', ''],
])('splits %j', (whole, lastName, firstName) => expect(splitName(whole)).toEqual({ lastName, firstName }));
