import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEMO_PARENTS, DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { DEMO_PAYEES } from '@/lib/sandbox/demo/payees';
import { EMPLOYERS, ORDERS, PEOPLE } from '@/lib/sandbox/demo/world';
import { keyedCard } from '@/test/support/caller';
import { audit, NARROWEST } from './support/audit';
import { phoneOf, type Phone } from './support/phone';
import type { Product } from './support/product';
import { workAs } from './support/staff';
import { button, expectBooksToAgree, filesNaming, main } from './support/steps';
import { expect, test as base } from './support/test';

const test = base.extend<{ phone: Phone }>({
  async phone({ product }, use) {
    const phone = await phoneOf(product);
    await use(phone);
    await phone.close();
  },
});

const numberOf = (name: string): string =>
  `+1${[...DEMO_PARENTS, ...DEMO_PAYEES].find(({ firstName }) => firstName === name)!.phone}`;

/** It is said twice, a digit at a time. */
function confirmationIn(heard: string): string {
  const [first, second] = [...heard.matchAll(/(\d[ ,]+){9}\d/g)].map(([said]) => said.replace(/\D/g, ''));
  expect(second).toBe(first);
  return first!;
}

/** The code in the letter, once the worker has written one that says this to this person. */
async function codeByMail(product: Product, name: string, words: RegExp): Promise<string> {
  const folder = join(product.home, 'outbox', 'letters');
  let code: string | undefined;
  await expect(async () => {
    const names = (await readdir(folder)).filter((each) => each.endsWith('.json'));
    const letters = await Promise.all(names.map((each) => readFile(join(folder, each), 'utf8')));
    code = letters.find((letter) => letter.includes(name) && words.test(letter))!.match(/\d{4} \d{4} \d{4}/)![0];
  }).toPass({ timeout: 20_000 });
  return code!.replaceAll(' ', '');
}

test('receiving parents hear where their money is, and report a check', async ({ phone }) => {
  const elena = await phone.call(numberOf('Elena'));
  expect(await elena.give('2', DEMO_PIN)).toMatch(/^Su último pago fue de \d+ dólares.*depositado el \p{L}+, \d+ de/u);
  expect(await elena.give('dinero retenido')).toMatch(/^El estado tiene retenidos/);
  expect(await elena.give('menú', 'depósito directo')).toMatch(/termina en \d \d \d \d/);
  await elena.hangUp();
  expect((await phone.call(elena.from)).heard()).toMatch(/^Le damos la bienvenida.*marque ahora su PIN/);

  const darnell = await phone.call(numberOf('Darnell'));
  expect(await darnell.give('1', DEMO_PIN)).toMatch(/^Your last payment was .* mailed as a check/);
  expect(await darnell.give('my check is missing', '1', 'it was stolen')).toContain('We have your report');
});

test('someone with no internet or mobile gets a PIN and direct deposit, by phone and by mail', async ({
  phone,
  product,
}) => {
  const { payeeId } = ORDERS.find((order) => order.checkDay !== null)!;
  const { firstName, lastName, birthDate, ssn } = PEOPLE.find(({ participantId }) => participantId === payeeId)!;
  const name = `${firstName} ${lastName}`;

  const caller = await phone.call();
  await caller.give('1', '3#', `${payeeId}#`, '2', birthDate!.replace(/(\d+)-(\d+)-(\d+)/, '$2$3$1'), ssn!.slice(-4));
  await caller.give(
    'main menu',
    '3#',
    `${payeeId}#`,
    '1',
    await codeByMail(product, name, /with no internet|sin internet/),
  );
  expect(await caller.give('123456', '123456')).toContain('too easy to guess');
  expect(await caller.give('731904', '731904')).toContain('Your PIN is set');
  expect(await caller.give('direct deposit', 'set up', '121042882', '5550107788#', 'checking')).toContain(
    '5 5 5 0, 1 0 7 7, 8 8',
  );
  expect(await caller.give('yes', 'I agree')).not.toContain('by text');
  await caller.give('mail');
  await caller.hangUp();

  const later = await phone.call(caller.from);
  await later.give('1#', `${payeeId}#`, '731904', 'direct deposit', 'finish', 'yes', 'I have a code');
  expect(await later.give('000000#')).toContain('does not match');
  expect(await later.give(await codeByMail(product, name, /7788/))).toMatch(/We have your request.*ending in 7 7 8 8/);
  expect(product.log()).not.toMatch(/731904|5550107788/);
});

