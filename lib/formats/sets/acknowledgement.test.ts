import { expect, it } from 'vitest';
import { identify } from '@/lib/formats/inbound';
import { bytesSource } from '@/lib/formats/source';
import { readWith } from '@/test/support/state-files';
import { readAcknowledgement } from './acknowledgement';

const record = (type: string, rest: string): string => `20261222001${type}        ${rest}`.padEnd(100);
const detail = (type: string, tracking: string, receipt: string, edit: string): string =>
  record(type, `${'0000000011'.padEnd(27)}${tracking}${receipt}00000012345${edit}`);

const file = ([header, body, trailer]: string): string[] => [
  record(header!, 'ANY TEXT'),
  detail(body!, '0000000041', '20261222000000007', '000'),
  detail(body!, '0000000042', '00000000000000000', '014'),
  record(trailer!, '000000002'),
];

it.each(['019', '159', '123', '119', 'HDT'])('reads a file whose record types are %s', async (types) => {
  const { items, report } = await readWith(readAcknowledgement, file(types));
  expect(report).toMatchObject({ records: 2, totalCents: 24690, problems: [] });
  const common = { processedOn: '2026-12-22', confirmation: '0000000011', amount: 12345 };
  expect(items).toEqual([
    { ...common, line: 2, trackingNumber: '0000000041', receiptNumber: '20261222000000007', rejection: null },
    { ...common, line: 3, trackingNumber: '0000000042', receiptNumber: null, rejection: '014' },
  ]);
  expect(await identify(bytesSource(file(types).join('')))).toBe('acknowledgement');
});

it('is known by its shape when its lines have lost or gained blanks', async () => {
  for (const lines of [file('019').map((line) => line.trimEnd()), file('019').map((line) => `${line}  `)]) {
    expect(await identify(bytesSource(lines.join('\n')))).toBe('acknowledgement');
  }
});

it('takes a file with no details', async () => {
  const { report } = await readWith(readAcknowledgement, record('0', '') + record('9', '000000000'));
  expect(report).toMatchObject({ records: 0, problems: [] });
});

it('refuses a lost detail or header', async () => {
  expect((await readWith(readAcknowledgement, file('019').toSpliced(1, 1))).errors).toEqual(['3 NBR-ITEM-CNT']);
  expect((await readWith(readAcknowledgement, file('019').slice(1))).errors).toEqual(['1 CDE-TYPE-RECORD']);
});

it('refuses a file cut off anywhere, even where a detail then looks like a trailer', async () => {
  const whole = file('019').join('\n').trimEnd();
  for (let cut = 0; cut < whole.length; cut++) {
    expect((await readWith(readAcknowledgement, whole.slice(0, cut))).errors, `cut at ${cut}`).not.toEqual([]);
  }
});
