import { expect, test, vi } from 'vitest';
import { cents } from '@/lib/base/money';
import { receiveCallEvent } from '@/lib/ivr/events';
import { keyedCard } from '@/test/support/caller';
import { CAL, GOOD_ACCOUNT, parentOf, PIN } from '@/test/support/parents';
import { startLine } from '@/test/support/phone';
import { serving, staffOf } from '@/test/support/staff';
import { confirmDraft, draftState } from '../payments/confirm';
import { createDraft, draftWithAccount, findDraft } from '../payments/drafts';
import { callsOf, closeCall, currentCall, releaseUnanswered, takeNextCall, waitingCalls } from './agents';
import { askForField, captureOf, CARD_FIELDS, chargeCapture, startCapture } from './capture';
import { callBackNumber } from './waiting';

const DESK = '(614) 555-0188';

test('callers wait in order, each is connected to one agent, and the record says how it went', async () => {
  const line = await startLine();
  const { ctx } = line;
  await parentOf(line);
  const [ana, bo, cy] = [
    await staffOf(line, 'agent'),
    await staffOf(line, 'supervisor'),
    await staffOf(line, 'agent', { name: 'Cy' }),
  ];
  const [vanished, cal, stranger, impatient] = [
    await line.call(),
    await line.call('+16145550101'),
    await line.call(),
    await line.call(),
  ];
  await vanished.give('1', '0#');
  expect(await cal.give('1', PIN, 'pay', 'agent')).toContain('You are number 2 in line');
  await stranger.give('2', '2#', '0#');
  expect(await impatient.give('0', '', '7', '0')).toContain('You are number 4 in line');
  expect(await impatient.give('call me back', '1')).toContain('by the end of Tuesday, December 22');
  expect(await waitingCalls(ctx, ana)).toMatchObject([
    { id: vanished.id },
    { personId: CAL, doing: 'Making a payment', callerEnding: '0101' },
    { personId: null, doing: 'Paying without a PIN', language: 'es' },
  ]);
  await expect(waitingCalls(ctx, await staffOf(line, 'auditor'))).rejects.toThrow('Not allowed');

  // The news of this hang-up never comes, and the agent's first phone is not picked up.
  await line.query(`update sandbox.phone_calls set state = state || '{"ended": true}' where id = '${vanished.id}'`);
  await expect(takeNextCall(ctx, ana, '614-555-0000')).rejects.toThrow('not picked up');
  await expect(takeNextCall(ctx, ana, '555')).rejects.toThrow('ten digits');
  expect(await cal.give('')).toContain('You are next in line');

  // A phone rings, and no more is ever heard of it.
  vi.spyOn(ctx.voice, 'ring').mockResolvedValueOnce({ outcome: 'done', value: 'CA1' });
  expect(await takeNextCall(ctx, ana, DESK)).toMatchObject({ id: cal.id, state: 'ringing' });
  await releaseUnanswered(ctx);
  expect(await cal.give('')).toContain('An agent will be right with you');
  await line.at('2026-12-21', '10:10');
  await releaseUnanswered(ctx);

  const taken = await Promise.all([ana, ana, bo, cy].map((agent) => takeNextCall(ctx, agent, DESK)));
  expect(taken[0]?.id).toBe(taken[1]?.id);
  expect(
    taken
      .slice(1)
      .flatMap((call) => call?.id ?? [])
      .sort(),
  ).toEqual([cal.id, stranger.id].sort());
  expect([await cal.listen(), await stranger.listen()]).toEqual([
    'Connecting you now. Connected.',
    'Le comunico ahora. Connected.',
  ]);
  for (const request of line.requests.filter(({ search }) => search.includes('agent-')))
    await receiveCallEvent(ctx, request);

  const holder = [ana, ana, bo, cy][taken.findIndex((call) => call?.id === cal.id)];
  await expect(closeCall(ctx, holder, cal.id, { reason: 'whim' })).rejects.toThrow('Choose why');
  await closeCall(ctx, holder, stranger.id, { reason: 'other' });
  await closeCall(ctx, holder, cal.id, { reason: 'bill', note: 'Explained the bill.' });
  expect(await cal.listen()).toContain('Goodbye');
  expect(await currentCall(ctx, holder)).toBeNull();
  expect(await callsOf(ctx, serving(ana, CAL))).toMatchObject([
    { reason: 'bill', agentName: holder.name, state: 'ended' },
  ]);

  await line.at('2026-12-24', '18:00');
  await line.query(`update people set protected = true where id = '${CAL}'`);
  const late = await line.call(cal.from);
  expect(await late.give(PIN, '0')).toContain('back on Monday, December 28, at 8 AM Eastern time');
  await late.give('2', '6145550177');
  const [first, second] = await line.work('call-back');
  expect(first.summary).toContain('(937) 555');
  expect(second).toMatchObject({ personId: CAL, dueOn: '2026-12-28', summary: expect.not.stringContaining('555') });
  expect(await callBackNumber(ctx, ana, second.id)).toBe('6145550177');
  expect(await line.query('select outcome, reason from calls order by started_at')).toEqual([
    { outcome: 'abandoned', reason: null },
    { outcome: 'agent', reason: 'bill' },
    { outcome: 'agent', reason: null },
    { outcome: 'call-back', reason: null },
    { outcome: 'call-back', reason: null },
  ]);
});

