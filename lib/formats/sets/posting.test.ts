import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cents } from '@/lib/base/money';
import { toEbcdic } from '@/lib/formats/fixed-width/ebcdic';
import { identify } from '@/lib/formats/inbound';
import { bytesSource } from '@/lib/formats/source';
import { PAYMENT, UNKNOWN } from '@/test/support/posting-lines';
import { bytesOf, inBatches, overwrite, readWith, SEEDED, WRITING } from '@/test/support/state-files';
import { readPosting, writePosting } from './posting';
import { writeUnidentified } from './unidentified';

async function linesOf(chunks: AsyncIterable<Uint8Array>): Promise<string[]> {
  return (await bytesOf(chunks)).toString().split('\n').slice(0, -1);
}

/** A record of blanks with each text at its 1-based column. */
function columns(length: number, texts: Record<number, string>): string {
  return Object.entries(texts)
    .reduce((record, [column, text]) => record.padEnd(Number(column) - 1) + text, '')
    .padEnd(length);
}

it('puts every field in its published columns', async () => {
  expect(await linesOf(writePosting(inBatches([PAYMENT]), WRITING))).toEqual([
    columns(375, { 1: '20261221P0010', 14: '0'.repeat(47), 61: 'PAYMENT POSTING' }),
    columns(375, {
      1: '20261221P0011',
      14: 'OH',
      16: '047',
      19: '001000001',
      31: '7000005198',
      41: 'DR4281275',
      61: 'PANADERIA MUNOZ Y COMPANIA, SO',
      91: '20261218',
      99: '300000004646',
      111: '012000066',
      121: 'Y',
      122: 'N',
      123: '00000027283',
      134: 'N',
      138: '4821930117',
      165: '0000000042',
      181: '20261218',
      189: '20261218',
      197: '300000004700',
      209: 'N',
      210: 'CH',
      212: 'EMPL',
      216: '00000296088',
      227: '88107',
      249: '00000000',
      257: '500000001001',
      321: 'N',
      322: 'Y',
      323: 'N',
      324: 'N',
      325: 'Y',
      326: '000000250',
      335: 'N',
      336: 'N',
    }),
    columns(375, { 1: '20261221P0019', 14: '9'.repeat(47), 61: '000000001', 70: '0000000027283' }),
  ]);
});

it('writes an unidentified line first, so that the file is in order', async () => {
  const lines = await linesOf(writePosting(inBatches([UNKNOWN], [], [PAYMENT]), WRITING));
  expect(lines).toEqual(lines.toSorted());
  expect(lines[1]!.slice(13, 52)).toBe('     001000001   0000000000            ');
  expect([lines[1]![133], lines[1]![208]]).toEqual(['Y', 'Y']);
});

it('writes and reads a day with no payments', async () => {
  const { report } = await readWith(readPosting, await bytesOf(writePosting(inBatches(), WRITING)));
  expect(report).toMatchObject({ businessDate: '2026-12-21', records: 0, totalCents: 0, problems: [] });
});

it('throws when lines descend, within a batch or between two', async () => {
  await expect(bytesOf(writePosting(inBatches([PAYMENT, UNKNOWN]), WRITING))).rejects.toThrow('43 is out of order');
  await expect(bytesOf(writePosting(inBatches([PAYMENT], [UNKNOWN]), WRITING))).rejects.toThrow('43 is out of order');
});

it('names the line and field that do not fit, but not the value', async () => {
  await expect(bytesOf(writePosting(inBatches([{ ...PAYMENT, payerSsn: '012-00-0066' }]), WRITING))).rejects.toThrow(
    /^Posting line 0000000042 cannot be written: NBR-OBLIGOR-SSN takes exactly 9 digits$/,
  );
});

it('reads back what it writes, in either encoding', async () => {
  const variations = fc.record({
    orderNumber: fc.option(fc.stringMatching(/^[A-Z0-9]{1,12}$/)),
    payerSsn: fc.option(fc.stringMatching(/^[0-9]{8}[1-9]$/)),
    senderName: fc.stringMatching(/^[!-`]{0,30}$/),
    method: fc.constantFrom('ach', 'visa', 'mastercard', 'other-card', 'check', 'money-order', 'cash'),
    source: fc.constantFrom('parent', 'employer', 'other-state', 'other-state-offset', 'other'),
    amount: fc.integer({ min: 0, max: 99_999_999_999 }).map(cents),
    terminated: fc.boolean(),
    noPay: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(variations), fc.constantFrom('ascii', 'ebcdic'), async (changes, encoding) => {
      const bytes = (text: string | null) => (encoding === 'ascii' ? Buffer.from(text ?? '') : toEbcdic(text ?? ''));
      const records = changes
        .map((change, i) => ({ ...PAYMENT, ...change, trackingNumber: String(1_000_000_000 + i) }))
        .sort((a, b) => Buffer.compare(bytes(a.orderNumber), bytes(b.orderNumber)));
      const written = await bytesOf(writePosting(inBatches(records), { ...WRITING, encoding }));
      expect(written[0]).toBe(encoding === 'ascii' ? 0x32 : 0xf2);
      expect(await readWith(readPosting, written)).toMatchObject({ items: records, errors: [] });
    }),
    SEEDED,
  );
});

it('refuses a posting file that was altered', async () => {
  const lines = await linesOf(writePosting(inBatches([UNKNOWN, PAYMENT]), WRITING));
  const errorsOf = async (altered: string[]): Promise<string[]> => (await readWith(readPosting, altered)).errors;
  expect(await errorsOf(overwrite(lines, 2, 133, '4'))).toEqual(['4 AMT-ITEM-TOT']);
  expect(await errorsOf(overwrite(lines, 4, 69, '3'))).toEqual(['4 NBR-ITEM-CNT']);
  expect(await errorsOf(overwrite(lines, 2, 174, '2'))).toEqual(['3 NBR-CSS-TRACKING']);
  expect(await errorsOf(overwrite(lines, 2, 14, 'WY'))).toEqual(['3 record']);
  expect(await errorsOf(overwrite(lines, 4, 8, '2'))).toEqual(['4 DTE-SETTLEMENT']);
});

it("writes the month's unidentified money, which is not taken for an acknowledgement", async () => {
  const claimed = { ...PAYMENT, source: 'other-state-offset' as const, caseNumber: 'TX-991' };
  const lines = await linesOf(writeUnidentified(inBatches([PAYMENT, claimed]), WRITING));
  const common = { 1: '202612210011', 21: '20261218', 29: '000027283', 42: '4821930117', 69: '0000000042' };
  expect(lines).toEqual([
    columns(120, { 1: '202612210010', 21: 'UNIDENTIFIED' }),
    columns(120, { ...common, 38: 'EMPL', 96: '7000005198', 106: 'NN' }),
    columns(120, { ...common, 38: 'OTTX', 96: '0000000000', 106: 'YY' }),
    columns(120, { 1: '202612210019', 21: '000000002' }),
  ]);
  for (const text of [lines.join('\n'), lines.join(''), lines.map((line) => line.trimEnd()).join('\n')]) {
    expect(await identify(bytesSource(text))).toBeNull();
  }
});
