import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { employerBillsFile } from '@/lib/sandbox/state/files';
import { employerOf, payroll, RIVERBEND_FEIN } from '@/test/support/employers';
import { startUnit } from '@/test/support/unit';
import { cancelRemittance } from '../remittances/confirm';
import { draftFromRoster } from '../remittances/drafts';
import { askToMergeTpns } from './accounts';
import { listRoster } from './roster';
import { addEmployee, changeEmployee } from './roster-changes';

const CAL = { caseNumber: '7000000166', ssn: '300-00-0002', amount: 9_000 };

test('changes lie over the state’s roster, and reach the state once, in their file and in the posting flags', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, employee, pay, rows } = await employerOf(unit);
  const change = async (name, values) => changeEmployee(ctx, actor, (await employee(name)).orderId, values);

  expect((await listRoster(ctx, actor, { search: 'MUNOZ', page: 9 })).items.map((each) => each.firstName)).toEqual([
    'José',
    'Lena',
  ]);
  expect(await employee('300-00-0048')).toMatchObject({ lastName: 'Muñoz', ssnLast4: '0048', amount: 29_557 });
  expect((await listRoster(ctx, actor, { search: "%' \0" })).total).toBe(0);

  expect(await addEmployee(ctx, actor, CAL)).toMatchObject({ added: true });
  expect(await addEmployee(ctx, actor, CAL)).toMatchObject({ added: false });
  expect(await change('Ulm', { amount: -1 })).toEqual({ problem: 'amount-invalid' });
  await change('Lena Muñoz', { amount: 30_000, medical: true, note: '=cmd()\nSSN 300-00-0048' });
  await change('Lena Muñoz', { amount: 30_000, medical: true });
  await change('Ulm', { noPay: true });
  await change('Lund', { lumpSum: 150_000 });
  await change('Goh', { terminatedOn: '2026-12-15' });
  await askToMergeTpns(ctx, actor, { keep: '500000001001', merge: '500000009-001' });

  const fromRoster = async (payDate) => (await draftFromRoster(ctx, actor, { payDate })).remittanceId;
  const cancelled = await fromRoster('2026-12-18');
  await pay(cancelled);
  await cancelRemittance(ctx, actor, cancelled);
  const first = await fromRoster('2026-12-18');
  expect((await rows(first)).map((row) => row.status)).toEqual(Array(14).fill('ready'));
  await pay(first);
  expect(await rows(await fromRoster('2026-12-25'))).toHaveLength(12);

  await unit.liveThrough('2026-12-22');
  const changes = parse((await unit.file('roster-changes', '2026-12-21')).bytes, { columns: true });
  expect(
    changes.map((row) => [row.record, row.amount || row.note || row.other_tpn || row.line_count || row.effective_date]),
  ).toEqual([
    ['added', '90.00'],
    ['amount', '300.00'],
    ['medical', '2026-12-21'],
    ['note', "'=cmd() SSN •••••0048"],
    ['no-pay', '2026-12-21'],
    ['lump-sum', '1500.00'],
    ['terminated', '2026-12-15'],
    ['merge-tpns', '500000009001'],
    ['total', '8'],
  ]);
  expect(await unit.file('roster-changes', '2026-12-22')).toBeUndefined();
  const posted = await unit.posted('2026-12-22');
  const flagged = (flag) => posted.filter((line) => line[flag]).map((line) => [line.caseNumber, line.amount]);
  expect(['medical', 'noPay', 'lumpSum', 'terminated'].map(flagged)).toEqual([
    [['7000005198', 30_000]],
    [['7000006529', 0]],
    [['7000010129', 150_000]],
    [['7000012062', 0]],
  ]);
  expect(new Set(posted.map((line) => `${line.source} ${line.fein} ${line.tpn}`))).toEqual(
    new Set(['employer 001000001 500000001001']),
  );

  const lena = await employee('Lena Muñoz');
  const listed = {
    ...lena,
    payerId: lena.participantId,
    middleInitial: '',
    ssn: '300000048',
    orderState: 'OH',
    countyCode: '047',
    perPay: 31_000,
    monthly: 62_000,
  };
  const address = { line1: '10 Works Rd', line2: '', city: 'Sampleton', state: 'OH', zip: '43000' };
  const statement = { month: '2027-01-01', processedOn: '2026-12-20', arrearsAsOf: '2026-12-20' };
  const file = employerBillsFile(statement, [
    { tpn: lena.tpn, name: 'Riverbend', fein: RIVERBEND_FEIN, address, employees: [listed] },
  ]);
  expect((await unit.importBytes(file)).status).toBe('loaded');
  expect((await listRoster(ctx, actor)).items).toMatchObject([
    { firstName: 'Lena', amount: 30_000, stateAmount: 31_000, stateAmountChanged: true, medical: true },
    { firstName: 'Cal', amount: 9_000, stateAmount: null },
  ]);

  await unit.query(
    `update orders set payer_id = payee_id, payee_id = payer_id where case_number = '${CAL.caseNumber}'`,
  );
  expect((await listRoster(ctx, actor)).total).toBe(1);
  await unit.books();
});

test('typed or uploaded, every miss gets one answer and draws on one limit', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, upload, codes } = await employerOf(unit);
  await unit.query(`update orders set status = 'closed' where case_number = '7000000292'`);
  const misses = [
    { caseNumber: '7999999999' },
    { ssn: '300000005' },
    { ssn: '300000003' },
    { caseNumber: '7000000292' },
  ];
  for (const miss of misses)
    expect(await addEmployee(ctx, actor, { ...CAL, ...miss })).toEqual({ problem: 'no-match' });

  const row = (caseNumber, ssn) => `${caseNumber},${ssn},Sato,Cal,2026-12-18,90.00,N,N`;
  const guesses = Array.from({ length: 16 }, (_, index) => row(7_100_000_000 + index, '300000002'));
  const id = await upload(
    payroll(
      row('7000000528', '300000005'),
      row('7000000166', ''),
      ...guesses,
      row('7000000166', '300000002'),
      row('7999999999', '300000002'),
    ),
  );
  expect(await codes(id)).toEqual([
    'not-on-roster',
    'unmatched,ssn-missing',
    ...Array(16).fill('unmatched'),
    'not-checked',
    'not-checked',
  ]);
  expect(await addEmployee(ctx, actor, CAL)).toEqual({ problem: 'throttled' });
});
