import { isNull } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { paymentLines } from '@/db/schema';
import { readNacha } from '@/lib/formats/nacha/read';
import { bytesSource, readAll } from '@/lib/formats/source';
import { answer, batch, ded, entry, nacha, sentEntries } from '@/test/support/bank-files';
import { employerOf, payroll, PAYROLL, PAYROLL_CENTS, textOf } from '@/test/support/employers';
import { VISA } from '@/test/support/parents';
import { startUnit } from '@/test/support/unit';
import { listAccounts, removeAccount } from '../employers/accounts';
import { changeRole, setSafeguards } from '../employers/members';
import { changeEmployee } from '../employers/roster-changes';
import { keepUp } from '../posting/close-day';
import { approveRemittance, askForApproval } from './approval';
import { bankFileOf } from './bank-file';
import { cancelRemittance, refreshCard } from './confirm';
import { draftAgain, draftFromLast, lastToRepeat } from './drafts';
import { addRow, decideRows } from './edit';
import { listRemittances, listUnpaid } from './history';
import { choosePlan } from './plan';
import { listSchedules, skipRepeat, stopRepeat } from './schedules';

const LENA = '7000005198,300000048,Muñoz,Lena,2026-12-18,272.83,N,N';
const subjects = async (unit, pattern) =>
  (await unit.mail()).map(({ subject }) => subject).filter((each) => pattern.test(each));

test('under two-person approval only another person’s word counts, and only until the next change', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor: ann, colleague, upload, review, confirm, debit, find } = await employerOf(unit);
  const [pat, abe] = [await colleague('Pat', 'preparer'), await colleague('Abe', 'approver')];
  await setSafeguards(ctx, ann, { twoPersonApproval: true });
  const id = await upload(PAYROLL, pat);
  const approve = async (by) => approveRemittance(ctx, by, id, (await review(id)).version);
  const pay = async () => confirm(id, (await review(id)).terms);

  await choosePlan(ctx, ann, id, debit);
  expect(await approve(ann)).toEqual({ problem: 'own-work' });
  expect(await pay()).toEqual({ problem: 'needs-approval' });
  await askForApproval(ctx, pat, id);
  expect((await unit.mail()).filter(({ subject }) => /approval/.test(subject))).toMatchObject([
    { to: 'abe@example.com' },
  ]);
  const { version } = await review(id);
  await approve(abe);
  await choosePlan(ctx, pat, id, { ...debit, payOn: '2026-12-25' });
  expect(await pay()).toEqual({ problem: 'needs-approval' });
  expect(await approveRemittance(ctx, abe, id, version)).toEqual({ problem: 'changed' });
  await approve(abe);
  await changeRole(ctx, ann, abe.userId, 'preparer');
  expect(await pay()).toEqual({ problem: 'needs-approval' });
  expect(await approve(ann), 'she had a hand in it, though not the last').toEqual({ problem: 'own-work' });
  await approve(await colleague('Bo', 'approver'));
  await pay();
  expect(await find(id)).toMatchObject({
    preparedBy: 'Pat',
    approvedBy: 'Bo',
    settlesOn: '2026-12-28',
    cancellableUntil: '2026-12-24',
  });
  expect(await removeAccount(ctx, ann, debit.bankAccountId)).toEqual({ problem: 'in-use' });
});

