import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { batch, ded, entry, nacha, reversal } from '@/test/support/bank-files';
import { CAL, parentOf } from '@/test/support/parents';
import { staffOf } from '@/test/support/staff';
import { startUnit } from '@/test/support/unit';
import { nameOf } from '../access';
import { decideApproval } from '../approvals/decide';
import { inTransaction } from '../context';
import { nearingLimit } from '../operations/day';
import { receiveCardEvent } from '../payments/card-events';
import { openPerson, unmask } from '../staff/opening';
import { workDetails } from './details';
import { addNote, closeWorkItem, openWorkItem } from './items';
import { assignItem, changeDueDate, possibleOwners } from './ownership';
import { countQueues, listQueue } from './queues';
import { applyItem, postItem, recordGoneBack, returnMoney, reviewPosting } from './resolve';
import { identifierFrom } from './shares';

const MISTYPED = ded({ caseId: '7000005189', ssn: '300009999' });
const LENA = { shares: [{ caseNumber: '7000005198' }], remember: false };

async function outcomesOf(...tries: Promise<unknown>[]) {
  const settled = await Promise.allSettled(tries);
  return settled.map((each) => (each.status === 'fulfilled' ? 'done' : each.reason.name)).sort();
}

test('each role sees and handles its own queues, and one of two people at once wins', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const [agent, other, researcher, accountant, auditor, administrator] = await Promise.all(
    (['agent', 'agent', 'researcher', 'accountant', 'auditor', 'administrator'] as const).map((role) =>
      staffOf(unit, role),
    ),
  );
  await unit.importBytes(await nacha('2026-12-21', batch([entry(10_000, MISTYPED)])));
  const [money] = await unit.work();
  const followUp = { kind: 'follow-up', subject: 'a', summary: 'Ring back.', personId: CAL } as const;
  await inTransaction(ctx, (tx) => openWorkItem(tx, { ...followUp, paymentId: money.paymentId }));
  const [{ id }] = await unit.work('follow-up');
  const seen = async (actor, view = 'open' as const) =>
    (await listQueue(ctx, actor, { view, page: 1 })).items.map((item) => item.id);

  expect([await seen(agent), await seen(accountant), await seen(auditor)]).toEqual([[id], [money.id], [money.id, id]]);
  expect((await countQueues(ctx, agent)).map(({ queue, open }) => [queue, open])).toEqual([
    ['approvals', 0],
    ['requests', 1],
    ['call-backs', 0],
  ]);
  await expect(seen(administrator)).rejects.toThrow('Not allowed');
  await expect(workDetails(ctx, agent, money.id)).rejects.toThrow('Not allowed');
  await expect(addNote(ctx, agent, money.id, 'Mine')).rejects.toThrow('Not allowed');
  await expect(closeWorkItem(ctx, auditor, id, 'Done')).rejects.toThrow('Not allowed');
  expect((await workDetails(ctx, agent, id)).record).toBeNull();
  expect((await workDetails(ctx, researcher, id)).record).toContain('DED*CS*7000005189');

  const take = (actor) => assignItem(ctx, actor, id, { from: null, to: nameOf(actor) });
  expect(await outcomesOf(take(agent), take(other))).toEqual(['Refused', 'done']);
  const { owner: from } = await workDetails(ctx, agent, id);
  expect(await possibleOwners(ctx, agent, 'follow-up')).toHaveLength(3);
  await expect(assignItem(ctx, agent, id, { from, to: nameOf(accountant) })).rejects.toThrow('whose role');
  await assignItem(ctx, agent, id, { from, to: nameOf(researcher) });
  expect([await seen(researcher, 'mine'), await seen(researcher, 'unowned')]).toEqual([[id], [money.id]]);

  await expect(changeDueDate(ctx, agent, id, day('2026-12-20'), 'Oops')).rejects.toThrow('from today');
  await changeDueDate(ctx, agent, id, day('2026-12-30'), 'SSN 300-00-0048 is on order JU2857985');
  expect((await workDetails(ctx, agent, id)).notes).toMatchObject([
    { text: 'Due date changed from 2026-12-23 to 2026-12-30: SSN •••••0048 is on order JU2857985' },
  ]);
  await addNote(ctx, agent, id, 'Card 4242 4242 4242 4242');
  await addNote(ctx, researcher, money.id, 'Trace 091000010000001');
  expect((await workDetails(ctx, agent, id)).notes[1].text).toBe('Card ••••4242');
  expect((await workDetails(ctx, researcher, money.id)).notes[0].text).toBe('Trace 091000010000001');
  await unit.at('2026-12-24');
  expect(await seen(researcher, 'overdue')).toEqual([money.id]);

  const close = (actor) => closeWorkItem(ctx, actor, id, 'Spoke to them.');
  expect(await outcomesOf(close(agent), close(other), close(researcher))).toEqual(['Refused', 'Refused', 'done']);
  await expect(
    reviewPosting(ctx, researcher, money.id, [{ caseNumber: '7000005198', amount: cents(1) }]),
  ).rejects.toThrow('$100.00');
  expect(await reviewPosting(ctx, researcher, money.id, LENA.shares)).toMatchObject([
    { payerName: 'Lena Muñoz', amount: 10_000 },
  ]);
  await returnMoney(ctx, researcher, money.id, 'Not ours');
  const [overtaken] = await unit.work('approval');
  const post = (actor) => postItem(ctx, actor, money.id, LENA);
  expect(await outcomesOf(post(researcher), post(accountant))).toEqual(['Refused', 'done']);
  expect(await unit.books()).toMatchObject({ waitingCents: 10_000, unidentifiedCents: 0 });
  expect(await seen(auditor, 'resolved')).toEqual([overtaken.id, money.id, id]);

  const logged = await unit.query(`
    select action, person_id from audit_entries where action in ('closed-work-item', 'posted-held-money') order by id`);
  const [{ payerId }] = await unit.query(`select payer_id from orders where case_number = '7000005198'`);
  expect(logged).toEqual([
    { action: 'closed-work-item', personId: CAL },
    { action: 'posted-held-money', personId: payerId },
  ]);
});

