import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answer, nacha, sentEntries } from '@/test/support/bank-files';
import { parentOf } from '@/test/support/parents';
import {
  account,
  ADA,
  approveNewest,
  closeOn,
  FAYE,
  KIT,
  MILO,
  orderToPay,
  payeeOf,
  SUPERVISOR,
} from '@/test/support/payees';
import { fixtureLines, overwrite } from '@/test/support/state-files';
import { fixture, OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { collectFiles } from '../files/collection';
import { otherStateCases } from '../interstate/cases';
import { listStateAccounts, requestStateAccount } from '../interstate/directory';
import { verify } from '../ledger/verify';
import { closeWorkItem } from '../work/items';
import { whereIsMyMoney } from './answer';
import { incomeIn, recentIncome } from './income';
import { reportMissingCheck, sendReturnedByCheck } from './missing-checks';
import { payAgain, requestStopOrVoid, staffDisbursement } from './staff';
import { answerInWords } from './words';

const linesOf = async (unit: Unit, kind: string, date: string) =>
  (await unit.file(kind, date))!.bytes.toString().split('\n').slice(1, -2);
const statuses = async (unit: Unit, date: string) =>
  (await linesOf(unit, 'disbursement-status', date)).map(
    (line) => `${Number(line.slice(11, 20))} ${line.slice(51, 57).trim()}`,
  );
const checks = async (unit: Unit, date: string) =>
  (await linesOf(unit, 'checks', date)).map((line) => line.split(',').slice(0, 2).join(' '));
const kinds = async (unit: Unit) => (await unit.work()).map(({ kind }) => kind).sort();
const paidChecks = (unit: Unit, ...rows: string[]) =>
  unit.importBytes(`check_number,amount,paid_date\n${rows.join('\n')}\n`);

test("the state's samples are paid once, its holds are shown, and no tax information is kept", async () => {
  const unit = await startUnit({ policy: { holdCodes: { SCBA: 'court-order' } } });
  const inbox = join(unit.home, 'inbox');
  const marked = overwrite(fixtureLines('state/disbursements.dat'), 4, 574, 'Y');
  writeFileSync(join(inbox, 'a.dat'), marked.join('\n'));
  const activity = readFileSync(fixture('state/activity.csv'), 'utf8');
  writeFileSync(join(inbox, 'b.csv'), activity.replace(/^L2.*\n?/m, ''));
  writeFileSync(join(inbox, 'refused.csv'), activity.replace('-450.00', 'IRSO'));
  await collectFiles(unit.ctx, { places: ['inbox'], quietMs: 0 });
  expect(readdirSync(inbox, { recursive: true })).toEqual([]);

  // The indicator changes nothing that we hold, not even the file's fingerprint.
  expect((await unit.importPath(fixture('state/disbursements.dat'))).status).toBe('already-loaded');
  for (const { name } of await unit.query("select tablename as name from pg_tables where schemaname = 'public'")) {
    expect(await unit.query(`select '${name}' from ${name} t where t::text ~ 'IRSO|SJTO|SCBA|OBLG'`)).toEqual([]);
  }

  const { holds } = await payeeOf(unit, KIT).answer();
  expect(holds).toMatchObject([
    {
      original: 120_000,
      amount: 75_000,
      category: 'under-review',
      expectedRelease: '2027-05-03',
      changes: [{ amount: -45_000 }],
    },
  ]);
  expect((await payeeOf(unit, FAYE).answer()).holds).toMatchObject([{ amount: 20_000, category: 'court-order' }]);
  await unit.importBytes(activity);
  expect((await payeeOf(unit, FAYE).answer()).holds).toEqual([]);

  const stranger = { caseNumber: '7999999999', orderNumber: 'X1' };
  const again = await orderToPay(
    unit,
    '2026-12-21',
    [MILO, 100001, 19_492],
    [ADA, 100002, 1],
    [stranger, 7, 500],
    [stranger, 7, 500],
    [ADA, 8, 0],
  );
  expect([again.status, again.problems.length]).toEqual(['loaded', 6]);
  expect((await orderToPay(unit, '2026-12-21', [MILO, 9, 100], [MILO, 9, 200])).status).toBe('refused');
  await unit.closeDay();
  expect(await unit.file('checks', '2026-12-21')).toMatchObject({ records: 20, total: 466_456 });
  expect((await linesOf(unit, 'checks', '2026-12-21'))[0]).toBe(
    'issue,100001,2026-12-21,2027-06-19,194.92,Milo Abara,273 Example St,,Sampleton,OH,43738,7000000166,000100001,,',
  );
  expect((await statuses(unit, '2026-12-21')).slice(0, 2)).toEqual(['100001 OOT', '100002 OOT']);
  expect(await kinds(unit)).toEqual(['cannot-disburse', 'cannot-disburse', 'refused-file']);

  await unit.importBytes(
    `case_number,order_number,order_state,county_code,status,program,payer_id,payee_id\n7999999999,X1,OH,011,open,iv-d,${KIT.id},${ADA.id}\n`,
  );
  await closeOn(unit, '2026-12-22');
  expect(await checks(unit, '2026-12-22')).toEqual(['issue 100021']);
  expect(await kinds(unit)).toEqual(['cannot-disburse', 'refused-file']);
  expect(await unit.books()).toMatchObject({ postedCents: 0, waitingCents: 0 });

  await expect(
    unit.query(
      'insert into payouts (disbursement_id, method, file_id, issued_on, arrives_on, check_number) select disbursement_id, method, file_id, issued_on, arrives_on, 5 from payouts where id = 1',
    ),
  ).rejects.toThrow();
  await unit.query("update disbursements set state = 'due' where id = 1");
  await unit.query('update disbursements set amount = amount + 1 where id = 2');
  const fields = (await verify(unit.ctx, OPERATOR)).problems.map(({ field }) => field);
  expect([...new Set(fields)]).toEqual(['ledger', 'disbursements', 'disbursement statuses', 'disbursement files']);
});

test('money is an estimate once it is received, and then a disbursement with an alert and a date', async () => {
  const unit = await startUnit();
  const [cal] = [await parentOf(unit), await parentOf(unit, MILO.id)];
  const milo = payeeOf(unit, MILO);
  await cal.payByDebit([5_000]);
  expect((await milo.answer()).coming).toEqual([]);
  await cal.payByCard([12_345]);
  expect((await milo.answer()).coming).toMatchObject([
    { amount: 12_345, estimate: true, method: 'check', expectedOn: '2026-12-23' },
  ]);
  expect((await payeeOf(unit, ADA).answer()).coming).toEqual([]);

  await unit.liveThrough('2026-12-21');
  expect((await milo.answer()).coming).toMatchObject([{ amount: 12_345, estimate: false, expectedOn: '2026-12-23' }]);
  await unit.liveThrough('2026-12-23');
  const found = await milo.answer();
  expect(answerInWords(found, 'en')).toEqual([
    'Your last payment was $123.45, mailed as a check on Wednesday, December 23.',
    'Nothing is on its way right now.',
  ]);
  expect(found.last.steps.map(({ on }) => on)).toEqual(['2026-12-21', '2026-12-21', '2026-12-22', '2026-12-23']);
  expect(JSON.stringify(found)).not.toMatch(/Sato|Cal|card|300000000114/i);
  expect((await unit.mail()).filter(({ subject }) => subject === 'A payment of $123.45 is on its way')).toHaveLength(1);
  expect(await incomeIn(unit.ctx, milo.actor, '2026')).toMatchObject({ total: 12_345, to: '2026-12-23' });
  expect(await unit.books()).toMatchObject({ postedCents: 12_345 });

  // Months before the first payment are not months of nothing, and those after it are.
  const later = { ...unit.ctx, clock: { ...unit.ctx.clock, now: () => new Date('2027-08-02T15:00:00Z') } };
  const [year, half] = await Promise.all([12, 6].map((months) => recentIncome(later, milo.actor, months)));
  expect(year).toMatchObject({ from: '2026-12-01', shortened: true, total: 12_345, months: { length: 8 } });
  expect(half).toMatchObject({ from: '2027-02-01', shortened: false, total: 0, months: { length: 6 } });
  expect(answerInWords(await whereIsMyMoney(later, milo.actor), 'es')[0]).toContain('el 23 de diciembre de 2026');
});

test('a returned deposit is held, and paid again once', async () => {
  const unit = await startUnit({ now: '2026-12-01T10:00:00-05:00', policy: { directDeposit: { coolingDays: 1 } } });
  const [milo, ada, faye, kit] = [MILO, ADA, FAYE, KIT].map((each) => payeeOf(unit, each));
  for (const [index, payee] of [milo, ada, faye, kit].entries()) await payee.enroll(`440000000${index}`);
  await unit.closeDay();
  await unit.at('2026-12-07');
  await closeOn(unit, '2026-12-07');
  await unit.at('2026-12-08');
  await orderToPay(unit, '2026-12-08', [MILO, 1, 1_000], [ADA, 2, 2_000], [FAYE, 3, 3_000], [KIT, 4, 4_000]);
  await unit.closeDay();
  const sent = await sentEntries(unit, '2026-12-08');
  expect(sent[0]).toMatchObject({
    transactionCode: '22',
    amount: 1_000,
    accountNumber: '4400000000',
    batch: { secCode: 'PPD', effectiveOn: '2026-12-09' },
  });

  await unit.at('2026-12-09');
  const returns = sent.map((entry, index) => answer(entry, index === 2 ? 'R15' : 'R02', { direction: 'credit' }));
  await unit.importBytes(await nacha('2026-12-09', ...returns));
  expect(await milo.answer()).toMatchObject({
    last: null,
    stuck: [{ amount: 1_000, byCheckOn: '2026-12-23' }],
    deposit: { active: null, ended: { why: 'account-closed' } },
  });
  expect(await kinds(unit)).toEqual(['failed-deposit', 'failed-deposit', 'failed-deposit', 'payee-died']);
  await expect(closeWorkItem(unit.ctx, OPERATOR, (await unit.work('payee-died'))[0].id, 'Done')).rejects.toThrow();
  expect(await unit.query("select count(*) from letters where key like 'deposit-returned:%'")).toEqual([{ count: 3 }]);

  await milo.enroll('4400000009');
  await sendReturnedByCheck(unit.ctx, ada.actor);
  await orderToPay(unit, '2026-12-09', [FAYE, 5, 5_000], [MILO, 6, 6_000]);
  await unit.closeDay();
  expect(await statuses(unit, '2026-12-09')).toEqual([
    '1 HSPINR',
    '2 HSPINR',
    '2 OOT',
    '3 HSPINR',
    '4 HSPINR',
    '6 OOT',
  ]);
  await requestStopOrVoid(unit.ctx, OPERATOR, 3, 'void', 'The county confirms it.');
  await approveNewest(unit);
  await payAgain(unit.ctx, OPERATOR, 5, 'She called us.');

  await closeOn(unit, '2026-12-23');
  const paid = await unit.query(`
    select d.amount, d.state, y.method from disbursements d left join payouts y on y.disbursement_id = d.id and y.state = 'sent' order by 1`);
  expect(paid.map((row) => Object.values(row).join(' '))).toEqual([
    ...['1000 issued deposit', '2000 issued check', '3000 void '],
    ...['4000 issued check', '5000 issued check', '6000 issued check'],
  ]);
  expect(await statuses(unit, '2026-12-23')).toEqual(['4 OOT']);
  expect(await kinds(unit)).toEqual([]);

  // A state that replaces what it was told is stopped must not pay twice. What is void is its own to replace.
  const same = { collectedOn: '2026-12-08' };
  const { problems } = await orderToPay(
    unit,
    '2026-12-23',
    [ADA, 7, 2_000, same],
    [KIT, 8, 4_000, { payeeSsn: '300000002' }],
    [FAYE, 9, 3_000, same],
    [ADA, 10, 2_000],
  );
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('of disbursement 000000002, which was stopped'),
    expect.stringContaining('The SSN is not that of the payee'),
  ]);
  expect(await kinds(unit)).toEqual(['cannot-disburse', 'cannot-disburse']);
  expect(await kit.history()).toMatchObject([{ number: '000000004' }]);
  await closeOn(unit, '2026-12-24');
  expect(await statuses(unit, '2026-12-24')).toEqual(['9 OOT', '10 OOT']);
  await requestStopOrVoid(unit.ctx, OPERATOR, 7, 'void', 'It replaces 2.');
  await approveNewest(unit);
  await payAgain(unit.ctx, OPERATOR, 8, 'The state mistyped the SSN.');
  await closeOn(unit, '2026-12-28');
  expect(await statuses(unit, '2026-12-28')).toEqual(['7 HVD', '8 OOT']);
  expect(await kinds(unit)).toEqual([]);
  await unit.books();
});

