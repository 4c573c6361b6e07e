import { expect, test } from 'vitest';
import { leaveFile } from '@/lib/sandbox/counterpart';
import { answer, nacha, sentEntries } from '@/test/support/bank-files';
import { CAL, GOOD_ACCOUNT, KIT, parentOf } from '@/test/support/parents';
import { serving, staffOf } from '@/test/support/staff';
import { OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { originateEntries } from '../ach/origination';
import { decideApproval } from '../approvals/decide';
import { placeBlock } from '../blocks/blocks';
import { inTransaction } from '../context';
import { receiveCardEvent } from '../payments/card-events';
import { reconcile } from '../reconciliation/run';
import { recordRefundCheck, refundChecksToWrite } from './refund-checks';
import { payRefunds } from './refunds';
import { correctableLines, requestCorrection, requestRefund } from './request';

const APPROVER = { kind: 'operator', name: 'second' } as const;
const reason = 'The payer asked.';

const approve = (unit: Unit, id: number) => decideApproval(unit.ctx, APPROVER, id, 'approved', '');
const linesOf = (unit: Unit, confirmation: string) => correctableLines(unit.ctx, OPERATOR, confirmation);
const refund = async (unit: Unit, lineId: number, amount?: number) =>
  approve(unit, await requestRefund(unit.ctx, OPERATOR, { lineId, amount, reason }));

test('a misapplied payment is moved on approval, and once posted is recalled and posted again with its date', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const [first, second] = (await cal.bills()).orders;
  const confirmation = await cal.payByCard([10_000]);
  const [{ lineId }] = await linesOf(unit, confirmation);
  const agent = await staffOf(unit, 'agent');
  const request = { lineId, shares: [{ caseNumber: second.caseNumber }], reason };

  const ask = async (actor, changes = {}) => requestCorrection(unit.ctx, actor, { ...request, ...changes });
  await expect(ask(serving(agent, CAL, false))).rejects.toThrow('verified');
  await expect(ask(serving(agent, KIT))).rejects.toThrow('no line');
  await expect(ask(OPERATOR, { shares: [{ caseNumber: '7000005198' }] })).rejects.toThrow('their own orders');
  const rival = await requestRefund(unit.ctx, OPERATOR, { lineId, reason });
  expect((await unit.work('approval'))[0].summary).toContain('If a close has posted it since');
  await expect(decideApproval(unit.ctx, OPERATOR, rival, 'approved', '')).rejects.toThrow('different person');
  await approve(unit, await ask(serving(agent, CAL)));
  await expect(approve(unit, rival)).rejects.toThrow('since been moved');
  await unit.liveThrough('2026-12-21');
  const [wrong] = await unit.posted('2026-12-21');
  expect(wrong).toMatchObject({ caseNumber: second.caseNumber, amount: 10_000 });

  await unit.at('2026-12-22');
  const shares = [
    { caseNumber: first.caseNumber, amount: 7_000 },
    { caseNumber: second.caseNumber, amount: 3_000 },
  ];
  await approve(unit, await ask(OPERATOR, { lineId: Number(wrong.trackingNumber), shares }));
  expect(await linesOf(unit, confirmation)).toEqual([]);
  await unit.liveThrough('2026-12-23');

  const returns = (await unit.file('returns', '2026-12-22')).bytes.toString();
  expect(returns).toMatch(new RegExp(`${wrong.trackingNumber},.*,100.00,MISAPPLIED,.*,2026-12-21,2026-12-22`));
  const again = await unit.posted('2026-12-22');
  expect(again.toSorted((a, b) => b.amount - a.amount)).toMatchObject(
    shares.map((share) => ({ ...share, collectedOn: '2026-12-21' })),
  );
  expect(await unit.file('returns', '2026-12-23')).toBeUndefined();
  expect(await cal.track(confirmation)).toMatchObject({ status: 'posted', amount: 10_000 });
  expect(await unit.books()).toMatchObject({ postedCents: 10_000, waitingCents: 0 });
});

test('a card is refunded once, though the answer is lost and the key lapses, and a failed refund is researched', async () => {
  const unit = await startUnit();
  const { stripe } = unit.sandbox;
  const cal = await parentOf(unit);
  const confirmation = await cal.payByCard([10_000, 5_000]);
  const [{ lineId }] = await linesOf(unit, confirmation);
  await refund(unit, lineId, 4_000);

  const lost = async (request) => ({ ...(await unit.ctx.cards.refund(request)), outcome: 'unknown' });
  await payRefunds({ ...unit.ctx, cards: { ...unit.ctx.cards, refund: lost } });
  await unit.books();
  await unit.at('2026-12-22', '15:00');
  await Promise.all([payRefunds(unit.ctx), payRefunds(unit.ctx)]);
  expect(await stripe.charges()).toMatchObject([{ refunded: 4_000 }]);
  await unit.liveThrough('2026-12-22');
  expect(await unit.work()).toEqual([]);
  expect(await unit.books()).toMatchObject({ postedCents: 11_000 });

  const posted = (await linesOf(unit, confirmation)).find((line) => line.amount === 5_000);
  await refund(unit, posted.lineId);
  await unit.liveThrough('2026-12-23');
  expect((await unit.file('returns', '2026-12-23')).bytes.toString()).toContain('50.00,REFUND');
  expect(await stripe.charges()).toMatchObject([{ refunded: 9_000 }]);
  expect(await cal.track(confirmation)).toMatchObject({ status: 'posted', amount: 6_000 });

  await stripe.failRefund(confirmation);
  for (const { body, signature } of await stripe.signedEvents(confirmation))
    await receiveCardEvent(unit.ctx, body, signature);
  await unit.sandbox.catchUp();
  expect(await unit.work()).toMatchObject([{ amount: 5_000, summary: expect.stringContaining('did not go through') }]);
  expect(await unit.books()).toMatchObject({ postedCents: 6_000, unidentifiedCents: 5_000 });
});