test("a protected payer's employer is hidden, in their own item and a colleague's, until they are unmasked", async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const researcher = await staffOf(unit, 'researcher');
  const stranger = ded({ caseId: '7999999999', ssn: '300009999', name: 'NOBODY,NED' });
  const both = entry(20_000, ded({ caseId: '7000005189' }) + stranger);
  await unit.importBytes(await nacha('2026-12-21', batch([both], { secCode: 'CTX' })));
  const [{ id: lena }] = await unit.query(`
    update people set protected = true where id = (select payer_id from orders where case_number = '7000005198') returning id`);
  const { items } = await listQueue(ctx, researcher, { view: 'open', page: 1 });
  const [hers, his] = await Promise.all(items.map(({ id }) => workDetails(ctx, researcher, id)));
  expect(items.map(({ senderName }) => senderName)).toEqual(['••••', 'RIVERBEND']);
  const today = await nearingLimit(ctx, await staffOf(unit, 'accountant'), day('2026-12-23'));
  expect(today.items.map(({ senderName }) => senderName)).toEqual(['••••', 'RIVERBEND']);
  expect(hers).toMatchObject({
    maskedFor: [lena],
    record: null,
    payment: { senderName: '••••', confirmation: '••••' },
  });
  expect(hers.suggestions[0]).toMatchObject({ caseNumber: '7000005198' });
  expect(his.record).toContain('NOBODY');
  expect(JSON.stringify(his)).not.toMatch(/MUNOZ|Muñoz|7000005189/);

  await unmask(ctx, (await openPerson(ctx, researcher, lena))!, 'To ask the employer');
  expect(await workDetails(ctx, researcher, hers.id)).toMatchObject({
    record: expect.stringContaining('MUNOZ'),
    payment: { senderName: 'RIVERBEND' },
  });
});

