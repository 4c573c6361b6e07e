import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toEbcdic } from '../fixed-width/ebcdic';
import { identify } from '../inbound';
import { hasError } from '../reading';
import { bytesSource, readAll } from '../source';
import { readBai2 } from './read';
import { writeBai2 } from './write';

const LINES = [
  '01,231380104,SDU,261222,0500,7,80,,2/',
  '02,SDU,231380104,1,261221,2400,,2/',
  '03,0001234567,,010,-1000,,,100,9000,2,S,9000,0,0,015/',
  '88,+5500,,/',
  '16,115,4000,D,2,0,1000,1,3000,B1,,/',
  '16,165,5000,V,261221,/',
  '88,B2,000123,RIVERBEND, INC. A/P',
  '88,WEEK 51',
  '16,890,,,,,Holiday hours apply',
  '16,475,2500,,B3,100001/',
  '49,25000,9/',
  '98,25000,1,11/',
  '02,SDU,231380104,1,261222,1000,,3/',
  '03,0001234567,,,,,/',
  '16,165,700,Z,,,/',
  '49,700,3/',
  '98,700,1,5/',
  '99,25700,2,18/',
];

const read = (content: string | Buffer) => readAll(readBai2(bytesSource(content)));

test('a statement is read through its continuations and funds types, however it is framed', async () => {
  const { items, report } = await read(LINES.join('\n'));
  expect(items[0].head).toMatchObject({ date: '2026-12-21', opening: -1000, closing: 5500 });
  expect(items.map((item) => item.transaction)).toMatchObject([
    null,
    { amount: 4000, bankReference: 'B1' },
    { amount: 5000, customerReference: '000123', text: 'RIVERBEND INC. A/P WEEK 51' },
    { amount: -2500, customerReference: '100001' },
  ]);
  expect(report).toMatchObject({ records: 3, totalCents: 11_500, problems: [{ severity: 'warning', line: 13 }] });

  const blocked = LINES.map((line) => line.padEnd(80)).join('');
  const resent = LINES.with(0, '01,231380104,SDU,261223,0900,8,,,2/').join('\n');
  for (const content of [`\ufeff${LINES.join('\r\n')}\r\n\r\n\x1a`, blocked, toEbcdic(blocked), resent]) {
    expect(await identify(bytesSource(content))).toBe('statement');
    expect((await read(content)).report).toEqual(report);
  }
});

test.each([
  [1, '01,231380104,SDU,261222,0500,7,80,,3/', 'version'],
  [2, '02,SDU,231380104,1,261321,2400,,2/', 'as-of date'],
  [5, '16,115,40.00,,B1,,/', 'amount'],
  [5, '16,115,4000,X,B1,,/', 'funds type'],
  [5, '16,015,4000,,B1,,/', 'type code'],
  [5, '03,0001234567,,,,,/', 'record type'],
  [11, '49,25001,9/', 'control total'],
  [12, '98,25000,2,11/', 'number of accounts'],
  [18, '99,25700,2,17/', 'number of records'],
  [19, LINES[0], 'record type'],
])('line %i as %s is one error, in the %s', async (line, text, field) => {
  const { report } = await read(LINES.toSpliced(line - 1, 1, text).join('\n'));
  expect(report.problems.filter((problem) => problem.severity === 'error')).toMatchObject([{ line, field }]);
});

test('a trailer’s wrong total is told in dollars, and a count as long as an account’s number is masked', async () => {
  const { report } = await read(LINES.with(10, '49,25001,300000048/').join('\n'));
  expect(report.problems.slice(0, 2).map(({ message }) => message)).toEqual([
    expect.stringContaining('gives $250.01, and its records make it $250.00.'),
    expect.stringContaining('gives "…0048", and its records make it 9.'),
  ]);
});

test('what is written is read back, and no line of it can be lost unseen', async () => {
  const transaction = fc.record({
    amount: fc.integer({ min: -1e9, max: 1e9 }).filter(Boolean),
    text: fc.string({ unit: 'binary' }),
  });
  const statements = fc.tuple(fc.integer(), fc.array(transaction), fc.nat());
  await fc.assert(
    fc.asyncProperty(statements, async ([opening, moves, lost]) => {
      const transactions = moves.map((move) => ({
        ...move,
        typeCode: move.amount > 0 ? '165' : '455',
        bankReference: move.text,
        customerReference: '',
      }));
      const file = writeBai2({
        routingNumber: '231380104',
        accountNumber: '1234',
        date: '2026-12-21',
        opening,
        transactions,
      });
      const { items, report } = await read(file);
      expect(report.problems).toEqual([]);
      expect(items.slice(1).map((item) => item.transaction.amount)).toEqual(moves.map((move) => move.amount));
      const lines = file.trimEnd().split('\n');
      expect(hasError((await read(lines.toSpliced(lost % lines.length, 1).join('\n'))).report.problems)).toBe(true);
    }),
    { seed: 1, numRuns: 50 },
  );
});
