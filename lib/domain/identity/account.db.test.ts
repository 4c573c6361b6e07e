import { expect, test } from 'vitest';
import { addMobile, appCode, letterCodeIn, received, sessionOf, tokenIn } from '@/test/support/accounts';
import { CAL, parentOf, PASSWORD } from '@/test/support/parents';
import { extractText } from '@/test/support/pdf';
import { startUnit } from '@/test/support/unit';
import { Denied, SYSTEM } from '../access';
import { inTransaction } from '../context';
import { requestAddressChange } from '../requests/address-change';
import { accountOf, changePassword, changePin } from './account';
import { activate, checkActivationCode, problemsWithChoices, setPinWithTicket } from './activation';
import { problemsWithClaim, requestActivation } from './activation-letters';
import { checkPin } from './calls';
import { confirmEmail, requestEmailChange } from './contact';
import { signIn } from './credentials';
import { isResetLinkGood, requestPasswordReset, resetPassword } from './password-reset';
import { releaseEmail } from './release';
import {
  beginSecondFactor,
  confirmSecondFactor,
  passSecondFactor,
  removeLostSecondFactor,
  removeSecondFactor,
  renewRecoveryCodes,
} from './second-factor';
import { extendSession, listDevices, peekSession, resumeSession, signOutDevice, signOutEverywhere } from './sessions';
import { createUser, secondFactorEnrolled } from './users';

const CASE = '7000000166';
const FACTS = { number: CAL, birthDate: '1975-08-25', ssnLastFour: '0002', address: 'home' };
const EMAIL = `${CAL}@example.com`;
const NEW_PASSWORD = 'tangerine kayak lighthouse';
const IPHONE = 'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) AppleWebKit/605.1.15 Version/17.0 Safari/604.1';

const subjectsTo = async (unit, to) => (await received(unit, 'email', to)).map((mail) => mail.subject);

async function ticketFor(unit) {
  await requestActivation(unit.ctx, FACTS);
  const code = letterCodeIn((await received(unit, 'letter')).at(-1));
  return (await checkActivationCode(unit.ctx, { number: CAL, code, from: 'home' })).found;
}

test('people who share a network address are not stopped by each other’s requests or slips', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const address = 'library';
  const tryCode = async (number, code) => (await checkActivationCode(ctx, { number, code, from: address })).outcome;
  for (let other = 0; other < 12; other++) {
    expect(await requestActivation(ctx, { ...FACTS, number: `9${other}`, address })).toBe('accepted');
    expect(await requestPasswordReset(ctx, { email: `${other}@example.com`, address })).toBe('accepted');
    expect(await tryCode('999', '1')).toBe(other < 10 ? 'wrong' : 'throttled');
  }
  // A number that nobody has is answered as a real one is, whatever was tried before it.
  expect([await tryCode('998', '1'), await tryCode(CAL, '1')]).toEqual(['wrong', 'wrong']);
  await requestActivation(ctx, { ...FACTS, address });
  expect(await tryCode(CAL, letterCodeIn((await received(unit, 'letter'))[0]))).toBe('right');

  // The address as a whole has made 12 wrong tries of its 100.
  for (let tried = 12; tried < 99; tried++) await ctx.throttle.allow('code-tries-for-anyone', `activation ${address}`);
  expect([await tryCode('997', '1'), await tryCode('996', '1')]).toEqual(['wrong', 'throttled']);
});

test('a letter that is asked for in Spanish is also in Spanish', async () => {
  const unit = await startUnit();
  await requestActivation(unit.ctx, { ...FACTS, language: 'es' });
  const [letter] = await received(unit, 'letter');
  const pdf = await extractText(new Uint8Array(await unit.sandbox.mailbox.pdfOf(letter.id)), { mergePages: true });
  expect(pdf.text).toMatch(/Your activation code[^]*Su código de activación/);
});

