/** What every format must do with the posting file. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cents, sum } from '@/lib/base/money';
import { PAYMENT, UNKNOWN } from '@/test/support/posting-lines';
import { bytesOf, inBatches, readWith, SEEDED, WRITING } from '@/test/support/state-files';
import { STATE_FORMATS } from '.';

describe.each(Object.entries(STATE_FORMATS))('%s', (_, { writers, readPosting }) => {
  const write = (lines) => bytesOf(writers.posting.write(inBatches(lines), WRITING));

  it('carries every property of a line', async () => {
    // A format may cut a name, or drop its accents.
    const lines = [UNKNOWN, PAYMENT].map((line) => ({ ...line, senderName: 'RIVERBEND' }));
    const { items, errors } = await readWith(readPosting, await write(lines));
    expect({ items, errors }).toEqual({ items: lines, errors: [] });
  });

  it.each(Object.keys(PAYMENT))('will not write a line that lacks %s', async (key) => {
    await expect(write([{ ...PAYMENT, [key]: undefined }])).rejects.toThrow(`The record has no ${key}.`);
  });
});

it('reads any lines back from CSV as they were written', async () => {
  const each = (keys: string, value: fc.Arbitrary<unknown>) =>
    Object.fromEntries(keys.split(' ').map((key) => [key, value]));
  const id = fc.stringMatching(/^[A-Z\d]{1,20}$/);
  const changes = fc.record({
    ...each(
      'caseNumber orderNumber orderState countyCode payerId payerSsn payeeId fein tpn instrumentNumber',
      fc.option(id),
    ),
    ...each('unidentified medical terminated lumpSum noPay', fc.boolean()),
    ...each('amount costRecovery paymentTotal', fc.nat(99_999_999_999).map(cents)),
    confirmation: id,
    senderName: fc.stringMatching(/^[=@"ñA-Z][,;"= ñA-Z]{0,8}[A-Z]$/).map((name) => name.replace(/ +/g, ' ')),
    method: fc.constantFrom('ach', 'other-card', 'money-order'),
    source: fc.constantFrom('parent', 'other-state-offset'),
  });
  const { writers, readPosting } = STATE_FORMATS.csv;
  await fc.assert(
    fc.asyncProperty(fc.array(changes, { maxLength: 4 }), async (drawn) => {
      const lines = drawn.map((change, at) => ({
        ...PAYMENT,
        ...change,
        trackingNumber: String(at).padStart(10, '0'),
      }));
      const written = await bytesOf(writers.posting.write(inBatches(lines), WRITING));
      const { items, report } = await readWith(readPosting, written);
      expect(items).toEqual(lines);
      expect(report).toMatchObject({
        businessDate: WRITING.businessDate,
        totalCents: sum(lines.map((line) => line.amount)),
        problems: [],
      });
    }),
    { ...SEEDED, numRuns: 40 },
  );
});