test('a returned debit is reversed and paid again by card, and a remittance of zero is posted with no debit', async () => {
  const unit = await startUnit();
  const { ctx, sandbox } = unit;
  const { actor, upload, pay, find, review } = await employerOf(unit);
  const zero = await upload(
    payroll('7000012062,300000114,Goh,Kit,2026-12-11,0,N,Y', '7000006529,300000060,Ulm,José,2026-12-11,0,N,N'),
  );
  await pay(zero);
  const id = await upload(PAYROLL);
  await pay(id);
  await unit.liveThrough('2026-12-22');
  expect(await unit.posted('2026-12-21')).toMatchObject([
    { amount: 0, noPay: true, terminated: false },
    { amount: 0, noPay: false, terminated: true },
  ]);
  expect(await cancelRemittance(ctx, actor, id)).toEqual({ problem: 'too-late' });
  expect(await draftAgain(ctx, actor, id)).toEqual({ problem: 'still-stands' });

  const [sent, ...others] = await sentEntries(unit, '2026-12-21');
  expect(others).toEqual([]);
  await unit.at('2026-12-23');
  await unit.importBytes(await nacha('2026-12-23', { ...answer(sent, 'R29'), secCode: 'CCD' }));
  expect(await find(id)).toMatchObject({ status: 'returned', ended: { why: 'not-authorized' } });
  expect(await listAccounts(ctx, actor)).toEqual([]);
  expect(await subjects(unit, /Action/)).toEqual(['Action needed: Riverbend’s $2,960.88 remittance came back']);
  expect(await listUnpaid(ctx, actor)).toMatchObject([{ id, status: 'returned', total: PAYROLL_CENTS }]);

  const { remittanceId: again } = await draftAgain(ctx, actor, id);
  expect(await review(again)).toEqual({ problem: 'account-unavailable' });
  const { cardPage } = await pay(again, { method: 'card' });
  expect(await find(again)).toMatchObject({ status: 'unfinished', fee: 6_662, totals: { alreadySent: 0 } });
  await sandbox.stripe.pay(cardPage.split('/').pop(), VISA);
  await refreshCard(ctx, actor, again);
  await unit.liveThrough('2026-12-23');
  expect(await unit.file('returns', '2026-12-23')).toMatchObject({ records: 12, total: PAYROLL_CENTS });
  expect((await find(again)).status).toBe('posted');
  expect(await listUnpaid(ctx, actor)).toEqual([]);
  expect((await unit.books()).postedCents).toBe(PAYROLL_CENTS);
});

test.each(['CCD', 'CTX'])('a %s file sent through the employer’s bank is matched, and counted once', async (format) => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, upload, pay, find, debit, codes } = await employerOf(unit);
  const id = await upload(PAYROLL);
  const [caseNumber, ssn] = LENA.split(',');
  const bonus = { caseNumber, ssn, payDate: '2026-12-18', amount: '272.83', lumpSum: 'Y' };
  await addRow(ctx, actor, id, bonus);
  const bank = { format, bankName: 'First Bank', routingNumber: '121042882', companyId: 'X123456789' };
  await pay(id, { method: 'own-bank', bank });
  expect(await choosePlan(ctx, actor, id, debit)).toEqual({ problem: 'not-a-draft' });
  expect(await codes(await upload(payroll(LENA)))).toEqual(['already-sent']);
  expect(await find(id)).toMatchObject({ status: 'awaiting-credit', cancellable: true });

  const { items, report } = await readAll(readNacha(bytesSource(await textOf(await bankFileOf(ctx, actor, id)))));
  expect(report).toMatchObject({
    problems: [],
    creditCents: PAYROLL_CENTS + 27_283,
    entries: format === 'CCD' ? 13 : 1,
  });
  expect(items[0]).toMatchObject({ routingNumber: '231380104', accountNumber: '0001234567' });
  // The bank gives it new traces, and drops the FEIN.
  const addenda = (raw) =>
    raw
      .split('\n')
      .slice(1)
      .map((line) => line.slice(3, 83))
      .join('')
      .trim();
  const entries = items.toReversed().map(({ amount, raw }) => entry(amount, addenda(raw)));
  const arrives = async (date) => {
    await unit.at(date);
    await unit.importBytes(await nacha(date, batch(entries, { secCode: format, companyId: bank.companyId })));
    await unit.liveThrough(date);
  };

  await arrives('2026-12-22');
  const posted = await unit.posted('2026-12-22');
  expect(posted.map((line) => `${line.source} ${line.fein} ${line.tpn}`)).toEqual(
    Array(13).fill('employer 001000001 500000001001'),
  );
  expect(posted.filter((line) => line.lumpSum)).toMatchObject([{ caseNumber, amount: 27_283 }]);
  expect((await find(id)).status).toBe('posted');
  expect([await cancelRemittance(ctx, actor, id), await bankFileOf(ctx, actor, id)]).toEqual([
    { problem: 'too-late' },
    null,
  ]);

  await arrives('2027-01-05');
  const total = PAYROLL_CENTS + 27_283;
  expect(await unit.books()).toMatchObject({ postedCents: total, unidentifiedCents: total });
});

