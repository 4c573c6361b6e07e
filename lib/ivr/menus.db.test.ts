/** How the line behaves toward a caller who is in a hurry, makes a slip, or says things in their own words. */
import { expect, test } from 'vitest';
import { TEST_CARDS } from '@/lib/sandbox/stripe/test-cards';
import { keyedCard } from '@/test/support/caller';
import { CAL, KIT, parentOf, PIN } from '@/test/support/parents';
import { startLine } from '@/test/support/phone';
import { fixture } from '@/test/support/unit';

const CALS_PHONE = '+16145550101';
const DECLINED = keyedCard(TEST_CARDS.declined.number);

test('a payer, and someone who both pays and receives, hear their last payment after two inputs', async () => {
  const line = await startLine();
  await (await parentOf(line, KIT)).payByCard([10_001]);
  await (await parentOf(line, CAL)).payByCard([2_500]);
  await line.importPath(fixture('state/activity.csv'));
  await line.query(`update people set phone = '6145550155' where id = '${KIT}'`);

  expect(await (await line.call(CALS_PHONE)).give('1', PIN)).toContain('Your last payment was 25 dollars, today');
  const both = await line.call('+16145550155');
  expect(await both.give('2', PIN)).toMatch(/que usted paga.*Su último pago fue de 100 dólares.*que usted recibe/);
  expect(await both.give('dinero retenido')).toContain('3 de mayo de 2027');

  // A miss does not bring the whole answer again, and her own words are understood.
  expect(await both.give('este...')).toMatch(
    /^Disculpe, no le entendí. Para escucharlo de nuevo, oprima 9. Para el menú/,
  );
  expect(await both.give('necesito ayuda con mi factura')).toContain('La factura de diciembre');
  expect(await both.give('no me diga adiós')).toContain('no le entendí');
  expect(await both.give('eso es todo, gracias')).toBe('Gracias por llamar. Adiós.');
  expect(await (await line.call(both.from)).give('quiero hablar con alguien')).toContain('Espere en la línea');
});

test('an order keeps its key once it is paid, and a declined card does not hide the last payment', async () => {
  const line = await startLine();
  await parentOf(line, CAL);
  const caller = await line.call(CALS_PHONE);
  expect(await caller.give('1', '000001')).toMatch(
    /^That PIN does not match.*enter your 6 digit PIN.*press 1 and pound/,
  );
  const keysIn = (heard: string) =>
    [...heard.matchAll(/ending in ([\d ]+),.*?press (\d)/g)].map((found) => found.slice(1));
  const before = keysIn(await caller.give(PIN, '1'));
  expect(before.map(([, key]) => key)).toEqual(['2', '3']);

  expect(await caller.give('2', '1', 'card', ...keyedCard())).toContain(
    'For the case ending in 0 1 6 6: You are paying',
  );
  expect(keysIn(await caller.give('1', 'main menu', '1'))).toEqual(before);
  expect(await caller.give('3', '1', 'card', ...DECLINED, '1', 'change the amount')).toMatch(
    /^What do you want to pay/,
  );
  expect(await (await line.call(CALS_PHONE)).give(PIN)).toMatch(
    /payment of 380 dollars[^.]* did not go through.*Before that, you paid 389 dollars/,
  );
});

test('a guest hears the amount before keying a card, and after a decline keys only another card', async () => {
  const line = await startLine();
  const guest = await line.call();
  expect(await guest.give('1', '2#', '7000000166#', '200#', '2', '0002#')).toMatch(
    /^You will pay 2 dollars, with a fee/,
  );
  expect(await guest.give('*', '2', '20000#')).toMatch(/^You will pay 200 dollars/);
  expect(await guest.give(...DECLINED, '1', '1', ...keyedCard(), '1')).toContain('went through');
  expect(await guest.give('1')).toMatch(/^We have sent the text.*Goodbye.$/);
  expect((await line.sandbox.stripe.charges()).map(({ amount }) => amount)).toEqual([20_450]);
});

test('a caller who has chosen no language is spoken to in both, and can choose one in the queue', async () => {
  const line = await startLine();
  const caller = await line.call();
  expect(await caller.give('')).toMatch(/did not hear anything.*no escuché nada.*For an agent.*hablar con un agente/);
  expect(await caller.give('', '')).toMatch(/Permítame buscar.*Para español, oprima 2.$/);
  expect(await caller.give('2')).toMatch(/^Usted es la siguiente persona/);
  expect(await line.query('select language from calls')).toEqual([{ language: 'es' }]);
});