test('everything that is wrong in an activation form is said at once', async () => {
  const unit = await startUnit();
  expect(problemsWithClaim({ number: ' ', birthDate: '1975-02-30', ssnLastFour: '12' })).toEqual([
    'number-invalid',
    'birth-date-invalid',
    'ssn-invalid',
  ]);
  const { ticket } = await ticketFor(unit);
  const choices = { ticket, email: 'cal', password: 'short', pin: '123456', language: 'en' } as const;
  expect(await problemsWithChoices(unit.ctx, choices)).toEqual(['email-invalid', 'password-short', 'pin-simple']);
});

test('a parent activates with a letter that a former partner can neither void nor multiply', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  for (const wrong of [{ number: '999' }, { birthDate: '1975-08-26' }, { ssnLastFour: '' }, { ssnLastFour: '0003' }])
    expect(await requestActivation(ctx, { ...FACTS, ...wrong, address: 'elsewhere' })).toBe('accepted');
  expect(await received(unit, 'letter')).toEqual([]);

  for (const number of [CASE, CAL, CAL]) await requestActivation(ctx, { ...FACTS, number });
  const [letter, ...more] = await received(unit, 'letter');
  expect(more).toEqual([]);
  expect(letter.to).toBe('Cal Sato, 461 Example St, Sampleton, OH 43483');
  const code = letterCodeIn(letter);
  const pdf = await extractText(new Uint8Array(await unit.sandbox.mailbox.pdfOf(letter.id)), { mergePages: true });
  expect(pdf.text).toContain(code);
  expect(pdf.text).not.toContain(CAL);

  for (const date of ['2026-12-29', '2027-01-06']) {
    await unit.at(date);
    await requestActivation(ctx, FACTS);
    expect(await received(unit, 'letter')).toHaveLength(2);
  }
  const guesses = [];
  for (let i = 0; i < 11; i++)
    guesses.push((await checkActivationCode(ctx, { number: CAL, code: '1', from: 'ex' })).outcome);
  expect(guesses).toEqual([...Array(10).fill('wrong'), 'throttled']);
  expect((await checkActivationCode(ctx, { number: '300000000256', code, from: 'x' })).outcome).toBe('wrong');

  const { ticket, hasAccount } = (await checkActivationCode(ctx, { number: CASE, code, from: 'home' })).found;
  expect(hasAccount).toBe(false);
  const choices = { ticket, email: 'Cal@Example.org', password: PASSWORD, pin: '731904', language: 'es' } as const;
  expect(await activate(ctx, { ...choices, password: 'Cal Sato 300000002' })).toEqual({ problem: 'password-personal' });
  expect(await activate(ctx, { ...choices, pin: '082575' })).toEqual({ problem: 'pin-personal' });
  const race = await Promise.all([activate(ctx, choices), activate(ctx, choices)]);
  expect(race.map((result) => result.problem).sort()).toEqual(['expired', undefined]);
  const second = letterCodeIn((await received(unit, 'letter'))[1]);
  expect((await checkActivationCode(ctx, { number: CAL, code: second, from: 'home' })).outcome).toBe('wrong');
  expect((await checkPin(ctx, { personId: CAL, pin: '731904', caller: '+1' })).outcome).toBe('right');

  await requestPasswordReset(ctx, { email: 'cal@example.org', address: 'home' });
  const mail = await received(unit, 'email', 'cal@example.org');
  expect(mail.map((each) => each.subject)).toEqual([
    'Confirme su correo electrónico',
    '¿Es suyo este correo electrónico?',
  ]);
  const stranger = await parentOf(unit, '300000000256');
  expect(await confirmEmail(ctx, stranger.actor, tokenIn(mail[0]))).toEqual({ problem: 'expired' });
  const { actor } = await sessionOf(unit, 'cal@example.org');
  expect(await confirmEmail(ctx, actor, tokenIn(mail[0]))).toEqual({ done: true });
  expect(await accountOf(ctx, actor)).toMatchObject({ emailVerified: true, contactChangedAt: null });
});