test('a credit for what has been debited is held, and a draft of what a credit has paid is warned of', async () => {
  const unit = await startUnit();
  const { upload, pay, codes } = await employerOf(unit);
  await pay(await upload(payroll(LENA)));
  const credits = [entry(27_283, ded({ amount: 27_283 })), entry(27_283, ded({ amount: 27_283, date: '261211' }))];
  await unit.importBytes(await nacha('2026-12-21', batch(credits)));
  expect(await unit.work()).toMatchObject([{ kind: 'possible-duplicate', amount: 27_283 }]);
  expect(await codes(await upload(payroll(LENA.replace('12-18', '12-11'))))).toEqual(['already-sent']);
});

test('a repeat is reminded of, made once under several workers and after downtime, and can be skipped and stopped', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, upload, pay, debit, employee, rows } = await employerOf(unit);
  const id = await upload(PAYROLL);
  await addRow(ctx, actor, id, {
    caseNumber: '7000005198',
    ssn: '300000048',
    payDate: '2026-12-18',
    amount: '900',
    lumpSum: 'Y',
  });
  await pay(id, { ...debit, repeat: { every: 'week', from: '2026-12-18' } });
  const [schedule] = await listSchedules(ctx, actor);
  expect(schedule).toMatchObject({
    payDays: ['2026-12-24', '2026-12-31', '2027-01-08'],
    next: { total: PAYROLL_CENTS, rowCount: 11 },
  });
  const workers = async (date) => (await unit.at(date), Promise.all([1, 2, 3].map(() => keepUp(ctx))));
  const repeats = async () =>
    (await listRemittances(ctx, actor)).items
      .filter(({ origin }) => origin === 'schedule')
      .map(({ totals, status }) => [totals.lastPayDate, totals.ready + totals.warning, totals.amount, status])
      .sort();

  await workers('2026-12-21');
  expect(await subjects(unit, /Reminder/)).toEqual([
    'Reminder: we will debit Riverbend $2,960.88 on Thursday, December 24',
  ]);
  await changeEmployee(ctx, actor, (await employee('Ulm')).orderId, { terminatedOn: '2026-12-21' });
  await unit.liveThrough('2026-12-22');
  await workers('2026-12-23');
  const less = PAYROLL_CENTS - 37_077;
  expect(await repeats()).toEqual([['2026-12-24', 11, less, 'authorized']]);
  await unit.liveThrough('2026-12-24');
  expect((await unit.posted('2026-12-24')).filter((line) => line.terminated)).toMatchObject([
    { caseNumber: '7000006529' },
  ]);

  await skipRepeat(ctx, actor, schedule.id, '2026-12-31');
  expect(await skipRepeat(ctx, actor, schedule.id, '2026-12-31')).toEqual({ problem: 'not-next' });
  const { remittanceId: byHand } = await draftFromLast(ctx, actor, { payDate: '2027-01-08' });
  const [, ...others] = await rows(byHand);
  await decideRows(
    ctx,
    actor,
    byHand,
    others.map((row) => row.rowId),
    'leave-out',
  );
  await pay(byHand);

  await workers('2027-01-15');
  await unit.liveThrough('2027-01-20');
  await workers('2027-01-21');
  await stopRepeat(ctx, actor, schedule.id);
  await workers('2027-01-29');
  expect((await repeats()).slice(1)).toEqual([
    ['2027-01-08', 9, less - 27_283, 'posted'],
    ['2027-01-15', 10, less, 'posted'],
    ['2027-01-22', 10, less, 'cancelled'],
  ]);
  await unit.sandbox.catchUp();
  await unit.books();
});