test('a debit is refunded by a credit once it has cleared, and money with no account by a recorded check', async () => {
  const unit = await startUnit();
  const [cal, kit] = [await parentOf(unit), await parentOf(unit, KIT)];
  const [paid, bounces] = [await cal.payByDebit([10_000]), await kit.payByDebit([6_000], '9000000001')];
  await expect(refund(unit, (await linesOf(unit, paid))[0].lineId)).rejects.toThrow('not reached us');
  await unit.liveThrough('2026-12-29');
  for (const confirmation of [paid, bounces]) await refund(unit, (await linesOf(unit, confirmation))[0].lineId);
  await unit.liveThrough('2027-01-05');

  const credits = await sentEntries(unit, '2027-01-04');
  expect(credits).toMatchObject([{ direction: 'credit', amount: 10_000, accountNumber: GOOD_ACCOUNT }]);
  expect(await cal.track(paid)).toMatchObject({ status: 'returned', ended: { why: 'refunded' } });
  expect(await kit.track(bounces)).toMatchObject({ status: 'returned', ended: { why: 'no-funds' } });
  expect(await unit.books()).toMatchObject({ postedCents: 0, unidentifiedCents: 0 });

  const returned = await nacha('2027-01-05', answer(credits[0], 'R02', { direction: 'credit' }));
  await leaveFile({ settings: unit.ctx.settings }, 'bank', 'returned.ach', returned);
  await unit.sandbox.catchUp();
  await payRefunds(unit.ctx);
  const [item] = await unit.work('unidentified');
  await refund(unit, item.lineId);
  const [check] = await refundChecksToWrite(unit.ctx, OPERATOR);
  await expect(recordRefundCheck(unit.ctx, OPERATOR, check.id, '100001')).rejects.toThrow('support checks');
  await recordRefundCheck(unit.ctx, OPERATOR, check.id, '00501');
  await expect(recordRefundCheck(unit.ctx, OPERATOR, check.id, '502')).rejects.toThrow('not waiting');
  expect(check.amount).toBe(10_000);

  await unit.liveThrough('2027-01-14');
  expect((await unit.file('checks', '2027-01-06')).bytes.toString()).toMatch(/^manual,501,2027-01-05,.*,100.00,Cal/m);
  expect(await unit.file('checks', '2027-01-07')).toBeUndefined();
  await reconcile(unit.ctx, OPERATOR);
  expect(await unit.query(`select match_id is not null as paid from cash_items where kind = 'refund-check'`)).toEqual([
    { paid: true },
  ]);
  expect((await unit.work()).filter(({ kind }) => kind !== 'return-rate')).toEqual([]);
  expect(await unit.books()).toMatchObject({ postedCents: 0, unidentifiedCents: 0 });
});

test('a refund never follows money that has gone back, or still may', async () => {
  const unit = await startUnit();
  const [cal, kit] = [await parentOf(unit), await parentOf(unit, KIT)];
  const paid = [await cal.payByDebit([10_000]), await kit.payByDebit([6_000], '4400999999')];
  await unit.liveThrough('2026-12-30');
  const on = { routingNumber: '121042882', accountNumber: '4400999999' };
  await placeBlock(unit.ctx, OPERATOR, { on, effect: 'block', reason });
  for (const confirmation of paid) await refund(unit, (await linesOf(unit, confirmation))[0].lineId);
  await unit.liveThrough('2026-12-31');
  const [check] = await refundChecksToWrite(unit.ctx, OPERATOR);
  expect(check).toMatchObject({ amount: 6_000, notBefore: '2027-01-04' });
  await expect(recordRefundCheck(unit.ctx, OPERATOR, check.id, '501')).rejects.toThrow('may still be returned');

  // The returns come after the close has looked at its refunds, and before it makes its file.
  await unit.at('2027-01-04');
  const debits = (await sentEntries(unit, '2026-12-28')).map((entry) => answer(entry, 'R01'));
  await unit.importBytes(await nacha('2027-01-04', ...debits));
  await inTransaction(unit.ctx, (tx) => originateEntries(tx, OPERATOR, '2027-01-04'));
  expect(await unit.file('ach', '2027-01-04')).toBeUndefined();
  await expect(recordRefundCheck(unit.ctx, OPERATOR, check.id, '501')).rejects.toThrow('not waiting');
  await payRefunds(unit.ctx);
  expect(await unit.query('select distinct state from refunds')).toEqual([{ state: 'failed' }]);
  await unit.books();
});