test('payments by card, by debit and as a guest each reach their file once', async ({ phone, product }) => {
  const marcus = await phone.call(numberOf('Marcus'));
  expect(await marcus.give('1', DEMO_PIN)).toMatch(/^You have 622 dollars and 50 cents to pay/);
  await marcus.give('make a payment', '2', '1', 'card', ...keyedCard());
  const byCard = confirmationIn(await marcus.give('pay now'));
  expect(confirmationIn(await marcus.replay())).toBe(byCard);

  const debit = async (amount: string): Promise<string> => {
    await marcus.give('main menu', 'pay', '3', 'another amount', amount, 'my account');
    return confirmationIn(await marcus.give('yes'));
  };
  const [byBank, cancelled] = [await debit('two hundred dollars'), await debit('1000#')];
  expect(await marcus.give('main menu', 'cancel', '1', 'yes')).toContain('That payment is canceled');

  const { caseNumber, payer } = ORDERS.find((order) => order.checkDay !== null)!;
  const guest = await phone.call();
  await guest.give('2', '2#', `${caseNumber}#`, 'treinta dólares', '2', `${payer.ssn!.slice(-4)}#`, ...keyedCard());
  const byGuest = confirmationIn(await guest.give('sí'));
  expect(JSON.stringify(guest.now().transcript)).not.toContain(payer.lastName);

  await product.command('close-day');
  for (const confirmation of [byCard, byGuest])
    expect(await filesNaming(product, 'posting', confirmation)).toHaveLength(1);
  const { records } = (await product.outbox('ach-')).at(-1)!;
  const entry = records.findIndex((record) => record.includes(byBank));
  expect(
    records
      .slice(0, entry)
      .findLast((record) => record.startsWith('5'))!
      .slice(50, 53),
  ).toBe('TEL');
  expect(await filesNaming(product, 'ach', cancelled)).toEqual([]);
  await expectBooksToAgree(product);
});

test('an employer hears of its remittance, and leaves the queue for a call back', async ({ phone }) => {
  const { fein, tpn } = EMPLOYERS[0]!;
  const caller = await phone.call();
  expect(await caller.give('1', 'I am an employer', fein, '1234#')).toContain('does not match');
  expect(await caller.give(fein, `${tpn}#`)).toMatch(/^Your last remittance was [\d,]+ dollars/);
  expect(await caller.give('0')).toContain('You are next in line');
  expect(await caller.give('1', '1')).toContain('We will call you at 9 3 7, 5 5 5');
});

test('the emergency message is on the site and on the sandbox’s phone, which reaches an agent @thorough', async ({
  page,
  product,
}) => {
  await page.setViewportSize(NARROWEST);
  await product.command('announce', 'set', 'Checks are <b>late</b>.', 'Los cheques llevan retraso.');
  await page.goto('/es');
  await expect(main(page)).toContainText('Los cheques llevan retraso.');
  await audit(page, 'emergency');
  for (const path of ['/pay', '/nowhere', '/problem']) {
    await page.goto(path);
    await expect(main(page)).toContainText('Checks are <b>late</b>.');
  }

  await page.goto('/sandbox/phone');
  await page.getByRole('radio', { name: 'Dana' }).check();
  await button(page, 'Call').click();
  const log = page.getByRole('log');
  await expect(log).toContainText('Checks are <b>late</b>.');
  const say = async (words: string, answer: string): Promise<void> => {
    await page.getByLabel('Or speak').fill(words);
    await button(page, 'Say it').click();
    await expect(log).toContainText(answer);
  };
  await say('English', 'enter your 6 digit PIN');
  await button(page, 'Key in Dana’s PIN').click();
  await expect(log).toContainText('To make a payment');
  await log.scrollIntoViewIfNeeded();
  await expect(log.getByText(/^You have 260 dollars/)).toBeInViewport({ ratio: 0.9 });
  await say('make a payment', 'For another amount');
  await say('yes', 'How do you want to pay');
  await say('card', 'Enter the card number');
  for (const name of ['a card that is declined', '12/39', '123', 'a ZIP code'])
    await button(page, `Key in ${name}`).click();
  await expect(log).toContainText('ending in 0 0 0 2');
  await say('pay now', 'no money was taken');
  await say('agent', 'You are next in line');
  await expect(log).not.toContainText('4000000000000002');
  await audit(page, 'sandbox-on-hold');

  const desk = await page.context().newPage();
  await workAs(desk, 'agent');
  await desk.goto('/staff/calls');
  await button(desk, 'Take the next call').click();
  await expect(main(desk)).toContainText('Whitlock');
  await page.reload();
  await expect(page.getByRole('status')).toHaveText('Talking to an agent');
});
