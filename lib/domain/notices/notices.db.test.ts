import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks.js';
import { expect, test, vi } from 'vitest';
import { day } from '@/lib/base/day';
import { addMobile, received, sessionOf, tokenIn } from '@/test/support/accounts';
import { CAL, KIT, parentOf, PASSWORD } from '@/test/support/parents';
import { startUnit } from '@/test/support/unit';
import { inTransaction } from '../context';
import { accountOf, setLanguage } from '../identity/account';
import { confirmEmail, requestMobile } from '../identity/contact';
import { createUser } from '../identity/users';
import { tellOfExpiringCard } from './news';
import { notify } from './notify';
import { preferencesOf, setPreferences } from './preferences';
import { receiveText, TEXTS_WEBHOOK_PATH } from './texts';

const MOBILE = '+16142345678';
const EMAIL = `${CAL}@example.com`;

function tell(unit, key, topic = 'posted', to = { personId: CAL }) {
  const compose = () => ({ subject: key, paragraphs: [], text: `<${key}>` });
  return inTransaction(unit.ctx, (tx) => notify(tx, { key, to, topic, compose }));
}

test('texts follow preferences, wait for morning, honor STOP, and are never sent twice', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor } = await parentOf(unit);
  const session = await sessionOf(unit, EMAIL);
  const asked = { password: PASSWORD, number: MOBILE, consents: true, language: 'en' } as const;
  expect(await requestMobile(ctx, session, { ...asked, consents: false })).toEqual({ problem: 'consent-missing' });
  expect(await requestMobile(ctx, session, { ...asked, number: '876 234 5678' })).toEqual({
    problem: 'mobile-invalid',
  });
  expect(await addMobile(unit, session, MOBILE)).toEqual({ done: true });
  expect(await unit.query('select event, wording from text_consents')).toEqual([
    { event: 'agreed', wording: expect.stringContaining('STOP') },
  ]);
  const texts = async () => (await received(unit, 'text')).flatMap(({ text }) => /<(.*)>/.exec(text)?.[1] ?? []);

  const off = { email: false, text: false };
  await setPreferences(ctx, actor, { posted: { email: false, text: true }, receipt: off, security: off });
  expect(await preferencesOf(ctx, actor, ['paying'])).toContainEqual({ topic: 'receipt', ...off, fixed: off });
  expect(await Promise.all([tell(unit, 'once'), tell(unit, 'once')])).toContain(false);
  await tell(unit, 'unwanted', 'receipt');
  await tell(unit, 'guarded', 'security');
  expect(await texts()).toEqual(['once', 'guarded']);
  expect((await unit.mail()).map((mail) => mail.subject)).toEqual(['Your mobile number was changed', 'guarded']);

  await unit.at('2026-12-21', '21:00');
  await tell(unit, 'night');
  expect(await texts()).not.toContain('night');
  await unit.at('2026-12-22', '07:50');
  expect(await texts()).not.toContain('night');
  await unit.at('2026-12-22', '08:00');
  expect(await texts()).toContain('night');

  const send = vi.spyOn(ctx.texts, 'send').mockResolvedValueOnce({ outcome: 'unknown', reason: 'No answer' });
  await tell(unit, 'timed out');
  await texts();
  await unit.sandbox.mailbox.optOut(MOBILE);
  for (const key of ['refused', 'not tried']) await tell(unit, key);
  await texts();
  expect(send).toHaveBeenCalledTimes(2);
  expect(await unit.query('select last_error from graphile_worker.jobs where last_error is not null')).toEqual([]);
  expect(await accountOf(ctx, actor)).toMatchObject({ textsStopped: true });

  const reply = (Body, MessageSid, token = ctx.settings.secrets.TWILIO_AUTH_TOKEN) => {
    const form = { From: MOBILE, Body, MessageSid };
    return receiveText(ctx, {
      search: '',
      form,
      signature: getExpectedTwilioSignature(token, ctx.settings.url + TEXTS_WEBHOOK_PATH, form),
    });
  };
  expect(await reply('START', 'SM0', 'another token')).toBeNull();
  await unit.sandbox.mailbox.optIn(MOBILE);
  await reply(' start ', 'SM1');
  await tell(unit, 'again');
  await texts();
  await reply('Stop.', 'SM2');
  await reply(' start ', 'SM1');
  await tell(unit, 'stopped');
  await texts();
  await reply('START', 'SM3');
  await reply('¡Alto!', 'SM4');
  await tell(unit, 'stopped in Spanish');
  expect(await texts()).toEqual(['once', 'guarded', 'night', 'again']);
});

test('an email waits until its address is verified', async () => {
  const unit = await startUnit({ empty: true });
  const details = { email: 'pat@example.org', password: PASSWORD, name: 'Pat', language: 'en' } as const;
  const { userId } = await inTransaction(unit.ctx, (tx) => createUser(tx, details));
  await tell(unit, 'waiting', 'employer', { userId });
  const [verification, ...others] = await unit.mail();
  expect(others).toEqual([]);
  await confirmEmail(unit.ctx, { kind: 'user', userId }, tokenIn(verification));
  expect((await unit.mail()).map((mail) => mail.subject)).toEqual(['Confirm your email address', 'waiting']);
});

test('a posting, a new bill and a due date are each told once, and only to those whom they concern', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const [cal, kit] = [await parentOf(unit), await parentOf(unit, KIT)];
  await setLanguage(ctx, kit.actor, 'es');
  const { orders } = await cal.bills();
  await cal.payByCard(orders.map((order) => order.bill.leftToPay));
  await unit.sandbox.catchUp();
  await unit.liveThrough('2026-12-21');
  const subjects = async (personId) =>
    (await received(unit, 'email', `${personId}@example.com`)).map((mail) => mail.subject);
  expect((await subjects(CAL)).slice(1)).toEqual(['The state has credited your $770.41 payment']);
  expect(await subjects(KIT)).toEqual([]);

  await unit.query(`
    insert into bills select case_number, order_number, month + interval '1 month', '2026-12-22', payer_id, monthly, arrears, arrears_as_of, items
    from bills`);
  for (const date of ['2026-12-22', '2026-12-26', '2026-12-27']) {
    await unit.at(date);
    await unit.sandbox.catchUp();
  }
  const card = { id: 1, personId: KIT, lastFour: '4242', month: day('2027-02-01') };
  for (let i = 0; i < 2; i++) await inTransaction(ctx, (tx) => tellOfExpiringCard(tx, card));
  expect((await subjects(CAL)).slice(2)).toEqual(['Your January bill is ready']);
  expect(await subjects(KIT)).toEqual([
    'Su factura de enero está lista',
    expect.stringMatching(/^Recordatorio: debe pagar \$[\d.]+ a más tardar el jueves, 31 de diciembre$/),
    'Su tarjeta que termina en 4242 vence pronto',
  ]);
  expect(await unit.mail()).toHaveLength(6);
});
