import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { fixture } from '@/test/support/state-files';
import { readNewHires } from './read';

const SAMPLE = fixture('new-hires/new-hires.csv').toString();
const [HEADER, JOSE, ERIN] = SAMPLE.split('\n');

const read = (lines: string[], answers?) => readNewHires(Buffer.from(`${lines.join('\n')}\n`), answers);
const cellsOf = (result) => result.rows.map((row) => row.cells);

test('a workbook with a title, numbers for text and serial dates says what the CSV says', async () => {
  const book = XLSX.utils.book_new();
  const rows = [
    ['New hire report'],
    HEADER.split(','),
    JOSE.split(','),
    ['Erin', '', "O'Brien Jr.", 30007002, 31353, 'P.O. Box 77', '', 'St. Sample', 'MA', 1002, 46371],
    ['Total employees', '', 2],
  ];
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), 'Hires');
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['Ask Pat']]), 'Notes');
  const result = await readNewHires(XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
  expect(cellsOf(result)).toEqual(cellsOf(await read([HEADER, JOSE, ERIN])));
  expect(result).toMatchObject({ rows: [{ line: 3, marks: [] }, { marks: ['ssn-padded'] }], unreadSheets: ['Notes'] });
});

test("a name and an address may each be one column, and the employer's own are passed over", async () => {
  const result = await read([
    'Employer Address;Employer FEIN;Employee Name;Social Security Number;DOB;Home Address;Start Date',
    '1 Works Rd;00-1000001;Sato, Cal J;300007004;3/4/85;12 Elm St, Apt 4, New Alder, OH 43004;Dec 1, 2026',
  ]);
  expect(result.rows).toMatchObject([{ fein: '001000001' }]);
  expect(cellsOf(result)).toMatchObject([
    { firstName: 'Cal', middleName: 'J', lastName: 'Sato', birthDate: '1985-03-04', hiredOn: '2026-12-01' },
  ]);
  expect(cellsOf(result)).toMatchObject([{ line1: '12 Elm St, Apt 4', city: 'New Alder', state: 'OH', zip: '43004' }]);
});

test('a column that is not named is asked about, with SSNs masked', async () => {
  const lines = [HEADER.replace('Hire Date', 'Joined'), JOSE];
  const { question } = await read(lines);
  expect(question.doubts).toMatchObject([{ field: 'hiredOn', candidates: [10] }]);
  expect(JSON.stringify(question)).not.toContain('300-00');
  expect(cellsOf(await read(lines, { [question.signature]: { hiredOn: 10 } }))).toMatchObject([
    { hiredOn: '2026-12-14' },
  ]);
});

test('a row that slipped or was cut off is marked, and a file with nobody in it is refused', async () => {
  const slipped = await read([HEADER, JOSE, ERIN.replace('Box 77', 'Box 77, Rear'), JOSE]);
  expect(slipped.rows.map((row) => row.marks)).toEqual([[], ['misaligned'], []]);
  const cut = await readNewHires(Buffer.from(`${HEADER}\n${JOSE.replace('2026-12-14', '12/14/20')}`));
  expect(cut.rows[0].marks).toEqual(['cut-off']);
  expect(await read([HEADER])).toEqual({ outcome: 'refused', refusal: 'no-hires' });
  expect(await readNewHires(Buffer.from('%PDF-1.7'))).toMatchObject({ refusal: { code: 'file-pdf' } });
});

test('where the encoding was guessed, the rows with accents are marked', async () => {
  const marksOf = async (encoding) =>
    (await readNewHires(Buffer.from(`${HEADER}\n${JOSE}\n${ERIN}\n`, encoding))).rows.map((row) => row.marks);
  expect(await marksOf('latin1')).toEqual([['accents-guessed'], []]);
  expect(await marksOf('utf8')).toEqual([[], []]);
});
