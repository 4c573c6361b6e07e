import { buffer } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { documents } from '@/lib/formats/pdf';
import { fileSource } from '@/lib/formats/source';
import { CASES_HEADINGS } from '@/lib/formats/state-csv/cases';
import { VOICES } from '@/lib/sandbox/state/voice';
import { batch, ded, entry, nacha } from '@/test/support/bank-files';
import { employerOf } from '@/test/support/employers';
import { extractText } from '@/test/support/pdf';
import { fixture, OPERATOR, startUnit } from '@/test/support/unit';
import { askToMergeTpns } from '../employers/accounts';
import { verify } from '../ledger/verify';
import { closeThrough } from '../posting/close-day';
import { receiptPdf } from '../remittances/receipt-pdf';
import { importFile } from './import';
import { adoptStateFormat } from './state-format';

const CASE = 'AZ2026X0000000000417';
const KINDS = ['people', 'cases', 'obligor-bills', 'employer-bills'];
const ACCENT = '#7a1f3d';

test('long identifiers go through every CSV file, and files of both formats verify after the setting changes', async () => {
  const unit = await startUnit({ env: { OPENSDU_STATE_FORMAT: 'csv' }, policy: { accentColor: ACCENT } });
  const asSets = { ...unit.ctx, settings: { ...unit.ctx.settings, stateFormat: 'sets' } };
  await adoptStateFormat(asSets);
  await expect(closeThrough(unit.ctx, OPERATOR, '2026-12-21')).rejects.toThrow('last started with sets');
  await expect(unit.importPath(fixture('state-csv/people.csv'))).rejects.toThrow('last started with sets');
  await closeThrough(asSets, OPERATOR, '2026-12-21');

  for (const name of KINDS) {
    const path = fixture(`state-csv/${name}.csv`);
    expect(await importFile(asSets, OPERATOR, { name, source: fileSource(path) })).toMatchObject({
      kind: name,
      status: 'refused',
    });
  }
  await adoptStateFormat(unit.ctx);
  for (const name of KINDS) {
    expect(await unit.importPath(fixture(`state-csv/${name}.csv`))).toMatchObject({
      kind: name,
      status: 'loaded',
      problems: [],
    });
  }
  await expect(adoptStateFormat(asSets)).rejects.toThrow(`holds case number ${CASE}`);

  const alike = await unit.importBytes(
    `${CASES_HEADINGS.join()}\nA1,11,AZ,013,open,iv-d,P4417,300000005712\nA11,1,AZ,013,open,iv-d,P4417,300000005712\n`,
  );
  expect(alike).toMatchObject({ status: 'loaded', records: 2 });

  await unit.at('2026-12-22');
  await unit.importBytes(
    await nacha('2026-12-22', batch([entry(10_000, ded({ caseId: CASE, ssn: '300009001', name: 'HALE,MAR' }))])),
  );
  const orchards = await employerOf(unit, { fein: '001000310' });
  expect(await askToMergeTpns(unit.ctx, orchards.actor, { keep: 'E310', merge: 'e-311' })).toEqual({ done: true });
  const payroll = await orchards.upload(
    `Case ID,SSN,Pay date,Amount\n${CASE.toLowerCase()},300009001,12/18/2026,206.25\n`,
  );
  expect(await orchards.codes(payroll)).toEqual(['']);
  await orchards.pay(payroll);
  const renderPdf = vi.fn((document) => documents.render({ ...document, pageLabel: String }));
  const receipt = await receiptPdf({ ...unit.ctx, threads: { renderPdf } }, orchards.actor, payroll, 'en');
  expect(renderPdf.mock.calls[0][0].accent).toBe(ACCENT);
  expect((await extractText(new Uint8Array(await buffer(receipt.content)))).text.join()).toContain(CASE);
  const disbursements = fixture('state-csv/disbursements.csv');
  expect(await unit.importPath(disbursements)).toMatchObject({ status: 'loaded', problems: [] });
  const order = {
    caseNumber: CASE,
    orderNumber: 'FC2026004417',
    amount: 5000,
    orderedOn: '2026-12-21',
    collectedOn: null,
    recordedOn: null,
    payeeSsn: null,
    medical: false,
    otherState: null,
  };
  const withoutZeros = await unit.importBytes(
    await VOICES.csv.disbursements('2026-12-21', [{ ...order, number: '8801' }]),
  );
  expect(withoutZeros).toMatchObject({ status: 'refused', problems: [{ field: 'number' }] });
  await unit.liveThrough('2026-12-23');
  expect((await unit.mail()).at(-1).html).toContain(`color:${ACCENT}`);

  expect((await unit.file('posting', '2026-12-21')).name).toBe('posting-20261221.dat');
  expect(await unit.posted('2026-12-22')).toMatchObject([{ caseNumber: CASE, payerId: 'P4417', amount: 10_000 }]);
  expect(await unit.query('select posting from payment_lines')).toEqual(Array(2).fill({ posting: 'acknowledged' }));
  expect(await unit.posted('2026-12-23')).toMatchObject([{ caseNumber: CASE, tpn: 'E310', amount: 20_625 }]);
  expect((await unit.file('disbursement-status', '2026-12-22')).bytes.toString()).toContain(
    `status,2026-12-22,008801,${CASE},`,
  );
  await unit.books();
  expect((await verify(asSets, OPERATOR)).problems).toEqual([]);
});
