import { expect, test } from 'vitest';
import { answer, batch, ded, entry, nacha, reversal, sentEntries } from '@/test/support/bank-files';
import { parentOf } from '@/test/support/parents';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { syncCardPayment } from '../payments/card';
import { workDetails } from '../work/details';
import { applyToPayment, recordRefund } from './money-back';

const MONDAY = '2026-12-21';
const JESSUP = ded({ caseId: '7000005772', ssn: '300000054' });

test('a duplicate that was paid back leaves suspense and never posts', async () => {
  const unit = await startUnit();
  await unit.importBytes(await nacha(MONDAY, batch([entry(10_000, ded()), entry(10_000, ded())])));
  const [item] = await unit.work();
  await recordRefund(unit.ctx, OPERATOR, item.id);
  await expect(recordRefund(unit.ctx, OPERATOR, item.id)).rejects.toThrow('already resolved');
  expect([await unit.work(), await unit.books()]).toMatchObject([[], { waitingCents: 10_000, unidentifiedCents: 0 }]);
});

test('entries that the bank lists again, however late, neither post nor reverse twice', async () => {
  const unit = await startUnit();
  const listed = [batch([entry(10_000, ded()), entry(10_000, ded())]), reversal(10_000)];
  await unit.importBytes(await nacha(MONDAY, ...listed));
  await unit.closeDay();
  await unit.at('2027-01-04');
  await unit.importBytes(await nacha(MONDAY, ...listed, batch([entry(1, ded({ amount: 1 }))])));
  await unit.at('2027-01-25');
  await unit.closeDay();
  expect(await unit.books()).toMatchObject({ postedCents: 10_001, unidentifiedCents: 20_000 });
  expect(await unit.work('unexpected-debit')).toMatchObject([{ summary: expect.stringContaining('listed before') }]);
});

test("a late reversal does not take another person's equal credit, and a person can say whose it is", async () => {
  const unit = await startUnit();
  await unit.importBytes(await nacha(MONDAY, batch([entry(10_000, ded())])));
  await unit.at('2027-01-05');
  await unit.importBytes(await nacha('2027-01-05', batch([entry(10_000, JESSUP)]), reversal(10_000)));
  const [item] = await unit.work();
  const [{ confirmation }] = await unit.query('select confirmation from payments order by id');
  await expect(applyToPayment(unit.ctx, OPERATOR, item.id, '1')).rejects.toThrow('not a standing credit of $100.00');
  await applyToPayment(unit.ctx, OPERATOR, item.id, confirmation);
  await unit.closeDay();
  expect(await unit.posted('2027-01-05')).toMatchObject([{ caseNumber: '7000005772' }]);
  await unit.books();
});

test('a return whose trace the bank replaced is applied by a person, with all that follows from its code', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const confirmation = await cal.payByDebit([10_000]);
  await unit.liveThrough('2026-12-29');
  const [sent] = await sentEntries(unit, '2026-12-28');
  await unit.importBytes(await nacha('2026-12-29', answer({ ...sent, trace: '231380109999999' }, 'R02')));
  await applyToPayment(unit.ctx, OPERATOR, (await unit.work())[0].id, confirmation);
  expect((await cal.track(confirmation)).ended.why).toBe('account-closed');
  expect(await unit.query('select status from bank_accounts')).toEqual([{ status: 'disabled' }]);
  await unit.books();
});

test('after a part refund only what is left is posted, and the rest follows if the refund fails', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const confirmation = await cal.payByCard([5_000, 3_000]);
  await unit.sandbox.stripe.refund(confirmation, 4_500);
  await syncCardPayment(unit.ctx, 1);
  const [first, second] = (await unit.work()).sort((a, b) => b.amount - a.amount);
  await expect(recordRefund(unit.ctx, OPERATOR, second.id, 3_001)).rejects.toThrow('at most $30.00');
  await recordRefund(unit.ctx, OPERATOR, first.id);
  await unit.closeDay();
  expect([await unit.work(), await unit.posted(MONDAY)]).toMatchObject([[], [{ amount: 500 }, { amount: 3_000 }]]);
  expect([(await cal.track(confirmation)).amount, (await cal.bills()).orders[0].bill.paid]).toEqual([3_500, 500]);
  await unit.books();

  await unit.sandbox.stripe.failRefund(confirmation);
  await syncCardPayment(unit.ctx, 1);
  expect(await unit.books()).toMatchObject({ postedCents: 3_500, waitingCents: 4_500 });
});

test('an entry of our own, or one dated far ahead, is raised and holds up nothing else', async () => {
  const unit = await startUnit();
  await unit.importBytes(
    await nacha(MONDAY, batch([entry(10_000, ded())]), batch([entry(777)], { companyId: '1009990001' })),
  );
  await unit.importBytes(await nacha('2027-12-21', batch([entry(10_000, JESSUP)])));
  expect((await unit.work()).map((item) => item.kind)).toEqual(['own-entry', 'future-credit']);
  expect(await unit.books()).toMatchObject({ waitingCents: 10_000, unidentifiedCents: 0 });
});

test('an SSN is neither stored nor shown when a sender puts it in another field', async () => {
  const unit = await startUnit();
  await unit.importBytes(
    await nacha(MONDAY, batch([entry(10_000, ded({ caseId: '300000048' }), { idNumber: '300000048' })])),
  );
  const details = await workDetails(unit.ctx, OPERATOR, (await unit.work())[0].id);
  expect(details.suggestions[0].caseNumber).toBe('7000005198');
  expect(JSON.stringify([details, await unit.query('select claimed_case from payment_lines')])).not.toContain(
    '300000048',
  );
});