test('a letter sets a PIN by phone, recovers an account, and is void once the parent has moved', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  expect(await setPinWithTicket(ctx, { ...(await ticketFor(unit)), pin: '731904' })).toEqual({ personId: CAL });
  expect((await received(unit, 'letter')).at(-1).subject).toBe('Your phone PIN was changed');

  await parentOf(unit);
  const thief = await sessionOf(unit, EMAIL);
  await addMobile(unit, thief, '+16142345678');
  await confirmSecondFactor(ctx, thief, {
    password: PASSWORD,
    code: appCode((await beginSecondFactor(ctx, thief)).uri),
  });
  const { ticket, hasAccount } = await ticketFor(unit);
  expect(hasAccount).toBe(true);
  await activate(ctx, { ticket, email: 'new@example.org', password: NEW_PASSWORD, pin: '731904', language: 'en' });
  expect(await resumeSession(ctx, thief.id)).toBeNull();
  const { actor } = await sessionOf(unit, 'new@example.org', NEW_PASSWORD);
  expect(await accountOf(ctx, actor)).toMatchObject({
    mobile: null,
    secondFactor: null,
    emailVerified: false,
    contactChangedAt: expect.any(Date),
  });
  const told = (await received(unit, 'email', EMAIL)).at(-1);
  expect(told.subject).toMatch(/set up again/);
  expect(told.text).not.toContain('new@example.org');
  expect((await received(unit, 'text')).at(-1).text).toMatch(/set up again/);

  await requestActivation(ctx, FACTS);
  const code = letterCodeIn((await received(unit, 'letter')).at(-1));
  await unit.query(`update people set address = address || '{"line1": "9 Safe Way"}' where id = '${CAL}'`);
  expect((await checkActivationCode(ctx, { number: CAL, code, from: 'home' })).outcome).toBe('wrong');
  expect(await ticketFor(unit)).toMatchObject({ hasAccount: true });
});

test('a second factor is needed to sign in and to make changes, even after a reset, and no code works twice', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const email = 'pat@example.org';
  const details = { email, password: PASSWORD, name: 'Pat', language: 'en', emailVerified: true } as const;
  const { userId } = await inTransaction(ctx, (tx) => createUser(tx, details));
  expect(await inTransaction(ctx, (tx) => createUser(tx, details))).toEqual({ problem: 'email-taken' });
  const [other, session] = [await sessionOf(unit, email), await sessionOf(unit, email)];
  expect(session.actor).toEqual({ kind: 'user', userId });

  const seenElsewhere = await beginSecondFactor(ctx, other);
  const { uri, qrSvg } = await beginSecondFactor(ctx, session);
  expect(uri).not.toBe(seenElsewhere.uri);
  expect(await beginSecondFactor(ctx, session)).toMatchObject({ uri });
  expect(qrSvg).toMatch(/^<svg/);
  expect(await secondFactorEnrolled(ctx, userId)).toBe(false);
  const used = appCode(uri);
  const { recoveryCodes } = await confirmSecondFactor(ctx, session, { password: PASSWORD, code: used });
  expect(await resumeSession(ctx, other.id)).toBeNull();
  expect(await beginSecondFactor(ctx, session)).toBeNull();

  for (const typed of [email, 'nobody@example.org'])
    expect(await requestPasswordReset(ctx, { email: typed, address: 'home' })).toBe('accepted');
  const token = tokenIn((await received(unit, 'email')).at(-1));
  expect(await resetPassword(ctx, { token, password: 'short' })).toEqual({ problem: 'password-short' });
  expect(await resetPassword(ctx, { token, password: NEW_PASSWORD })).toMatchObject({ email });
  expect(await isResetLinkGood(ctx, token)).toBe(false);
  expect(await resumeSession(ctx, session.id)).toBeNull();

  const begin = async () =>
    (await signIn(ctx, { email, password: NEW_PASSWORD, address: 'home', userAgent: '' })).found;
  const waiting = [await begin(), await begin()];
  expect(waiting[0].needsSecondFactor).toBe(true);
  expect(await resumeSession(ctx, waiting[0].sessionId)).toBeNull();
  expect(await passSecondFactor(ctx, waiting[0].sessionId, used)).toBe('wrong');
  const next = appCode(uri, 1);
  const race = await Promise.all(waiting.map(({ sessionId }) => passSecondFactor(ctx, sessionId, next)));
  expect(race.toSorted()).toEqual(['right', 'wrong']);

  const { sessionId } = waiting[race.indexOf('right')];
  const current = () => resumeSession(ctx, sessionId);
  await unit.query("update sessions set second_factor_at = second_factor_at - interval '11 minutes'");
  expect(await removeSecondFactor(ctx, await current(), NEW_PASSWORD)).toEqual({ problem: 'second-factor-needed' });
  expect(await passSecondFactor(ctx, sessionId, recoveryCodes[0])).toBe('right');
  expect(await passSecondFactor(ctx, sessionId, recoveryCodes[0])).toBe('wrong');
  await renewRecoveryCodes(ctx, await current(), NEW_PASSWORD);
  expect(await passSecondFactor(ctx, sessionId, recoveryCodes[1])).toBe('wrong');
  expect(await removeSecondFactor(ctx, await current(), NEW_PASSWORD)).toEqual({ done: true });
  expect(await current()).toMatchObject({ freshSecondFactor: false });
  expect(await subjectsTo(unit, email)).toEqual([
    'An authenticator app was added to your account',
    'Choose a new password',
    'Your password was changed',
    'One of your recovery codes was used',
    'New recovery codes were made for your account',
    'The authenticator app was removed from your account',
  ]);
});

