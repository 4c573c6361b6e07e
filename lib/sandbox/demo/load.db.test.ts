import { expect, test } from 'vitest';
import { billsOf } from '@/lib/domain/cases/bills';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { listDisbursements } from '@/lib/domain/disbursements/history';
import { findMembers } from '@/lib/domain/employers/membership';
import { waysToPay } from '@/lib/domain/payments/options';
import { listPayments } from '@/lib/domain/payments/tracking';
import { reconcile } from '@/lib/domain/reconciliation/run';
import { listRemittances } from '@/lib/domain/remittances/history';
import { keepDemo } from '@/test/support/demo';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { DEMO_CLERK, DEMO_PARENTS } from './cast';
import { DEMO_PAYEES } from './payees';

const [marcus, , dana, terrell] = DEMO_PARENTS.map(
  (parent) => ({ kind: 'parent', personId: parent.participantId }) as const,
);

test('the demo has months of history and clean books, even when its load was cut off', async () => {
  await keepDemo();
  const unit = await startUnit({ demo: true });
  expect((await unit.books()).postedCents).toBeGreaterThan(5_000_000);
  expect(await unit.query('select min(date), max(date) from closed_days')).toEqual([
    { min: '2026-09-01', max: '2026-12-18' },
  ]);
  await reconcile(unit.ctx, OPERATOR);
  expect((await unit.work()).map((item) => item.kind)).toEqual(['unidentified']);

  const paid = await listPayments(unit.ctx, marcus, { limit: 10 });
  expect(paid.map(({ paidOn, method, status }) => [paidOn, method, status])).toEqual([
    ['2026-11-08', 'debit', 'posted'],
    ['2026-10-12', 'card', 'posted'],
    ['2026-09-08', 'debit', 'posted'],
  ]);
  expect(await billsOf(unit.ctx, marcus)).toMatchObject({ leftToPay: 62_250, dueOn: '2026-12-31' });
  for (const parent of [marcus, dana]) {
    expect((await waysToPay(unit.ctx, parent)).bank).toMatchObject({
      accounts: [{ validating: false, creditedOn: '2026-12-22' }],
    });
  }
  expect((await listPayments(unit.ctx, terrell, { limit: 50 })).length).toBeGreaterThan(12);

  const [elena, darnell] = DEMO_PAYEES.map((parent) => ({ kind: 'parent', personId: parent.participantId }) as const);
  expect(await whereIsMyMoney(unit.ctx, elena)).toMatchObject({
    last: { method: 'deposit', lastFour: '8831' },
    holds: [{ amount: 31_200, category: 'under-review' }],
  });
  const checks = await listDisbursements(unit.ctx, darnell, { limit: 10 });
  expect(checks.map(({ status }) => status)).toEqual(['paid', 'paid', 'cashed', 'cashed']);
  expect(checks[0].reportable).toContain('not-received');

  const jobs = await findMembers(unit.ctx, {});
  expect(jobs.map(({ email }) => email)).toEqual([DEMO_CLERK.email, DEMO_CLERK.email]);
  for (const { userId, employer } of jobs) {
    const { items } = await listRemittances(unit.ctx, { kind: 'employer', userId, employerId: employer.id });
    expect(items.map(({ status }) => status)).toEqual(['posted', 'posted', 'posted']);
    expect(await unit.query(`select from payments where channel = 'bank' and fein = '${employer.fein}'`)).toEqual([]);
  }
}, 600_000);

test('a sandbox that has cases is left alone', async () => {
  const unit = await startUnit();
  await unit.sandbox.loadDemo(() => undefined);
  expect(await unit.query('select count(*) from orders')).toEqual([{ count: 61 }]);
  expect(await unit.sandbox.demoParents()).toEqual([]);
});
