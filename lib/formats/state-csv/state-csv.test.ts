import { describe, expect, it } from 'vitest';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { readOptions } from '@/lib/formats/state';
import { WRITING, bytesOf, fixture, fixtureLines, inBatches, readWith } from '@/test/support/state-files';
import { csv } from '.';
import { readCases } from './cases';
import { readPeople } from './people';

const expected = JSON.parse(fixture('expected.json').toString()).state;
const people = fixtureLines('state/people.csv');
const cases = fixtureLines('state/cases.csv');

/** The header and first row, with one cell replaced. */
function withCell([header, row]: string[], heading: string, cell: string): string[] {
  return [header!, row!.split(',').with(header!.split(',').indexOf(heading), cell).join(',')];
}

describe('people', () => {
  it('reads the sample', async () => {
    const { items, report } = await readWith(readPeople, people);
    expect(report).toMatchObject({ records: expected.people, problems: [] });
    expect(items[57]).toEqual({
      line: 59,
      participantId: '300000005712',
      lastName: 'Muñoz',
      firstName: 'Tess',
      middleInitial: 'M',
      ssn: '300000059',
      birthDate: '1993-06-28',
      address: { line1: '637 Example St', line2: '', city: 'Sampleton', state: 'OH', zip: '43598' },
      phone: '6145550158',
      language: 'en',
      protected: false,
      debitBlocked: true,
    });
  });

  const text = `${people.join('\n')}\n`;
  it.each([
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${text.replaceAll(',', '\t')}`, 'utf16le')],
    ['UTF-16BE with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['semicolons, CRLF and Ctrl-Z', `\ufeff${text.replaceAll(',', ' ; ').replaceAll('\n', '\r\n')}\x1a`],
    ['decomposed accents', text.normalize('NFD')],
    ['reversed columns', people.map((line) => line.split(',').reverse().join(','))],
    ['no last line break', text.trimEnd()],
    ['a row given twice', [...people, people[1]!]],
  ])('reads the same file in %s', async (_, content) => {
    const plain = await readWith(readPeople, people);
    const { fingerprint, records } = plain.report;
    expect(await readWith(readPeople, content)).toMatchObject({
      items: plain.items,
      errors: [],
      report: { fingerprint, records },
    });
  });

  it.each(['8/5/1975', '08-05-1975', '19750805', '1975/08/05', '"Aug 5, 1975"', '5-Aug-1975', '8/5/1975 0:00'])(
    'reads the date %s',
    async (cell) => {
      const { items } = await readWith(readPeople, withCell(people, 'birth_date', cell));
      expect(items[0]?.birthDate).toBe('1975-08-05');
    },
  );

  it.each([
    ['ssn', '012-00-0006', { ssn: '012000006' }],
    ['ssn', '12000006', { ssn: '012000006' }],
    ['ssn', '12000006.0', { ssn: '012000006' }],
    ['ssn', '="012000006"', { ssn: '012000006' }],
    ['ssn', '', { ssn: null }],
    ['ssn', '000-00-0000', { ssn: null }],
    ['zip', '2134', { address: { zip: '02134' } }],
    ['zip', '43483-1234', { address: { zip: '434831234' } }],
    ['phone', '+1 (614) 555-0101', { phone: '6145550101' }],
    ['language', 'Spanish', { language: 'es' }],
    ['protected', 'TRUE', { protected: true }],
  ])('reads %s %j', async (heading, cell, person) => {
    expect((await readWith(readPeople, withCell(people, heading, cell))).items).toMatchObject([person]);
  });

  it.each([
    ['participant_id', '3E+11', 'rounded'],
    ['participant_id', '30000000011', '11 digits'],
    ['ssn', '3000000021', 'not an SSN'],
    ['ssn', '666666666', 'not an SSN'],
    ['ssn', '0002', 'not an SSN'],
    ['birth_date', '8/5/75', 'century'],
    ['birth_date', '25/08/1975', 'MM/DD/YYYY'],
    ['birth_date', '05.08.1975', 'MM/DD/YYYY'],
    ['birth_date', '300-00-0002', '"…0002"'],
    ['phone', '555-0101', 'ten digits'],
    ['protected', '', 'Y or N'],
  ])('refuses %s %j', async (field, cell, cause) => {
    const { report } = await readWith(readPeople, withCell(people, field, cell));
    expect(report.problems).toEqual([{ severity: 'error', line: 2, field, message: expect.stringContaining(cause) }]);
  });

  it('refuses a participant given twice with different values', async () => {
    const { errors } = await readWith(readPeople, [...people, people[1]!.replace(',N,N', ',Y,N')]);
    expect(errors).toEqual(['120 participant_id']);
  });

  it('refuses a row cut off anywhere, whichever column is last', async () => {
    const [header, row] = people.slice(0, 2).map((line) => line.split(','));
    for (const last of header!.keys()) {
      const rotated = (cells: string[]): string => [...cells.slice(last + 1), ...cells.slice(0, last + 1)].join(',');
      // A row that begins with an empty cell is still blank after one character.
      for (let cut = 2; cut < rotated(row!).length; cut++) {
        const content = `${rotated(header!)}\n${rotated(row!).slice(0, cut)}`;
        expect((await readWith(readPeople, content)).errors, content).not.toEqual([]);
      }
    }
  });
});

describe('cases', () => {
  it('reads the sample, with or without the zeros of its county codes', async () => {
    const plain = await readWith(readCases, cases);
    expect(plain.report).toMatchObject({ records: expected.orders, problems: [] });
    expect(plain.items[7]).toEqual({
      line: 9,
      caseNumber: '7000001517',
      orderNumber: 'JU8847974',
      orderState: 'OH',
      countyCode: '011',
      status: 'closed',
      program: 'iv-d',
      payerId: '300000001296',
      payeeId: '300000001442',
    });
    expect(
      await readWith(
        readCases,
        cases.map((line) => line.replace('OH,0', 'oh,')),
      ),
    ).toEqual(plain);
  });

  it.each([
    ['case_number', '7.00001E+09'],
    ['case_number', '0000000000'],
    ['order_number', 'DR12345678901'],
    ['order_number', '1.2E+11'],
    ['status', 'pending'],
    ['payee_id', '300000000114'],
  ])('refuses %s %j', async (heading, cell) => {
    expect((await readWith(readCases, withCell(cases, heading, cell))).errors).toEqual([`2 ${heading}`]);
  });

  it('refuses an order given twice with different values', async () => {
    expect((await readWith(readCases, [...cases, cases[1]!.replace('open', 'closed')])).errors).toEqual([
      '63 order_number',
    ]);
  });
});

it('lists the types of row that a file may have', async () => {
  const lines = fixtureLines('state-csv/disbursements.csv').map((line) => line.replace(/^payee/, 'paid'));
  const { report } = await readWith(csv.readers.disbursements, lines, readOptions('csv'));
  expect(report.problems[0].message).toBe('"paid" is not payee, interstate or total. Correct it.');
});

it('writes returns a row a line, with control totals last', async () => {
  const returned = {
    trackingNumber: '0000000042',
    receiptNumber: null,
    confirmation: '4821930117',
    caseNumber: '7000005198',
    orderNumber: 'DR4281275',
    amount: cents(27205),
    reasonCode: 'R01',
    reason: '=No funds,\nsaid the bank',
    postedOn: day('2026-12-21'),
    returnedOn: day('2026-12-23'),
  };
  const row = `return,0000000042,,4821930117,7000005198,DR4281275,272.05,R01,"'=No funds, said the bank",2026-12-21,2026-12-23,,`;
  expect(
    (await bytesOf(csv.writers.returns.write(inBatches([returned], [], [returned]), WRITING))).toString().split('\n'),
  ).toEqual([
    'record,tracking_number,receipt_number,confirmation,case_number,order_number,amount,reason_code,reason,posted_date,returned_date,line_count,total_amount',
    row,
    row,
    'total,,,,,,,,,,,2,544.10',
    '',
  ]);
});