test('a check is stopped or void but never both, nor once cashed, and goes stale', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const milo = payeeOf(unit, MILO);
  await orderToPay(unit, '2026-12-21', ...[1, 2, 3, 4, 5].map((number) => [MILO, number, number * 1_000]));
  await unit.closeDay();
  await unit.at('2026-12-22');
  expect(await reportMissingCheck(ctx, milo.actor, 1, 'not-received')).toBe('too-soon');
  expect(await reportMissingCheck(ctx, payeeOf(unit, ADA).actor, 1, 'lost')).toBe('no-check');
  expect(await reportMissingCheck(ctx, milo.actor, 1, 'lost')).toBe('reported');
  expect(await reportMissingCheck(ctx, milo.actor, 1, 'stolen')).toBe('already-reported');
  expect((await milo.history())[0]).toMatchObject({ overdueOn: '2027-01-07', reportable: ['lost', 'stolen'] });

  await requestStopOrVoid(ctx, OPERATOR, 1, 'stop', 'Lost.');
  await expect(requestStopOrVoid(ctx, OPERATOR, 1, 'void', 'Too.')).rejects.toThrow('waiting for approval');
  await expect(approveNewest(unit, 'approved', OPERATOR)).rejects.toThrow('a different person');
  await approveNewest(unit);
  await expect(requestStopOrVoid(ctx, OPERATOR, 1, 'void', 'Too.')).rejects.toThrow('has been stopped');
  await requestStopOrVoid(ctx, OPERATOR, 2, 'void', 'Ordered in error.');
  await approveNewest(unit);
  await expect(requestStopOrVoid(ctx, OPERATOR, 2, 'stop', 'Too.')).rejects.toThrow('is void');

  await parentOf(unit, MILO.id);
  await reportMissingCheck(ctx, milo.actor, 3, 'stolen');
  await requestStopOrVoid(ctx, OPERATOR, 3, 'stop', 'Stolen.');
  await paidChecks(unit, '100003,30.00,2026-12-22');
  await expect(approveNewest(unit)).rejects.toThrow('withdrawn');
  expect(await unit.query("select key from notifications where key like 'reported-check-cashed:%'")).toEqual([
    { key: 'reported-check-cashed:3' },
  ]);
  await expect(requestStopOrVoid(ctx, OPERATOR, 3, 'stop', 'Stolen.')).rejects.toThrow('was cashed');
  await unit.closeDay();
  expect(await checks(unit, '2026-12-22')).toEqual(['stop 100001', 'void 100002', 'issue 100006']);
  expect(await statuses(unit, '2026-12-22')).toEqual(['1 HSP', '1 OOT', '2 HVD']);

  const { problems } = await paidChecks(
    unit,
    '100003,30.00,2026-12-22',
    '100001,10.00,2026-12-22',
    '100004,400.00,2026-12-22',
    '7,1.00,2026-12-22',
  );
  expect(problems.map(({ line }) => line)).toEqual([3, 4, 5]);
  expect(await kinds(unit)).toEqual(Array(4).fill('check-exception'));
  expect((await staffDisbursement(ctx, OPERATOR, 4)).actions).toEqual([]);

  await unit.query("update payouts set issued_on = '2026-06-26' where check_number = 100005");
  await closeOn(unit, '2026-12-23');
  expect(await unit.file('checks', '2026-12-23')).toBeUndefined();
  await closeOn(unit, '2026-12-24');
  expect(await checks(unit, '2026-12-24')).toEqual(['void 100005']);
  expect((await milo.answer()).stuck).toMatchObject([{ amount: 5_000, status: 'stale' }]);
  expect((await staffDisbursement(ctx, OPERATOR, 5)).actions).toEqual(['pay-again', 'void']);
  await unit.books();
});