test('an employee whose pay has resumed is not repeated at zero, and a credit that never comes is chased', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, upload, pay, rows } = await employerOf(unit);
  const bank = { format: 'CCD', bankName: 'First Bank', routingNumber: '121042882', companyId: 'X123456789' };
  const jessup = '7000005772,300000054,Jessup,Dana,2026-12-18,237.35,Y,N';
  await pay(await upload(payroll(LENA.replace('272.83', '0.00'), jessup)), { method: 'own-bank', bank });
  const { remittanceId } = await draftFromLast(ctx, actor, { payDate: '2026-12-24' });
  expect((await rows(remittanceId)).map((row) => row.amount)).toEqual([29_557, 23_735]);

  await unit.at('2026-12-23');
  expect(await subjects(unit, /has not reached us/)).toEqual([]);
  await unit.liveThrough('2026-12-30');
  expect(await subjects(unit, /has not reached us/)).toHaveLength(1);
});

test('a credit for a row that was sent for research is received, and staff are told why it has no order', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, upload, pay } = await employerOf(unit);
  const id = await upload(payroll(LENA, '7999999999,300009999,Nobody,Ned,2026-12-18,50.00,N,N'));
  await decideRows(ctx, actor, id, 'errors', 'research');
  const bank = { format: 'CCD', bankName: 'First Bank', routingNumber: '121042882', companyId: 'X123456789' };
  await pay(id, { method: 'own-bank', bank });

  const { items } = await readAll(readNacha(bytesSource(await textOf(await bankFileOf(ctx, actor, id)))));
  const entries = items.map(({ amount, raw }) => entry(amount, raw.split('\n')[1].slice(3, 83).trim()));
  await unit.at('2026-12-22');
  await unit.importBytes(await nacha('2026-12-22', batch(entries, { companyId: bank.companyId })));
  await unit.liveThrough('2026-12-22');
  expect(await unit.posted('2026-12-22')).toHaveLength(1);
  expect(await ctx.db.select().from(paymentLines).where(isNull(paymentLines.orderId))).toMatchObject([
    { amount: 5_000, posting: 'research', doubt: 'unknown-case', rowId: expect.any(Number) },
  ]);
});

test('the review points out a repeated row until one of the two is left out', async () => {
  const unit = await startUnit();
  const { actor, upload, rows, codes, review, debit } = await employerOf(unit);
  const id = await upload(payroll(LENA, LENA, '7000006529,300000060,Ulm,José,2026-12-18,0,N,N'));
  await choosePlan(unit.ctx, actor, id, debit);
  expect(await codes(id)).toEqual(['', 'row-repeated', 'amount-zero']);
  expect((await review(id)).cautions).toEqual({
    repeated: 1,
    hidden: 0,
    departed: 0,
    unlisted: 0,
    farAhead: 0,
    unread: 0,
  });
  await decideRows(unit.ctx, actor, id, [(await rows(id))[0].rowId], 'leave-out');
  expect((await review(id)).cautions.repeated).toBe(0);
});

test('catching up on an old pay day does not make it the one to repeat', async () => {
  const unit = await startUnit();
  const { actor, upload, pay } = await employerOf(unit);
  const latest = await upload(PAYROLL);
  await pay(latest);
  await unit.at('2026-12-22');
  await pay(await upload(payroll(LENA.replace('12-18', '12-04'))));
  expect(await lastToRepeat(unit.ctx, actor)).toMatchObject({ id: latest, nextPayDate: '2027-01-01' });
});
