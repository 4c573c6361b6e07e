import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toEbcdic } from '@/lib/formats/fixed-width/ebcdic';
import { readAll } from '@/lib/formats/source';
import { chunked, fixture, fixtureLines, overwrite, readWith, SEEDED } from '@/test/support/state-files';
import { readEmployerBills } from './employer-bills';
import { readObligorBills } from './obligor-bills';

const expected = JSON.parse(fixture('expected.json').toString()).state;
const bills = fixtureLines('state/obligor-bills.dat');
const rosters = fixtureLines('state/employer-bills.dat');
const trimmed = (lines: string[]): string[] => lines.map((line) => line.trimEnd());

describe('obligor bills', () => {
  it('reads the sample', async () => {
    const { items, report } = await readWith(readObligorBills, bills);
    expect(report).toMatchObject({
      records: expected.obligorBills,
      totalCents: expected.obligorBilledCents,
      problems: [],
    });
    expect(items[0]).toMatchObject({ type: 'county', code: '011', name: 'ALDER', phone: '6145550100' });
    expect(items[5]).toMatchObject({
      line: 7,
      caseNumber: '7000001187',
      orderNumber: 'DR7148615',
      payerId: '300000000931',
      month: '2026-12-01',
      arrearsAsOf: '2026-11-20',
      monthly: 63319,
      arrears: -1637,
      obligations: [
        { code: 'CHSP', name: 'CHILD SUPPORT', frequencyCode: 'MO', amount: 56988 },
        { code: 'MEDS', frequency: 'MONTHLY', monthly: 6331 },
      ],
    });
  });

  it("reads the mainframe's copy as the same file, and a changed one as another", async () => {
    const plain = await readWith(readObligorBills, bills);
    expect(await readWith(readObligorBills, fixture('state/obligor-bills.ebcdic'))).toEqual(plain);
    const changed = await readWith(readObligorBills, overwrite(bills, 3, 187, '00000001{'));
    expect(changed.report.fingerprint).not.toBe(plain.report.fingerprint);
  });

  it.each([
    ["the header's count", overwrite(bills, 1, 151, '0000025'), ['1 HDR-NBR-TOT-RECS']],
    ["the header's total", overwrite(bills, 1, 169, 'A'), ['1 HDR-AMT-TOT-BILLED']],
    ["the trailer's count", overwrite(bills, 29, 151, '0000025'), ['29 HDR-NBR-TOT-RECS']],
    ["the trailer's total", overwrite(bills, 29, 169, '}'), ['29 HDR-AMT-TOT-BILLED']],
    ["the trailer's month", overwrite(bills, 29, 95, '20261101'), ['29 HDR-DTE-STATEMENT']],
    ["a county's count", overwrite(bills, 17, 148, '0000003'), ['17 CTY-NBR-RECS']],
    ["the last county's total", overwrite(bills, 20, 166, 'A'), ['20 CTY-AMT-BILLED']],
    ['an order billed twice', overwrite(bills, 21, 5, '7000000166JU3522457'), ['21 SRT-NBR-ORDER']],
    ['a letter in an amount', overwrite(bills, 4, 180, 'X'), ['4 BLG-AMT-OBLG-MONTH']],
    ['a letter in the second obligation', overwrite(bills, 4, 330, 'X'), ['4 BLG-AMT-ACCT']],
    ['an impossible date', overwrite(bills, 1, 95, '20260230'), ['1 HDR-DTE-STATEMENT']],
    ['an unknown record type', overwrite(bills, 4, 4, 'Q'), ['4 SRT-TYP-RECORD']],
    ['a long record', overwrite(bills, 4, 1001, 'X'), ['4 record']],
    ['no header', bills.slice(1), ['1 SRT-TYP-RECORD']],
    ['no trailer', bills.slice(0, -1), ['28 file']],
    ['two files joined', [...bills, ...bills], ['30 SRT-TYP-RECORD']],
    ['nothing', [], ['1 file']],
  ])('locates the fault: %s', async (_, lines, errors) => {
    expect((await readWith(readObligorBills, lines)).errors).toEqual(errors);
  });

  it.each(['\0', '\xa0'])('takes %j for a blank', async (blank) => {
    const padded = bills.map((line) => line.replaceAll(' ', blank));
    expect(await readWith(readObligorBills, padded)).toEqual(await readWith(readObligorBills, bills));
  });

  it('keeps a damaged SSN out of the message', async () => {
    const { report } = await readWith(readObligorBills, overwrite(bills, 3, 32, 'X00300000002'));
    expect(report.problems[0]!.message).toContain('Columns 32-43');
    expect(report.problems[0]!.message).not.toContain('300000002');
  });

  it('stops at a line that never ends', async () => {
    const endless = {
      async *open() {
        yield Buffer.from(`${bills[0]}\n`);
        for (;;) yield Buffer.alloc(8192, 'x');
      },
    };
    expect((await readAll(readObligorBills(endless))).report.problems[0]).toMatchObject({ line: 2, field: 'record' });
  });
});

