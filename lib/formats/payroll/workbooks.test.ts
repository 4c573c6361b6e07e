import { deflateRawSync } from 'node:zlib';
import * as xlsx from '@e965/xlsx';
import { expect, it } from 'vitest';
import { LIMITS } from '@/lib/formats/spreadsheets/limits';
import { outcome, refusalOf, summary, workbook } from '@/test/support/payroll-files';
import { fixture } from '@/test/support/state-files';

const HEADER = ['Case', 'SSN', 'Pay Date', 'Amount'];
const DATE = { t: 'n', v: 46374, z: 'm/d/yy' };
const row = (amount: unknown, caseNumber: unknown = 7000005198): unknown[] => [
  caseNumber,
  12000066,
  { ...DATE },
  amount,
];

function zip(parts: Record<string, Buffer>, base?: Buffer): Buffer {
  const archive = base ? xlsx.CFB.read(base, { type: 'buffer' }) : xlsx.CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(parts)) xlsx.CFB.utils.cfb_add(archive, name, content);
  return xlsx.CFB.write(archive, { type: 'buffer', fileType: 'zip', compression: true });
}

it.each(['xlsx', 'xls', 'xlml', 'xlsb', 'ods'] as const)('reads numbers in %s by their values', async (bookType) => {
  const rows = [HEADER, row(0.1 + 0.2), row({ t: 'n', v: 272.83, z: '0' }), row({ t: 'n', v: 12.345, z: '0.00' })];
  const content = workbook({ Payroll: rows }, bookType);
  expect(await summary(content)).toEqual({ paid: [30, 27283], problems: ['4 amount-fraction'] });
  expect((await outcome('rows', content)).rows[0]).toMatchObject({
    sheet: 'Payroll',
    values: { ssn: '012000066', payDate: '2026-12-18' },
  });
});

it('takes what a format shows of zeros and dollars, and refuses digits that were lost', async () => {
  const rows = [
    row({ t: 'n', v: 12000, z: '#,##0.00' }, { t: 'n', v: 5198, z: '0000000000' }),
    row(1, 1234567890123450000),
    row(1, { t: 'n', v: 7000010000, z: '0.00E+00' }),
    row({ t: 'n', v: 0.5, z: '0%' }),
  ];
  const content = workbook({ Payroll: [HEADER, ...rows] });
  expect(await summary(content)).toEqual({
    paid: [1200000],
    problems: ['3 number-rounded', '4 number-rounded', '5 amount-invalid'],
  });
  expect((await outcome('rows', content)).rows[0]!.values.caseNumber).toBe('0000005198');
});

it("uses a formula's saved result, and never takes a missing one for zero", async () => {
  const rows = [row({ t: 'n', f: '5*2', v: 10 }), row({ t: 'n', f: '5*3' }), row({ t: 'e', f: '1/0', v: 7 })];
  expect(await summary(workbook({ Payroll: [HEADER, ...rows] }))).toEqual({
    paid: [1000],
    problems: ['3 amount-formula', '4 amount-formula'],
  });
});

it.each(['xlsx', 'xls'] as const)('counts dates from 1904 in an %s that says so', async (bookType) => {
  const rows = [HEADER, row(1).with(2, { ...DATE, v: 44912 }), row(2).with(2, 44912)];
  const content = workbook({ Payroll: rows }, bookType, (book) => (book.Workbook = { WBProps: { date1904: true } }));
  expect((await outcome('rows', content)).rows.map(({ values }) => values.payDate)).toEqual([
    '2026-12-18',
    '2026-12-18',
  ]);
});

it('reads every visible sheet of payments, and names the others', async () => {
  const sheets = {
    Notes: [['Ask Pat about the forge']],
    Hourly: [HEADER, row(1), row(2)],
    Salaried: [HEADER.toReversed(), row(3).toReversed(), [6, '', '', 'Grand total']],
    November: [HEADER, row(4)],
    Staff: [
      ['Name', 'SSN'],
      ['Kit Goh', 300000114],
    ],
    Empty: [],
  };
  const content = workbook(sheets, 'xlsx', (book) => {
    xlsx.utils.book_set_sheet_visibility(book, 'November', 1);
    book.Sheets.Hourly!['!rows'] = [{}, {}, { hidden: true }];
  });
  expect(await summary(content)).toEqual({
    paid: [100, 200, 300],
    problems: ['3 row-hidden', '1 sheet-skipped', '1 sheet-hidden', '1 sheet-skipped'],
  });
});

it('asks about a sheet of payments with no header, which may be skipped', async () => {
  const content = workbook({ First: [HEADER, row(1.5)], More: [row(2.5)] });
  const { question } = await outcome('question', content);
  expect(question.sheet).toBe('More');
  expect(await summary(content, { columns: { [question.signature]: { skip: true } } })).toEqual({
    paid: [150],
    problems: ['1 sheet-skipped'],
  });
});