test('an operator removes the lost app of an employer’s user, and of nobody else', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const email = 'clerk@example.com';
  const clerk = { email, password: PASSWORD, name: 'Kim Vale', language: 'en', emailVerified: true } as const;
  await inTransaction(ctx, (tx) => createUser(tx, clerk));
  await expect(removeLostSecondFactor(ctx, SYSTEM, email)).rejects.toThrow('has no authenticator app');
  const session = await sessionOf(unit, email);
  const { uri } = await beginSecondFactor(ctx, session);
  await confirmSecondFactor(ctx, session, { password: PASSWORD, code: appCode(uri) });
  expect(await sessionOf(unit, email)).toBeNull();

  await parentOf(unit);
  await expect(removeLostSecondFactor(ctx, SYSTEM, EMAIL)).rejects.toThrow(`opensdu parent letter ${CAL}`);
  await expect(removeLostSecondFactor(ctx, session.actor, email)).rejects.toThrow(Denied);
  await removeLostSecondFactor(ctx, SYSTEM, email);
  expect(await resumeSession(ctx, session.id)).toBeNull();
  expect(await sessionOf(unit, email)).toMatchObject({ email });
  expect(await subjectsTo(unit, email)).toContain('The authenticator app was removed from your account');
});

test('a parent manages devices, password, PIN and email, and gets in while someone else is guessing', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor } = await parentOf(unit);
  const stranger = await parentOf(unit, '300000000256');
  const [phone, lost] = [await sessionOf(unit, EMAIL, PASSWORD, IPHONE), await sessionOf(unit, EMAIL, PASSWORD, '<b>')];
  await signOutDevice(ctx, stranger.actor, phone.id);
  expect((await listDevices(ctx, actor, 'es')).map((device) => device.name)).toEqual([
    'Dispositivo desconocido',
    'Safari en iPhone',
  ]);
  await signOutEverywhere(ctx, actor, phone.id);
  expect(await resumeSession(ctx, lost.id)).toBeNull();

  await unit.query("update sessions set last_seen_at = last_seen_at - interval '1 hour'");
  const { endsAt } = await peekSession(ctx, phone.id);
  expect((await peekSession(ctx, phone.id)).endsAt).toEqual(endsAt);
  expect((await extendSession(ctx, phone.id)).endsAt - endsAt).toBeGreaterThanOrEqual(3_600_000);

  expect(await changePin(ctx, phone, { password: 'a guess', pin: '731904' })).toEqual({ problem: 'password-wrong' });
  await changePin(ctx, phone, { password: PASSWORD, pin: '731904' });
  await addMobile(unit, phone, '+16142345678');
  for (let i = 0; i < 6; i++) await checkPin(ctx, { personId: CAL, pin: '000000', caller: `+1555000000${i}` });
  expect((await checkPin(ctx, { personId: CAL, pin: '731904', caller: '+15550000009' })).outcome).toBe('throttled');
  expect((await checkPin(ctx, { personId: CAL, pin: '731904', caller: '+16142345678' })).outcome).toBe('right');

  const attempt = (password, deviceToken) =>
    signIn(ctx, { email: EMAIL, password, address: 'work', userAgent: '', deviceToken });
  const oldToken = (await attempt(PASSWORD)).found.deviceToken;
  const { deviceToken } = await changePassword(ctx, phone, { password: PASSWORD, newPassword: NEW_PASSWORD });
  for (let i = 0; i < 100; i++) await ctx.throttle.allow('sign-in', `${EMAIL} 0`);
  expect((await attempt(NEW_PASSWORD, oldToken)).outcome).toBe('throttled');
  expect((await attempt(NEW_PASSWORD, deviceToken)).outcome).toBe('right');

  for (const email of ['300000000256@example.com', 'new@example.org']) {
    expect(await requestEmailChange(ctx, phone, { password: NEW_PASSWORD, email })).toEqual({ done: true });
    expect(await accountOf(ctx, actor)).toMatchObject({ email: EMAIL, pendingEmail: email });
  }
  await confirmEmail(ctx, actor, tokenIn((await received(unit, 'email', 'new@example.org'))[0]));
  expect(await accountOf(ctx, actor)).toMatchObject({ email: 'new@example.org', contactChangedAt: expect.any(Date) });
  for (const to of [EMAIL, 'new@example.org'])
    expect(await subjectsTo(unit, to)).toContain('Your email address was changed');
  expect(await subjectsTo(unit, '300000000256@example.com')).toEqual(['Someone tried to use your email address']);
});

