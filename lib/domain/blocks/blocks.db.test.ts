import { expect, test } from 'vitest';
import { batch, ded, entry, nacha, sentEntries } from '@/test/support/bank-files';
import { CAL, GOOD_ACCOUNT, KIT, parentOf } from '@/test/support/parents';
import { staffOf } from '@/test/support/staff';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { addBankAccount } from '../ach/validation';
import { resolveToOrders } from '../receipts/research';
import { liftBlock, listBlocks, placeBlock } from './blocks';

const reason = 'Court order.';

test('a block stops debits that are queued and those that come after it', async () => {
  const unit = await startUnit();
  const [cal, kit] = [await parentOf(unit), await parentOf(unit, KIT)];
  const queued = [await cal.payByDebit([10_000]), await kit.payByDebit([5_000], '4400999999')];
  const account = { on: { routingNumber: '121042882', accountNumber: `00${GOOD_ACCOUNT}` }, effect: 'block', reason };

  await expect(placeBlock(unit.ctx, await staffOf(unit, 'agent'), account)).rejects.toThrow('Not allowed');
  await placeBlock(unit.ctx, OPERATOR, { ...account, reason: 'Stolen from 900-12-3456.' });
  await expect(placeBlock(unit.ctx, OPERATOR, account)).rejects.toThrow('already');
  const [{ caseNumber }] = (await kit.bills()).orders;
  const onCase = await placeBlock(unit.ctx, OPERATOR, { on: { caseNumber }, effect: 'block', reason });

  expect(await cal.track(queued[0])).toMatchObject({ status: 'failed', ended: { why: 'account-disabled' } });
  expect(await kit.track(queued[1])).toMatchObject({ status: 'failed', ended: { why: 'cards-only' } });
  expect(await cal.draft([10_000], GOOD_ACCOUNT)).toEqual({ problem: 'account-unavailable' });
  const typed = { ...account.on, holderName: 'Cal', type: 'checking' };
  expect(await addBankAccount(unit.ctx, cal.actor, typed, 'prenote')).toEqual({ problem: 'blocked' });
  expect(await kit.draft([5_000], '4400999999')).toEqual({ problem: 'cards-only' });
  expect(await listBlocks(unit.ctx, OPERATOR, { personId: CAL })).toMatchObject([
    { target: 'account', label: 'account ending 5566 at 121042882', reason: 'Stolen from •••••3456.' },
  ]);

  await liftBlock(unit.ctx, OPERATOR, onCase);
  expect(await kit.draft([5_000], GOOD_ACCOUNT)).toEqual({ problem: 'account-unavailable' });
  await kit.payByDebit([5_000], '4400999999');
  await unit.closeDay();
  expect(await sentEntries(unit, '2026-12-21')).toMatchObject([{ accountNumber: '4400999999' }]);
  await unit.books();
});

test('instructions hold or redirect money from any channel', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const [first, second] = (await cal.bills()).orders.map(({ caseNumber }) => ({ caseNumber }));
  const redirect = (on, postTo) => placeBlock(unit.ctx, OPERATOR, { on, effect: 'post-to', postTo, reason });
  await expect(redirect({ personId: KIT }, second)).rejects.toThrow("another payer's");
  await redirect(first, second);
  await redirect(second, first);
  const hold = await placeBlock(unit.ctx, OPERATOR, { on: { caseNumber: '7000005198' }, effect: 'hold', reason });

  await cal.payByCard([1_000]);
  // Dated tomorrow, so that they are received within the close itself.
  const credits = [2_000, 3_000].map((amount) => entry(amount, ded({ amount })));
  await unit.importBytes(await nacha('2026-12-22', batch(credits)));
  await unit.closeDay();
  await unit.at('2026-12-22');
  await unit.closeDay();
  expect(await unit.posted('2026-12-21')).toMatchObject([{ ...second, amount: 1_000 }]);
  expect(await unit.posted('2026-12-22')).toEqual([]);
  expect(await unit.query('select distinct text from work_notes')).toEqual([
    { text: `Hold on case 7000005198: ${reason}` },
  ]);

  await unit.at('2026-12-23');
  const held = (await unit.work('unidentified')).find((item) => item.amount === 2_000);
  await resolveToOrders(unit.ctx, OPERATOR, held.id, { shares: [{ caseNumber: '7000005198' }], remember: false });
  await unit.closeDay();
  await liftBlock(unit.ctx, OPERATOR, hold);
  await unit.at('2026-12-24');
  await unit.closeDay();
  expect(await unit.posted('2026-12-23')).toMatchObject([{ amount: 2_000, collectedOn: '2026-12-22' }]);
  expect(await unit.posted('2026-12-24')).toMatchObject([{ amount: 3_000, collectedOn: '2026-12-22' }]);
  expect(await unit.books()).toMatchObject({ postedCents: 6_000, unidentifiedCents: 0 });
});