it('reads HTML that was saved as .xls, unless it is cut off', async () => {
  const cells = [
    [...HEADER, 'Name'],
    ['0070001', '012-00-0066', '12/18/26', '&nbsp;$1,234.50', '<b>Muñoz</b>, Lena'],
  ];
  const rows = cells.map((texts) => `<tr>${texts.map((text) => `<td class="x">${text}</td>`).join('\n')}</tr>`);
  const html = `\n<html><body><table>${rows.join('\n')}</table></body></html>`;
  expect((await outcome('rows', Buffer.from(html, 'latin1'))).rows).toMatchObject([
    { line: 2, values: { caseNumber: '0070001', amount: 123450, lastName: 'Muñoz' } },
  ]);
  expect(await refusalOf(html.slice(0, -22))).toBe('1 workbook-damaged');
});

it('refuses a workbook with a password', async () => {
  const container = xlsx.CFB.utils.cfb_new();
  for (const name of ['/EncryptionInfo', '/EncryptedPackage'])
    xlsx.CFB.utils.cfb_add(container, name, Buffer.alloc(64));
  expect(await refusalOf(xlsx.CFB.write(container, { type: 'buffer' }))).toBe('1 workbook-locked');
});

it('refuses an archive, and a workbook that is cut off or has a changed digit', async () => {
  expect(await refusalOf(zip({ 'payroll.csv': fixture('employer/payroll.csv') }))).toBe('1 file-archive');
  for (const name of ['xlsx', 'xls']) {
    expect(await refusalOf(fixture(`employer/payroll.${name}`).subarray(0, 3000))).toBe('1 workbook-damaged');
  }
  const stored = xlsx.write(xlsx.read(fixture('employer/payroll.xlsx')), { type: 'buffer', compression: false });
  stored.write('9', stored.indexOf('272.83'));
  expect(await refusalOf(stored)).toBe('1 workbook-damaged');
});

it('refuses an .xlsb in which a count runs past the end of its part', async () => {
  const content = workbook({ Payroll: [HEADER, row(1)] }, 'xlsb');
  expect((await summary(content)).paid).toEqual([100]);
  const archive = xlsx.CFB.read(content, { type: 'buffer' });
  const book = xlsx.CFB.find(archive, 'workbook.bin')!.content as Buffer;
  // The record that lists the sheets to which formulas refer begins with their number.
  const record = book.indexOf(Buffer.from([0xea, 0x02]));
  book.writeUInt32LE(0x30300003, record + 3);
  expect(await refusalOf(xlsx.CFB.write(archive, { type: 'buffer', fileType: 'zip' }))).toBe('1 workbook-damaged');
});

it('refuses an .xls whose sectors run in a circle', async () => {
  const content = workbook({ Payroll: [HEADER, row(1)] }, 'xls');
  const [table, directory] = [(content.readUInt32LE(76) + 1) * 512, content.readUInt32LE(48)];
  content.writeUInt32LE(directory, table + directory * 4);
  expect(await refusalOf(content)).toBe('1 workbook-damaged');
});

it('reads an .xls in which a damaged record passes for a formula', async () => {
  const content = fixture('employer/payroll.xls');
  content[764] = 0x21;
  expect((await outcome('rows', content)).totalCents).toBe(296088);
});

it("uses a formula's saved result in an .xls", async () => {
  const content = workbook({ Payroll: [HEADER, row({ t: 'n', v: 12.5, bf: [3, 0, 0x1e, 1, 0] })] }, 'xls');
  expect((await summary(content)).paid).toEqual([1250]);
});

it('reads an .xls whose shared strings run over many records', async () => {
  const rows = Array.from({ length: 2000 }, (_, i) => row('1.00', `CASE${i}`));
  const book = xlsx.utils.book_new(xlsx.utils.aoa_to_sheet([HEADER, ...rows]));
  const result = await outcome('rows', xlsx.write(book, { type: 'buffer', bookType: 'xls', bookSST: true }));
  expect([result.totalCents, result.rows.at(-1)!.values.caseNumber]).toEqual([200_000, 'CASE1999']);
});

it('measures what a zip really holds, whatever it declares', async () => {
  const packed = deflateRawSync(Buffer.alloc(LIMITS.unzippedBytes + 2), { level: 1 });
  const [local, central, end] = [Buffer.alloc(30), Buffer.alloc(46), Buffer.alloc(22)];
  local.writeUInt32LE(0x04034b50);
  central.writeUInt32LE(0x02014b50);
  central.writeUInt16LE(8, 10);
  central.writeUInt32LE(packed.length, 20);
  central.writeUInt32LE(100, 24);
  end.writeUInt32LE(0x06054b50);
  end.writeUInt16LE(1, 10);
  end.writeUInt32LE(local.length + packed.length, 16);
  expect(await refusalOf(Buffer.concat([local, packed, central, end]))).toBe('1 file-too-large-unzipped');
});

it('refuses too many rows or columns', async () => {
  const sheet = Buffer.from('<row><c><v>1</v></c></row>'.repeat(LIMITS.rows + 1));
  expect(await refusalOf(zip({ '/xl/worksheets/sheet1.xml': sheet }, fixture('employer/payroll.xlsx')))).toBe(
    '1 too-many-rows',
  );
  expect(await refusalOf(workbook({ Wide: [Array(LIMITS.columns + 1).fill('a')] }))).toBe('1 too-many-columns');
});
