import { expect, test } from 'vitest';
import { VOICES } from '@/lib/sandbox/state/voice';
import { batch, ded, entry, nacha } from '@/test/bank-files';
import { fixture, OPERATOR, startUnit } from '@/test/unit';
import { verify } from '../ledger/verify';
import { closeThrough } from '../posting/close-day';
import { deliverFiles } from './delivery';
import { importFile } from './import';
import { checkIdentifiersFit } from './state-format';
import { fileSource } from '@/lib/formats/source';

const CASE = 'AZ2026X0000000000417';

test('long identifiers go through every CSV file, and files of both formats verify after the setting changes', async () => {
  const unit = await startUnit({ env: { OPENSDU_STATE_FORMAT: 'csv' } });
  const asSets = { ...unit.ctx, settings: { ...unit.ctx.settings, stateFormat: 'sets' } };
  await checkIdentifiersFit(asSets);
  await closeThrough(asSets, OPERATOR, '2026-12-21');

  for (const name of ['people', 'cases', 'obligor-bills', 'employer-bills']) {
    const path = fixture(`state-csv/${name}.csv`);
    expect(await importFile(asSets, OPERATOR, { name, source: fileSource(path) })).toMatchObject({
      kind: name,
      status: 'refused',
    });
    expect(await unit.importPath(path)).toMatchObject({ kind: name, status: 'loaded', problems: [] });
  }
  await expect(checkIdentifiersFit(asSets)).rejects.toThrow(`holds case number ${CASE}`);

  await unit.at('2026-12-22');
  await unit.importBytes(
    await nacha('2026-12-22', batch([entry(10_000, ded({ caseId: CASE, ssn: '300009001', name: 'HALE,MAR' }))])),
  );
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
  await unit.liveThrough('2026-12-22');
  await deliverFiles(unit.ctx);

  expect((await unit.file('posting', '2026-12-21')).name).toBe('posting-20261221.dat');
  expect(await unit.posted('2026-12-22')).toMatchObject([{ caseNumber: CASE, payerId: 'P4417', amount: 10_000 }]);
  expect(await unit.query('select posting from payment_lines')).toEqual([{ posting: 'acknowledged' }]);
  expect((await unit.file('disbursement-status', '2026-12-22')).bytes.toString()).toContain(
    `status,2026-12-22,008801,${CASE},`,
  );
  await unit.books();
  expect((await verify(asSets, OPERATOR)).problems).toEqual([]);
});