describe('employer bills', () => {
  it('reads the sample', async () => {
    const { items, report } = await readWith(readEmployerBills, rosters);
    expect(report).toMatchObject({ records: expected.rosterLines, totalCents: 1915318, problems: [] });
    expect(items.slice(0, 2)).toMatchObject([
      { type: 'employer', tpn: '500000001001', name: 'RIVERBEND FOUNDRY', fein: '001000001', month: '2026-12-01' },
      {
        type: 'employee',
        tpn: '500000001001',
        caseNumber: '7000005198',
        paysPerMonth: 2,
        perPay: 29557,
        monthly: 59115,
      },
    ]);
  });

  it.each([
    ['the count of lines', overwrite(rosters, 41, 126, '0000041'), ['41 HDR-NBR-TOT-RECS']],
    ['the count of employers', overwrite(rosters, 1, 133, '0000004'), ['1 HDR-NBR-TOT-EMPL']],
    ['the count of people', overwrite(rosters, 41, 140, '0000035'), ['41 HDR-NBR-TOT-OBLG']],
    ['the total', overwrite(rosters, 41, 160, 'A'), ['41 HDR-AMT-TOT-BILLED']],
    ["an employer's total", overwrite(rosters, 28, 191, 'A'), ['28 EMP-AMT-OBLG-MONTH']],
    ['a line under another employer', overwrite(rosters, 3, 9, '2'), ['2 EMP-AMT-OBLG-MONTH', '3 SRT-NBR-TPN']],
    ['an order twice on a roster', overwrite(rosters, 4, 48, '7000005198DR4281275'), ['4 BLG-NBR-ORDER']],
    ['a negative amount', overwrite(rosters, 3, 105, 'P'), ['3 BLG-AMT-PER-COUPON']],
    ['none, for a second job', overwrite(rosters, 16, 48, '7000005198DR4281275   OH047300000004646'), []],
  ])('locates the fault: %s', async (_, lines, errors) => {
    expect((await readWith(readEmployerBills, lines)).errors).toEqual(errors);
  });
});

describe('framing', () => {
  it('gives the same reading for every encoding, line ending and chunk size', async () => {
    const plain = await readWith(readEmployerBills, rosters);
    const framings = fc.record({
      encode: fc.constantFrom<(text: string) => Buffer>(
        (text) => Buffer.from(text),
        (text) => Buffer.from(`\ufeff${text}`),
        (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
        toEbcdic,
        (text) => toEbcdic(text.replace(/\r\n?|\n/g, '\x85')),
      ),
      ending: fc.constantFrom('\n', '\r\n', '\r', ''),
      trim: fc.boolean(),
      tail: fc.constantFrom('', '\n', '\r\n\r\n  \n', '\x1a', '\r\n\x1a'),
      size: fc.integer({ min: 7, max: 700 }),
    });
    await fc.assert(
      fc.asyncProperty(framings, async ({ encode, ending, trim, tail, size }) => {
        const bytes = encode((trim && ending ? trimmed(rosters) : rosters).join(ending) + tail);
        expect(await readAll(readEmployerBills(chunked(bytes, size)))).toEqual({
          items: plain.items,
          report: plain.report,
        });
      }),
      SEEDED,
    );
  });

  const byCharacter = overwrite(rosters, 3, 14, 'MUÑOZ');
  const byByte = byCharacter.map((line) => line.replace('MUÑOZ ', 'MUÑOZ'));
  it.each([
    ['Latin-1', Buffer.from(byCharacter.join('\n'), 'latin1')],
    ['EBCDIC', toEbcdic(byCharacter.join(''))],
    ['UTF-8 padded by characters', byCharacter],
    ['UTF-8 padded by characters, trimmed', trimmed(byCharacter)],
    ['UTF-8 padded by bytes', byByte],
    ['UTF-8 padded by bytes, trimmed', trimmed(byByte)],
    ['UTF-8 padded by bytes, unbroken', byByte.join('')],
  ])('keeps the columns after a name in %s', async (_, content) => {
    const { items, errors } = await readWith(readEmployerBills, content);
    expect(errors).toEqual([]);
    expect(items[1]).toMatchObject({ lastName: 'MUÑOZ', firstName: 'LENA', caseNumber: '7000005198', monthly: 59115 });
  });

  it('names the cause when UTF-8 lengthens a record and no line break marks its end', async () => {
    const { report } = await readWith(readEmployerBills, byCharacter.join(''));
    expect(report.problems[0]).toMatchObject({ line: 3, message: expect.stringContaining('outside ASCII') });
  });

  it.each(['state/obligor-bills.dat', 'state/obligor-bills.ebcdic'])('refuses %s cut off anywhere', async (name) => {
    const whole = fixture(name);
    const lastFigure = whole.length - 1001 + 168;
    const cuts = fc.oneof(fc.nat(lastFigure), fc.integer({ min: lastFigure - 200, max: lastFigure }));
    await fc.assert(
      fc.asyncProperty(
        cuts,
        async (cut) => (await readWith(readObligorBills, whole.subarray(0, cut))).errors.length > 0,
      ),
      SEEDED,
    );
  });
});