test('money for another state waits for the directory, and goes as CCD+ with its case number', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const virginia = (caseNumber) => ({
    otherState: { fips: '51760', caseNumber },
    collectedOn: '2026-12-18',
    medical: true,
  });
  await orderToPay(unit, '2026-12-21', [MILO, 1, 27_692, virginia('VA0004411')], [ADA, 2, 500, virginia('A*B')]);
  expect(await unit.work()).toMatchObject([{ kind: 'unknown-state', amount: 28_192, dueOn: '2026-12-22' }]);
  await requestStateAccount(ctx, OPERATOR, '51', account('8800112233'));
  await unit.closeDay();
  expect(await unit.file('ach', '2026-12-21')).toBeUndefined();
  await approveNewest(unit);
  expect(await kinds(unit)).toEqual(['cannot-disburse']);

  await closeOn(unit, '2026-12-22');
  const [sent, ...others] = await sentEntries(unit, '2026-12-22');
  expect([sent, others]).toMatchObject([
    { amount: 27_692, accountNumber: '8800112233', batch: { secCode: 'CCD' } },
    [],
  ]);
  expect(sent.raw).toContain('DED*IO*VA0004411*261218*27692*300000002*Y*SATO,CAL*51760\\');
  expect(sent.deductions).toMatchObject([{ caseId: 'VA0004411', fips: '51760', amount: 27_692 }]);
  const agent = {
    kind: 'staff',
    userId: 1,
    name: 'A',
    roles: ['agent'],
    county: null,
    serving: { personId: MILO.id, verified: false },
  };
  expect(await otherStateCases(ctx, agent)).toEqual([
    { caseNumber: MILO.caseNumber, stateName: 'Virginia', otherCaseNumber: 'VA0004411' },
  ]);
  expect(() => requestStateAccount(ctx, agent, '51', null)).toThrow('Not allowed');

  await unit.at('2026-12-23');
  await unit.importBytes(await nacha('2026-12-23', answer(sent, 'R03', { direction: 'credit' })));
  expect((await listStateAccounts(ctx, SUPERVISOR)).find(({ fips }) => fips === '51')).toMatchObject({
    account: { returnCode: 'R03' },
    waiting: { count: 2 },
  });
  await requestStateAccount(ctx, OPERATOR, '51', account('8800112234'));
  await approveNewest(unit);
  await orderToPay(unit, '2026-12-23', [ADA, 2, 500, virginia('VA0004412')]);
  await unit.closeDay();
  expect((await sentEntries(unit, '2026-12-23')).map(({ amount }) => amount)).toEqual([27_692, 500]);
  expect(await kinds(unit)).toEqual([]);
  await unit.books();
});