test('an agent takes a card without seeing its number, and a debit only with spoken consent', async () => {
  const line = await startLine();
  const { ctx } = line;
  const { orderId } = (await (await parentOf(line)).bills()).orders[0];
  const agent = serving(await staffOf(line, 'agent'), CAL);
  const begin = (method, amount: number) =>
    createDraft(ctx, agent, {
      method,
      bankAccountId: null,
      begunAt: ctx.clock.now(),
      lines: [{ orderId, amount: cents(amount) }],
    });
  const consentTo = async ({ draftId }) => ({
    draftId,
    language: 'en',
    terms: (await draftState(ctx, agent, draftId, 'en')).review.terms,
  });

  const card = await consentTo(await begin('card', 4_000));
  await expect(startCapture(ctx, agent, card.draftId)).rejects.toThrow('only on a call');
  const caller = await line.call('+16145550101');
  await caller.give('1', PIN, '0');
  await takeNextCall(ctx, agent, DESK);
  await startCapture(ctx, agent, card.draftId);
  await caller.give('4242424242424241');
  expect(await captureOf(ctx, agent)).toMatchObject({ fault: 'invalid-card-number', needed: CARD_FIELDS });
  await expect(chargeCapture(ctx, agent, card)).rejects.toThrow('Ask for the rest');
  for (const [index, field] of CARD_FIELDS.entries()) {
    await askForField(ctx, agent, field);
    await caller.give(keyedCard()[index]);
  }
  expect(await captureOf(ctx, agent)).toMatchObject({ state: 'open', fault: null, needed: [], lastFour: '4242' });

  const charged = await chargeCapture(ctx, agent, card);
  for (const request of line.requests.filter(({ search }) => search.includes('capture')))
    await receiveCallEvent(ctx, request);
  expect(await chargeCapture(ctx, agent, card)).toEqual(charged);
  expect(await line.sandbox.stripe.charges()).toHaveLength(1);
  expect(JSON.stringify(line.requests)).not.toContain(keyedCard()[0]);

  const account = {
    holderName: 'Cal Sato',
    type: 'checking',
    routingNumber: '121042882',
    accountNumber: GOOD_ACCOUNT,
  } as const;
  const untyped = await findDraft(ctx, agent, (await begin('debit', 5_000)).draftId);
  const debit = await consentTo(await draftWithAccount(ctx, agent, untyped!, account));
  expect(await confirmDraft(ctx, agent, debit)).toEqual({ outcome: 'review-again' });
  await confirmDraft(ctx, agent, { ...debit, spokenConsent: true });
  expect(
    await line.query(
      'select channel, collection, sec_code from payments p left join ach_entries on payment_id = p.id order by p.id',
    ),
  ).toEqual([
    { channel: 'agent', collection: 'received', secCode: null },
    { channel: 'agent', collection: 'pending', secCode: 'TEL' },
  ]);
  expect((await line.mail()).at(-1)!.text).toContain('you, Cal Sato, authorize');
  expect(await line.sent('letter')).toEqual([]);
});
