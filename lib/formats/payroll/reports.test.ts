import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { day } from '@/lib/base/day';
import { cents, toDecimal } from '@/lib/base/money';
import { outcome, summary } from '@/test/support/payroll-files';
import { SEEDED } from '@/test/support/state-files';

const HEADER = 'Employee,SSN,Case #,Pay Date,Amount';
const LENA = 'Lena Muñoz,300-00-0048,7000005198,12/18/26';
const DANA = 'Dana Jessup,300-00-0054,7000005772,12/18/26';
const IVO = 'Ivo Kowal,300-00-0078,7000008380,12/18/26';
const TWO = [HEADER, `${LENA},100.00`, `${DANA},50.25`];

describe('columns', () => {
  it.each([
    'File #,Payroll Name,Tax ID (SSN),Case ID,Period End Date,Pay Date,Gross Pay,Deduction Amount,YTD Amount,Admin Fee',
    'Employee ID,Full Name,SS No.,Case No,Hire Date,Check Dt,Net Pay,Cur Amt,Balance,Check Number',
    'EE Code,EmployeeName,Social Security Number,Remittance ID,Period Start,Date,Order Amount,Child Support,QTD,Fee',
    'ID,NCP Name,NCP SSN (no dashes),SETS Case Number,DOB,Pay Date (MM/DD/YYYY),Amount Due,Payment Amount ($),Net,FIPS',
  ])('finds the deduction among %s', async (header) => {
    const row = '1000123,"Muñoz, Lena",300000048,7000005198,12/12/26,12/18/26,2000.00,272.83,5000.00,2.00';
    expect((await outcome('rows', [header, row])).rows).toMatchObject([
      {
        status: 'ready',
        values: { caseNumber: '7000005198', ssn: '300000048', lastName: 'Muñoz', payDate: '2026-12-18', amount: 27283 },
      },
    ]);
  });

  it('joins a header that is stacked on two lines', async () => {
    const content = ['Employee,Social,Case,Pay,Amount', 'Name,Security,Number,Date,Withheld', `${LENA},1.00`];
    expect(await summary(content)).toEqual({ paid: [100], problems: [] });
    expect(await summary(content.with(0, 'Payroll,Social,Case,Check,Current'))).toEqual({ paid: [100], problems: [] });
  });

  it.each([
    ['Employee,,Court order,Pay,Withholding,', 'Name,SSN,Case #,Date,Amount,YTD'],
    ['Employee,,Case,,Withheld', 'Name,SSN,Case #,Pay Date,Amount'],
    ['Employee,Pay date', 'Name,SSN,Case #,Pay Date,Amount'],
  ])('reads the headings under %s', async (...header) => {
    expect(await summary([...header, `${LENA},1.00`])).toEqual({ paid: [100], problems: [] });
  });

  it('asks about support that is split under one merged heading, and says what the answer leaves unpaid', async () => {
    const content = ['Employee,SSN,Case #,Pay Date,Child Support,', ',,,,Current,Arrears', `${LENA},100.00,20.00`];
    const { question } = await outcome('question', content);
    expect(question.doubts).toMatchObject([{ field: 'amount', candidates: [4, 5] }]);
    expect(await summary(content, { columns: { [question.signature]: { amount: 4 } } })).toEqual({
      paid: [10000],
      problems: ['2 column-unpaid'],
    });
  });

  it('does not pay an amount that stands under "YTD"', async () => {
    const content = ['Employee,SSN,Case #,Pay Date,YTD,', ',,,,Amount,Fee', `${LENA},900.00,20.00`];
    expect((await outcome('question', content)).question.doubts).toMatchObject([{ field: 'amount', candidates: [] }]);
  });

  it('offers a pay date that is merged down its column for the rows below', async () => {
    const content = [HEADER, `${LENA},1.00`, `${DANA.replace('12/18/26', '')},2.00`];
    expect(await outcome('needs-pay-date', content)).toMatchObject({ suggestion: '2026-12-18' });
    const { rows } = await outcome('rows', content, { payDate: day('2026-12-11') });
    expect(rows.map(({ values }) => values.payDate)).toEqual(['2026-12-18', '2026-12-11']);
  });

  it('asks between two amounts with a masked preview, and remembers the answer for the next export', async () => {
    const { question } = await outcome('question', [`${HEADER},Child Support`, `${LENA},900.00,100.00`]);
    expect(question).toMatchObject({
      line: 1,
      doubts: [{ field: 'amount', why: 'several', required: true, candidates: [4, 5] }],
      preview: [{ line: 2, cells: ['Lena Muñoz', '•••••0048', '7000005198', '12/18/26', '900.00', '100.00'] }],
    });
    const next = ['Title', `${HEADER},CHILD_SUPPORT,`, `${DANA},800.00,75.00,`].map((line) =>
      line.replaceAll(',', ';'),
    );
    expect((await summary(next, { columns: { [question.signature]: { amount: 5 } } })).paid).toEqual([7500]);
    for (const amount of [null, 99]) await outcome('question', next, { columns: { [question.signature]: { amount } } });
  });

  it('asks when support is split over columns, unless the others are empty', async () => {
    const { question } = await outcome('question', [`${HEADER},Arrears`, `${LENA},100.00,20.00`]);
    expect(question.doubts).toMatchObject([{ field: 'amount', candidates: [4, 5] }]);
    expect((await summary([`${HEADER},Arrears`, `${LENA},100.00,0.00`])).paid).toEqual([10000]);
  });

  it('never offers an employee ID as the case number, or gross pay as the amount', async () => {
    const { question } = await outcome('question', ['Name,SSN,Employee ID,Pay Date,Gross Pay', `${LENA},900.00`]);
    expect(question.doubts).toMatchObject([
      { field: 'caseNumber', candidates: [] },
      { field: 'amount', candidates: [] },
    ]);
  });

  it('asks about a file with no header, and then pays its first row too', async () => {
    const content = TWO.slice(1);
    const { question } = await outcome('question', content);
    const candidates = Object.fromEntries(question.doubts.map((doubt) => [doubt.field, doubt.candidates]));
    expect(candidates).toMatchObject({ ssn: [1], payDate: [3], amount: [4] });
    const answer = { fullName: 0, ssn: 1, caseNumber: 2, payDate: 3, amount: 4 };
    expect(await summary(content, { columns: { [question.signature]: answer } })).toEqual({
      paid: [10000, 5025],
      problems: [],
    });
  });

  it('asks for a missing pay date, and never puts it in place of a given one', async () => {
    const content = ['Check date: 12/18/2026', 'Case,SSN,Amount', '7000005198,300000048,1.00'];
    expect(await outcome('needs-pay-date', content)).toMatchObject({ line: 2, suggestion: '2026-12-18' });
    const answers = { payDate: day('2026-12-11') };
    expect((await outcome('rows', content, answers)).rows[0]!.values.payDate).toBe('2026-12-11');
    const partly = [...TWO, `${IVO.replace('12/18/26', '')},1.00`];
    expect((await summary(partly, answers)).problems).toEqual(['4 date-missing']);
  });
});