test('money goes back only on the word of a second person, and only once', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const [asker, second, third, researcher] = await Promise.all(
    (['supervisor', 'supervisor', 'supervisor', 'researcher'] as const).map((role) => staffOf(unit, role)),
  );
  await unit.importBytes(await nacha('2026-12-21', batch([entry(10_000, MISTYPED)])));
  const [money] = await unit.work();
  const decide = (actor, id, decision = 'approved' as const, note = '') =>
    decideApproval(ctx, actor, id, decision, note);
  await expect(recordGoneBack(ctx, asker, money.id)).rejects.toThrow('second person');

  const takenBack = await returnMoney(ctx, researcher, money.id, 'Not ours');
  await expect(returnMoney(ctx, asker, money.id, 'Again')).rejects.toThrow('already waiting');
  await expect(decide(researcher, takenBack)).rejects.toThrow('Not allowed');
  await expect(decide(researcher, takenBack, 'declined', ' ')).rejects.toThrow('Say why');
  await decide(researcher, takenBack, 'declined', 'My mistake');

  const id = await returnMoney(ctx, asker, money.id, 'Meant for another state');
  const [item] = await unit.work('approval');
  expect((await workDetails(ctx, researcher, money.id)).requests).toMatchObject([
    { id, itemId: item.id, decision: null },
    { id: takenBack, decision: 'declined' },
  ]);
  await expect(decide(researcher, id, 'declined', 'No')).rejects.toThrow('Not allowed');
  await expect(decide(asker, id)).rejects.toThrow('different person');
  await expect(closeWorkItem(ctx, second, item.id, 'Fine')).rejects.toThrow('Approve or decline');
  await expect(
    unit.query(`update approvals set decision = 'approved', decided_by = requested_by`),
  ).rejects.toMatchObject({
    cause: { constraint_name: 'approvals_two_people' },
  });
  expect((await unit.books()).unidentifiedCents).toBe(10_000);

  expect(await outcomesOf(decide(second, id), decide(third, id))).toEqual(['Refused', 'done']);
  await expect(postItem(ctx, researcher, money.id, LENA)).rejects.toThrow('already resolved');
  expect(await unit.books()).toMatchObject({ unidentifiedCents: 0, waitingCents: 0 });
  expect(await unit.work('approval')).toEqual([]);

  // The approver is told when the money has moved on since it was asked for.
  await unit.importBytes(await nacha('2026-12-21', batch([entry(700), entry(800)])));
  for (const held of await unit.work('unidentified')) await returnMoney(ctx, researcher, held.id, 'Not ours');
  const asked = await unit.work('approval');
  const now = () => Promise.all(asked.map(async ({ id }) => (await workDetails(ctx, second, id)).moneyNow));
  expect(await now()).toEqual([null, null]);
  await unit.importBytes(await nacha('2026-12-21', reversal(800)));
  await unit.at('2027-01-08');
  await unit.closeDay();
  expect(await now()).toEqual([
    expect.stringContaining('The state has this money as unidentified'),
    expect.stringContaining('Decline this request'),
  ]);
});

test('money that went back is never posted or forgotten', async () => {
  const unit = await startUnit();
  const { ctx, sandbox } = unit;
  const [researcher, accountant] = [await staffOf(unit, 'researcher'), await staffOf(unit, 'accountant')];
  const confirmation = await (await parentOf(unit)).payByCard([5_000, 3_000]);
  await sandbox.stripe.refund(confirmation, 4_000);
  for (const event of await sandbox.stripe.signedEvents(confirmation))
    await receiveCardEvent(ctx, event.body, event.signature);
  await sandbox.catchUp();
  const [larger, smaller] = (await unit.work('partial-reversal')).sort((a, b) => b.amount! - a.amount!);
  const post = async ({ id }) => {
    const { caseNumber, orderNumber } = (await workDetails(ctx, researcher, id)).line!;
    const share = { caseNumber: caseNumber!, orderNumber: identifierFrom(` ${orderNumber!.toLowerCase()}-`) };
    await postItem(ctx, researcher, id, { shares: [share], remember: false });
  };

  await expect(post(larger)).rejects.toThrow('$40.00 of this payment has gone back');
  await post(smaller);
  expect(await unit.work()).toMatchObject([{ id: larger.id }]);
  await recordGoneBack(ctx, researcher, larger.id, cents(1_500));
  expect(await unit.work()).toMatchObject([{ kind: 'partial-reversal', amount: 2_500, lineId: null }]);
  expect(await unit.books()).toMatchObject({ waitingCents: 6_500, unidentifiedCents: 0 });

  await unit.importBytes(await nacha('2026-12-21', batch([entry(900), entry(900, MISTYPED)])));
  await unit.importBytes(await nacha('2026-12-21', reversal(900)));
  const [debit] = await unit.work('unexpected-debit');
  const [credit] = await unit.query(`select confirmation from payments where amount = 900`);
  expect(
    await outcomesOf(
      applyItem(ctx, researcher, debit.id, String(credit.confirmation)),
      closeWorkItem(ctx, accountant, debit.id, 'The bank is returning it.'),
    ),
  ).toEqual(['Refused', 'done']);
});
