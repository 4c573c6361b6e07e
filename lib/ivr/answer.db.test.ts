import { expect, test, vi } from 'vitest';
import { announce } from '@/lib/domain/calls/announcement';
import { sendActivationLetter } from '@/lib/domain/identity/activation-letters';
import { setCredentials } from '@/lib/domain/identity/credentials';
import { addMobile, sessionOf } from '@/test/support/accounts';
import { keyedCard } from '@/test/support/caller';
import { CAL, KIT, parentOf, PASSWORD, PIN } from '@/test/support/parents';
import { codeIn, startLine } from '@/test/support/phone';
import { saverOf } from '@/test/support/saved-methods';
import { fixture, OPERATOR } from '@/test/support/unit';
import { answerCall } from './answer';

const CALS_PHONE = '+16145550101';

test('a caller from their own number gives only a PIN, and is told nothing before it', async () => {
  const line = await startLine({ policy: { name: '</Say><Dial>1</Dial>' } });
  await (await parentOf(line, KIT)).payByCard([10_001]);
  await parentOf(line, CAL);
  await line.importPath(fixture('state/activity.csv'));

  const [known, unknown] = [await line.call(CALS_PHONE), await line.call()];
  expect(known.heard()).toContain('Welcome to the </Say><Dial>1</Dial> Child Support');
  for (const input of ['2', '000000', '1#', `${CAL}#`, '000000']) {
    expect(await known.give(input)).toBe(await unknown.give(input.replace(CAL, '999999999999')));
  }
  // The third wrong PIN goes to an agent, whatever was asked in between.
  expect(await unknown.give(`${CAL}#`, '000000')).toContain('Espere en la línea');

  const again = await line.call(CALS_PHONE);
  for (const miss of ['135#', '#']) expect(await again.give(miss)).toContain('El PIN tiene 6 dígitos');
  expect(await again.give(PIN)).toMatch(/^Tiene que pagar 770 dólares con 41 centavos, en 2 órdenes/);

  const status = await (await line.call()).give('English', 'participant', KIT.replace(/\d/g, '$& '), PIN);
  expect(status).toContain(
    'You have 131 dollars and 45 cents to pay, due by Thursday, December 31. The state also shows 3,433 dollars past due, as of November 20. ' +
      'Your last payment was 100 dollars and 1 cent, today, December 21. We have received it',
  );
  expect(status).toMatch(/^First, about the support that you pay.*that you receive.*has [\d,]+ dollars.* on hold/);
  expect(JSON.stringify(await line.query('select c::text from calls c'))).not.toContain(PIN);

  // The same three keys work at a menu and in the middle of a number.
  const heard = again.heard();
  expect(await again.give('9')).toBe(heard);
  expect(await again.give('1', '2', '2', '9#')).toMatch(/^Marque la cantidad/);
  expect(await again.give('*#')).toMatch(/^¿Cuánto desea pagar/);
  expect(await again.give('*')).toMatch(/^¿Qué desea pagar/);
  expect(await again.give('*')).toMatch(/^Menú principal/);
  expect(await again.give('', '', '')).toBe('Gracias por llamar. Adiós.');

  // Guesses from elsewhere run out, for a participant who exists just as for one who does not.
  for (const id of [CAL, '888888888888']) {
    for (let call = 0; call < 3; call++)
      await (await line.call()).give('1', '1#', `${id}#`, '000001', `${id}#`, '000002');
    expect(await (await line.call()).give('1', '1#', `${id}#`, PIN)).toContain('too many tries');
  }

  // One caller who withholds their number does not use up the tries or the call backs of the next.
  for (let call = 0; call < 6; call++) {
    const withheld = await line.call('+266696687');
    expect(await withheld.give('1', '000001')).toContain('does not match');
    expect(await withheld.give('0#', '1', `614555017${call}`)).toContain('We will call you at');
  }
  expect(await (await line.call('+266696687')).give('1', '000001')).toContain('does not match');
  expect(await (await line.call(CALS_PHONE)).give(PIN)).toContain('Tiene que pagar');

  const signed = line.requests.at(-1)!;
  for (const request of [{ signature: null }, { search: '?step=status&turn=1' }, { form: { CallSid: 'CA1' } }]) {
    expect(await answerCall(line.ctx, { ...signed, ...request })).toBeNull();
  }
  // A signature never expires, but a call does.
  expect(await answerCall(line.ctx, signed)).toContain('Tiene que pagar');
  await line.at('2026-12-21', '15:00');
  expect(await answerCall(line.ctx, signed)).not.toContain('<Say');
});