test('whoever reads an address can take it back from an account that never verified it, but not from one that did', async () => {
  const unit = await startUnit({ empty: true });
  const { ctx } = unit;
  const email = 'pat@example.org';
  const create = () =>
    inTransaction(ctx, (tx) => createUser(tx, { email, password: PASSWORD, name: 'Pat', language: 'en' }));
  const newestToken = async () => tokenIn((await received(unit, 'email', email)).at(-1));
  async function askForRelease() {
    await requestPasswordReset(ctx, { email, address: 'home' });
    return newestToken();
  }

  await create();
  await newestToken();
  const squatter = await sessionOf(unit, email);
  const token = await askForRelease();
  expect(await isResetLinkGood(ctx, token)).toBe(false);
  expect([await releaseEmail(ctx, token), await releaseEmail(ctx, token)]).toEqual([true, false]);
  expect(await resumeSession(ctx, squatter.id)).toBeNull();

  const { userId } = await create();
  const [verification, late] = [await newestToken(), await askForRelease()];
  expect(await confirmEmail(ctx, { kind: 'user', userId }, verification)).toEqual({ done: true });
  expect(await releaseEmail(ctx, late)).toBe(false);
  expect((await sessionOf(unit, email)).userId).toBe(userId);
});

test('a letter to an address that the parent has left opens nothing, and recovery forgets how they pay', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await parentOf(unit);
  await cal.payByDebit([5_000]);
  await activate(ctx, {
    ...(await ticketFor(unit)),
    email: EMAIL,
    password: NEW_PASSWORD,
    pin: '739184',
    language: 'en',
  });
  expect(await unit.query('select status from bank_accounts')).toEqual([{ status: 'disabled' }]);

  await unit.at('2026-12-30');
  await requestActivation(ctx, FACTS);
  const code = letterCodeIn((await received(unit, 'letter')).at(-1));
  const session = await sessionOf(unit, EMAIL, NEW_PASSWORD);
  const address = {
    line1: '9 New St',
    line2: '',
    city: 'Alder',
    state: 'OH',
    zip: '43000',
  };
  expect(await requestAddressChange(ctx, session, address, NEW_PASSWORD)).toEqual({ outcome: 'waiting' });
  expect(await checkActivationCode(ctx, { number: CAL, code, from: 'old home' })).toEqual({ outcome: 'wrong' });
});
