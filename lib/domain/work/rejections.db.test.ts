import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { acknowledgementFile } from '@/lib/sandbox/state/files';
import { opensdu } from '@/test/support/command';
import { parentOf } from '@/test/support/parents';
import { OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { filesInHand } from '../operations/archive';
import { reconcile } from '../reconciliation/run';
import { openAlerts } from './alerts';
import { workDetails } from './details';
import { repostFile } from './repost';
import { postItem, returnMoney } from './resolve';
import { describeOutcome } from './trail';

const [MONDAY, TUESDAY] = [day('2026-12-21'), day('2026-12-22')];

async function alertsOf(unit: Unit): Promise<string[]> {
  return (await unit.mail()).filter(({ to }) => to === 'operators@sdu.example').map(({ subject }) => subject);
}

test('a rejected line is emailed, shown, posted again to its own parent, and proved to have posted once', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await parentOf(unit);
  const confirmation = await cal.payByCard([1_313, 500]);
  await unit.liveThrough(MONDAY);

  const [{ id }] = await unit.work();
  expect(await alertsOf(unit)).toEqual(['OpenSDU needs attention: rejected']);
  expect(await openAlerts(ctx, OPERATOR)).toEqual([{ kind: 'rejected', items: 1, amount: 1_313, oldestId: id }]);
  expect(await filesInHand(ctx, OPERATOR, TUESDAY)).toMatchObject([{ name: 'posting-20261221.dat', rejected: 1 }]);
  expect((await cal.track(confirmation)).status).toBe('in-review');

  const post = (share) => postItem(ctx, OPERATOR, id, { shares: [share], remember: false });
  await expect(post({ caseNumber: '7000005198' })).rejects.toThrow('only to their own orders');
  const [{ caseNumber, orderNumber }] = (await workDetails(ctx, OPERATOR, id)).trail;
  await post({ caseNumber, orderNumber });
  await unit.liveThrough(TUESDAY);

  const { trail } = await workDetails(ctx, OPERATOR, id);
  expect(trail.map((line) => [line.postingFile, line.orderNumber, describeOutcome(line)])).toEqual([
    ['posting-20261221.dat', orderNumber, 'Rejected on 2026-12-21, edit code 101. Replaced.'],
    ['posting-20261222.dat', orderNumber, expect.stringMatching(/^Accepted on 2026-12-22, receipt \d{17}\.$/)],
  ]);
  expect(await unit.posted(TUESDAY)).toMatchObject([{ amount: 1_313, collectedOn: MONDAY }]);
  expect(await unit.query('select amount from sandbox.state_receipts where not rejected order by 1')).toEqual([
    { amount: 500 },
    { amount: 1_313 },
  ]);
  expect((await cal.track(confirmation)).status).toBe('posted');
  await reconcile(ctx, OPERATOR);
  expect(await unit.work()).toEqual([]);
  expect(await unit.books()).toMatchObject({ postedCents: 1_813, unidentifiedCents: 0 });
});

test('a file rejected whole a day late is one email, is due when the two days end, and goes again at once', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  await cal.payByCard([100, 200]);
  await cal.payByCard([400]);
  await unit.closeDay();
  await unit.at(TUESDAY);
  const lines = (await unit.posted(MONDAY)).map((line) => ({ ...line, receiptNumber: null, rejection: '204' }));
  await unit.importBytes(acknowledgementFile(TUESDAY, lines));
  const items = await unit.work();
  expect(items.map(({ dueOn }) => dueOn)).toEqual(Array(3).fill('2026-12-23'));
  const queued = await unit.query("select from graphile_worker.jobs where task_identifier = 'send-alert'");
  expect(queued).toHaveLength(1);

  const { id } = items.find(({ amount }) => amount === 400)!;
  await returnMoney(unit.ctx, OPERATOR, id, 'Paid twice');
  await expect(repostFile(unit.ctx, OPERATOR, 'journal-20261221.csv')).rejects.toThrow('No posting file');
  expect(await opensdu(unit.environment, 'files', 'repost', 'posting-20261221.dat', '--json')).toMatchObject({
    status: 1,
    json: { lines: 2, totalCents: 300, left: [{ id, why: expect.stringContaining('waits for approval') }] },
  });
  expect(await repostFile(unit.ctx, OPERATOR, 'posting-20261221.dat')).toMatchObject({ lines: 0 });
  await unit.closeDay();
  const ordersOf = (posted) => posted.map(({ orderNumber, amount }) => `${orderNumber} ${amount}`).sort();
  expect(ordersOf(await unit.posted(TUESDAY))).toEqual(ordersOf(lines.filter(({ amount }) => amount !== 400)));
  expect(await unit.books()).toMatchObject({ postedCents: 300, unidentifiedCents: 400 });
});
