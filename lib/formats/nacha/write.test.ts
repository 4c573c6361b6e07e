import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { routingCheckDigit } from '@/lib/base/identifiers';
import { cents } from '@/lib/base/money';
import type { OutgoingBatch, OutgoingEntry, OutgoingFileHeader } from '@/lib/formats/bank-records';
import { writeDed } from '@/lib/formats/ded/ded';
import { batch, entry, read, trace, write } from '@/test/support/nacha-examples';

interface PeerFile {
  file: { footer: { totalDebit: number; totalCredit: number } };
  batches: { entries: { amount: number }[] }[];
}

const nodeNacha = createRequire(import.meta.url)('@midlandsbank/node-nacha') as {
  from(options: { format: 'ach'; source: string }): { data: PeerFile };
};

const anyEntry = fc.record({
  direction: fc.constantFrom('credit', 'debit'),
  accountType: fc.constantFrom('checking', 'savings'),
  routingNumber: fc.integer({ min: 21_000_000, max: 32_999_999 }).map((id) => `${id}${routingCheckDigit(`${id}`)}`),
  accountNumber: fc.stringMatching(/^[0-9A-Z]{1,17}$/),
  amount: fc.integer({ min: 1, max: 9_999_999_999 }).map(cents),
  name: fc.string({ unit: 'binary', maxLength: 30 }).map((name) => `A${name}`),
});

// node-nacha knows no TEL or COR.
const anyBatches = fc.array(
  fc.record({ secCode: fc.constantFrom('PPD', 'CCD', 'CTX', 'WEB'), entries: fc.array(anyEntry, { maxLength: 6 }) }),
  { maxLength: 4 },
);

it('writes whole blocks of ASCII that we and node-nacha read back', async () => {
  await fc.assert(
    fc.asyncProperty(anyBatches, async (batches) => {
      const text = await write(
        batches.map(({ secCode, entries }) =>
          batch(
            entries.map((changes, at) => entry({ ...changes, trace: trace(at), remittance: at % 2 ? 'NOTE' : '' })),
            { secCode },
          ),
        ),
      );
      expect(text).toMatch(/^(([ -~]{94}\n){10})+$/);

      const entries = batches.flatMap((written) => written.entries);
      const total = (way: string): number =>
        entries.filter(({ direction }) => direction === way).reduce((sum, { amount }) => sum + amount, 0);
      const { items, report } = await read(text);
      expect(report).toMatchObject({
        problems: [],
        batches: batches.filter((written) => written.entries.length > 0).length,
        debitCents: total('debit'),
        creditCents: total('credit'),
      });
      expect(items).toMatchObject(entries.map(({ name, accountType, ...kept }) => kept));

      const peer = nodeNacha.from({ format: 'ach', source: text }).data;
      expect(peer.file.footer).toMatchObject({ totalDebit: total('debit'), totalCredit: total('credit') });
      expect(peer.batches.flatMap((parsed) => parsed.entries)).toMatchObject(entries.map(({ amount }) => ({ amount })));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('writes the sample CCD+ payroll byte for byte', async () => {
  const sample = readFileSync('test/fixtures/employer/payroll-ccd.ach', 'utf8');
  const entries = (await read(sample)).items.map(({ amount, trace, deductions }) =>
    entry({ amount, trace, remittance: writeDed(deductions[0]!) }),
  );
  expect(await write([batch(entries, { direction: 'credit' })])).toBe(sample);
});

it('streams a batch whose hash passes ten digits', async () => {
  async function* entries(): AsyncGenerator<OutgoingEntry> {
    for (let at = 1; at <= 2_500; at++) yield entry({ trace: trace(at) });
  }
  const text = await write([batch(entries())]);
  expect(text).toContain('\n82000025007845025000');
  expect((await read(text)).report).toMatchObject({ entries: 2_500, problems: [] });
});

const ORIGINAL = { originalTrace: trace(7), originalBankId: '23138010' };
const NOTICE = { ...ORIGINAL, code: 'C01', correctedData: '1' };

it.each<[string, Partial<OutgoingEntry>]>([
  ['22', {}],
  ['37', { accountType: 'savings', direction: 'debit' }],
  ['28', { direction: 'debit', prenote: true, amount: cents(0) }],
  ['34', { accountType: 'savings', amount: cents(0), remittance: 'NOTE' }],
  ['26', { direction: 'debit', returned: { ...ORIGINAL, code: 'R01' } }],
  ['21', { prenote: true, amount: cents(0), returned: { ...ORIGINAL, code: 'R03' } }],
])('chooses transaction code %s', async (code, changes) => {
  expect((await write([batch([entry(changes)])])).split('\n')[2]!.slice(1, 3)).toBe(code);
});

it('writes the name in ASCII and the payment type after it', async () => {
  const text = await write([
    batch([entry({ name: 'José\nMuñoz de la Cruz y Ortega', paymentType: 'R' })], { secCode: 'WEB' }),
  ]);
  expect(text.split('\n')[2]!.slice(54, 79)).toBe('JOSE MUNOZ DE LA CRUZ R 0');
});

it.each<[string, Partial<OutgoingEntry>, Partial<OutgoingBatch>?, Partial<OutgoingFileHeader>?]>([
  ['valid routing number', { routingNumber: '231380105' }],
  ['account number', { accountNumber: '1'.repeat(18) }],
  ['account number', { accountNumber: '' }],
  ['amount', { amount: cents(10 ** 10) }],
  ['amount', { amount: cents(-1) }],
  ['ID number', { idNumber: 'é' }],
  ['name', { name: ' ' }],
  ['trace', { trace: '121042881' }],
  ['originating bank', { trace: '231380100000001' }],
  ['prenote', { prenote: true }],
  ['must have an amount', { amount: cents(0) }, { secCode: 'PPD' }],
  ['must have a remittance', { amount: cents(0) }],
  ['no addenda', { direction: 'debit', remittance: 'NOTE' }, { secCode: 'TEL' }],
  ['must be a debit', {}, { secCode: 'TEL' }],
  ['up to 80', { remittance: 'X'.repeat(81) }],
  ['ASCII', { remittance: 'A\nB' }],
  ['cannot hold a credit', {}, { direction: 'debit' }],
  ['COR', { amount: cents(0), notice: NOTICE }],
  ['no amount', { notice: NOTICE }, { secCode: 'COR' }],
  ['description', {}, { description: 'CHILD SUPPORT' }],
  ['company ID', {}, { companyId: '12345678901' }],
  ['modifier', {}, {}, { modifier: 'a' }],
  ['HH:MM', {}, {}, { createdAt: '24:00' }],
  ['origin', {}, {}, { origin: '121042883' }],
])('throws "%s" for %o', async (message, changes, batchChanges, headerChanges) => {
  await expect(write([batch([entry(changes)], batchChanges)], headerChanges)).rejects.toThrow(message);
});

it.each([1, 2])('throws for trace %i after trace 2, and says where', async (next) => {
  await expect(write([batch([entry({ trace: trace(2) }), entry({ trace: trace(next) })])])).rejects.toThrow(
    'Batch 1, entry 2: Traces must ascend',
  );
});