test('a PIN that is replaced by letter takes the saved methods with it, and a supervisor sees the next deposit account', async () => {
  const line = await startLine();
  const kit = await saverOf(line, KIT);
  await addMobile(line, await sessionOf(line, `${KIT}@example.com`), '+16142345678');
  await kit.addCard();
  const scheduled = await kit.payByDebit([5_000]);
  await sendActivationLetter(line.ctx, OPERATOR, KIT);

  const caller = await line.call();
  const code = codeIn((await line.sent('letter'))[0]);
  expect(await caller.give('1', '3#', `${KIT}#`, '1', code)).toContain('removes your saved cards');
  expect(await caller.give('731904', '731904')).toMatch(/Your PIN is set.* did not go through/);
  expect(await kit.methods()).toEqual([]);
  expect(await kit.track(scheduled)).toMatchObject({ status: 'failed' });
  expect((await line.sent('text')).map(({ text }) => text).join()).toContain('bank accounts were removed');

  await caller.give('direct deposit', 'set up', '121042882', '5550107788#', 'checking', 'yes', 'I agree', 'text');
  const [texted] = await line.sent('text');
  expect(texted.to).toBe('+16142345678');
  expect(await caller.give(`${/\d{6}/.exec(texted.text)![0]}#`)).toContain('We have your request');
  expect(await line.work('approval')).toMatchObject([{ summary: expect.stringContaining('code from a letter') }]);

  // The key for direct deposit, pressed once too often, freezes nothing.
  expect(await caller.give('3')).toContain('we can freeze it');
  expect(await line.work('frozen-change')).toEqual([]);
  expect(await caller.give('yes')).toContain('The change is frozen');
  expect(await line.work('frozen-change')).toHaveLength(1);
});

test('IDs with letters are keyed or spelled, and a PIN or a proof tells apart two that are keyed alike', async () => {
  const line = await startLine({ env: { OPENSDU_STATE_FORMAT: 'csv' }, empty: true });
  const people = ['AB12', 'CA12', 'P7'].map(
    (id, n) => `${id},Doe,Pat,,30000010${n},1980-01-01,1 Example St,,Town,OH,43483,,en,N,N`,
  );
  const long = 'KX9CASE0000000000042';
  const cases = [...Array(9).keys()].map((n) => `${n ? `C${n}` : long},O${n},OH,011,open,iv-d,AB12,P7`);
  await line.importBytes(
    [
      'participant_id,last_name,first_name,middle_initial,ssn,birth_date,address_1,address_2,city,state,zip,phone,language,protected,debit_blocked',
      ...people,
      '',
    ].join('\n'),
  );
  const loaded = await line.importBytes(
    ['case_number,order_number,order_state,county_code,status,program,payer_id,payee_id', ...cases, ''].join('\n'),
  );
  expect(loaded.problems).toEqual([]);
  await parentOf(line, 'AB12');
  await setCredentials(line.ctx, OPERATOR, {
    personId: 'CA12',
    email: 'ca@example.com',
    password: PASSWORD,
    pin: '731904',
  });

  expect(await (await line.call()).give('1', '1#', '2212#', '731904')).toContain('no open case');
  const payer = await line.call();
  expect(await payer.give('1', '1#', 'a b one two', PIN, 'pay')).toMatch(
    /ending in C 7, .* press 7. For more choices, press 8.$/,
  );
  expect(await payer.give('more')).toMatch(/ending in 0 0 4 2, .* press 2/);

  for (const [caseNumber, amount] of [
    ['59922730000000000042', '500#'],
    ['K X 9 C A S E 0000000000042', 'six dollars'],
  ]) {
    const heard = await (await line.call()).give('1', '2#', caseNumber, amount, '1', '0100#', ...keyedCard(), '1');
    expect(heard).toContain('went through');
  }
  expect(await line.query('select case_number from guest_payments')).toEqual([
    { caseNumber: long },
    { caseNumber: long },
  ]);
});

test('the emergency message comes first, and a fault of ours says whether money was taken', async () => {
  const line = await startLine();
  await parentOf(line);
  await announce(line.ctx, OPERATOR, { en: 'Checks are late & slow.\u0007', es: 'Hay demoras.' });
  expect((await line.call()).heard()).toContain('Center. Checks are late & slow. Hay demoras. For English');
  await expect(announce(line.ctx, OPERATOR, { en: 'Hello', es: ' ' })).rejects.toThrow('Spanish');
  await expect(announce(line.ctx, { kind: 'parent', personId: CAL }, null)).rejects.toThrow('Not allowed');
  await announce(line.ctx, OPERATOR, null);

  const atReview = async (amount: string) => {
    const caller = await line.call();
    await caller.give('1', '1#', `${CAL}#`, PIN, '1', '2', '2', amount, '1', ...keyedCard());
    return caller;
  };
  const [failing, charged, cutOff, unpaid] = [
    await atReview('100#'),
    await atReview('200#'),
    await atReview('300#'),
    await line.call(),
  ];

  await line.query('alter table payment_events add constraint broken check (false) not valid');
  expect(await failing.give('1')).toContain('No money was taken');
  await line.query('alter table payment_events drop constraint broken');

  const charge = line.ctx.cards.chargeCard;
  vi.spyOn(line.ctx.cards, 'chargeCard').mockImplementationOnce(async (request) => {
    await charge(request);
    throw new Error('The process lost its place');
  });
  expect(await charged.give('1')).toContain('was accepted, so do not pay it again');
  expect(await line.sandbox.stripe.charges()).toHaveLength(1);

  await line.query('alter table calls rename to lost');
  expect(await cutOff.give('1')).toContain('may have gone through');
  expect(await unpaid.give('1')).toMatch(/No money was taken.*No se cobró nada/);
  expect([failing, charged, cutOff, unpaid].map((caller) => caller.now().status)).toEqual(Array(4).fill('ended'));
});