describe('amounts', () => {
  const whole = [HEADER, `${LENA},27283`, `${DANA},950`];

  it('asks whether large whole numbers are cents', async () => {
    const { question } = await outcome('question', whole);
    expect(question).toMatchObject({ asksUnit: true, doubts: [] });
    expect((await summary(whole, { columns: { [question.signature]: { unit: 'cents' } } })).paid).toEqual([27283, 950]);
    expect((await summary(whole, { columns: { [question.signature]: { unit: 'dollars' } } })).paid).toEqual([
      2728300, 95000,
    ]);
  });

  it('needs no answer when the heading or the size settles it', async () => {
    expect((await summary(whole.with(0, `${HEADER} in cents`))).paid).toEqual([27283, 950]);
    expect((await summary([HEADER, `${LENA},250`, `${DANA},75`])).paid).toEqual([25000, 7500]);
  });

  it("quotes a formula's unrounded result so that it can be recognized", async () => {
    const { rows } = await outcome('rows', [HEADER, `${LENA},${1000 / 3}`]);
    expect(rows[0]!.problems).toMatchObject([{ code: 'amount-fraction', params: { value: '"333.333…"' } }]);
  });

  it('reads decimal commas only as a whole column', async () => {
    expect(await summary([HEADER, `${LENA},"1.234,50"`, `${DANA},"50,25"`, `${IVO},"1,234"`])).toEqual({
      paid: [123450, 5025],
      problems: ['4 amount-fraction'],
    });
    expect((await summary([...TWO, `${IVO},"12,34"`])).problems).toEqual(['4 amount-comma']);
  });
});

describe('totals', () => {
  it.each([
    'Total,,,,150.25',
    ',,,,$150.25',
    'Grand Total:,2,,,150.25',
    'Total,150.25',
    'Total withheld: $150.25',
    '2 employees,,,,150.25',
    ',,7000005772 Total,,150.25',
  ])('checks %j and never pays it', async (total) => {
    expect(await summary([...TWO, total])).toEqual({ paid: [10000, 5025], problems: [] });
    const wrong = await summary([...TWO, total.replace('150', '160')]);
    expect(wrong.paid).toEqual([10000, 5025]);
    expect(wrong.problems[0]).toMatch(/^4 (total-disagrees|case-missing)$/);
  });

  it('follows subtotals through page headers, rules and footers', async () => {
    const page = ['Page 2 of 2,,,,', HEADER, '-----,-----,-----,-----,-----', 'Department: Forge'];
    const report = [
      ...TWO,
      'Subtotal,,,,150.25',
      ...page,
      `${IVO},9.00`,
      'Dept total,,,,9.00',
      'Grand total,,,,159.25',
    ];
    expect(await summary([...report, 'Employee count,,,,3', 'Printed 12/19/2026 by J. Doe'])).toEqual({
      paid: [10000, 5025, 900],
      problems: [],
    });
    const { problems } = await outcome('rows', report.with(-1, 'Grand total,,,,9.00'));
    expect(problems).toMatchObject([{ severity: 'error', line: 11, params: { statedCents: 900, sumCents: 15925 } }]);
  });

  it('checks a total that stands above its rows', async () => {
    expect((await summary(TWO.toSpliced(1, 0, 'Total,,,,150.25'))).problems).toEqual([]);
    expect((await summary(TWO.toSpliced(1, 0, 'Total,,,,100.00'))).problems).toEqual(['2 total-disagrees']);
  });

  it("tells an employee's subtotal from an employee called Total", async () => {
    const subtotal = 'Employee total,300-00-0048,7000005198,,100.00';
    const person = `${DANA.replace('Jessup', 'Total')},100.00`;
    expect(await summary([HEADER, `${LENA},100.00`, subtotal, person])).toEqual({ paid: [10000, 10000], problems: [] });
  });

  it('does not take a second payment with its name left blank for a total', async () => {
    expect((await summary([HEADER, `${LENA},100.00`, ',,,12/25/26,100.00'])).problems).toContain('3 case-missing');
  });

  it('says when a total could not be checked', async () => {
    const { problems } = await summary([...TWO, `${IVO},(5.00)`, 'Total,,,,145.25']);
    expect(problems).toEqual(['4 amount-negative', '5 total-unchecked']);
  });

  it('pays every row once, however the rows are grouped', async () => {
    const groups = fc.array(fc.array(fc.integer({ min: 1, max: 500_000 }), { minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(groups, fc.constantFrom('Subtotal', ''), async (amounts, label) => {
        const total = (some: number[]): string => toDecimal(cents(some.reduce((a, b) => a + b)));
        const body = amounts.flatMap((group, g) => [
          HEADER,
          ...group.map((amount, i) => `Kit Goh,300000114,70000${g}${i},12/18/26,${total([amount])}`),
          `${label},,,,${total(group)}`,
        ]);
        expect(await summary([...body, `Total,,,,${total(amounts.flat())}`])).toEqual({
          paid: amounts.flat(),
          problems: [],
        });
      }),
      SEEDED,
    );
  });
});

describe('rows', () => {
  it.each([
    ['an unquoted comma', [...TWO, `${IVO},$1,234.50`], '4 row-long'],
    ['an unquoted comma before a blank', [`${HEADER},Note,More`, `${IVO},1,234.50,,`], '2 row-long'],
    ['a file cut off in an amount', `${TWO.join('\n')}\n${IVO},36`, '4 row-cut-off'],
    ['a file cut off in a row', `${TWO.join('\n')}\nIvo Kowal,300-00-0078,70`, '4 row-cut-off'],
    ['a fee', [`${HEADER},Deduction Type`, `${IVO},2.00,Admin Fee`], '2 row-not-support'],
  ])('takes the amount from a row with %s', async (_, content, problem) => {
    expect((await summary(content)).problems).toEqual([problem]);
    expect((await outcome('rows', content)).rows.at(-1)).toMatchObject({ status: 'error', cells: { amount: '' } });
  });

  it('loses no payment that is above the header, has another separator or lacks its amount', async () => {
    const content = [`${IVO},9.00`, ...TWO, `${IVO},1.00`.replaceAll(',', ';'), `${IVO},`];
    const { rows } = await outcome('rows', content);
    expect(rows.map(({ line, status }) => `${line} ${status}`)).toEqual([
      '1 ready',
      '3 ready',
      '4 ready',
      '5 error',
      '6 error',
    ]);
  });

  it('reads a second table by its own header', async () => {
    const second = ['Amount,Case,SSN,Pay Date', '9.00,7000008380,300000078,12/18/26'];
    expect(await summary([...TWO, '', ...second])).toEqual({ paid: [10000, 5025, 900], problems: [] });
  });

  it('warns of a repeated row', async () => {
    expect((await summary([...TWO, TWO[1]!])).problems).toEqual(['4 row-repeated']);
  });
});
