/** A paying parent does everything without calling anyone. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { day } from '@/lib/base/day';
import { LANGUAGES, pathIn, type Language } from '@/lib/base/language';
import { cents } from '@/lib/base/money';
import { autopay } from '@/lib/messages/autopay';
import { guest } from '@/lib/messages/guest';
import { methods } from '@/lib/messages/methods';
import { pay } from '@/lib/messages/pay';
import { COUNTIES, ORDERS } from '@/lib/sandbox/demo/world';
import { obligorBillsFile } from '@/lib/sandbox/state/files';
import { THOROUGH } from '@/test/support/thorough';
import { activateAccount, openNewest } from './support/activation';
import { audit, auditBoth, NARROWEST } from './support/audit';
import { alterDatabase } from './support/database';
import { NOW, type Product } from './support/product';
import { button, errorSummary, expectBooksToAgree, link, main, moveOn, signInAs, title } from './support/steps';
import { expect, test } from './support/test';

const orderOf = (participantId: string) => ORDERS.find((order) => order.payerId === participantId)!;

/** `taken` is what autopay should take in December, after a guest's $50, in January, and in February. */
const PARENTS = {
  en: {
    order: orderOf('410000000103'),
    email: 'dana.new@example.com',
    taken: [21_000, 26_000, 30_000],
    account: '44001',
  },
  es: {
    order: orderOf('410000000102'),
    email: 'lucia.nueva@example.com',
    taken: [26_225, 31_225, 35_000],
    account: '44002',
  },
};

const dollars = (amount: number) => `$${(amount / 100).toFixed(2)}`;

/** The last button of a page's form is the one that goes on. */
async function submit(page: Page): Promise<void> {
  await main(page).locator('form button').last().click();
}

async function fill(page: Page, values: Record<string, string>): Promise<void> {
  for (const [name, value] of Object.entries(values)) await page.locator(`#${name}`).fill(value);
}

async function fillAccount(page: Page, number: string): Promise<void> {
  await fill(page, { routingNumber: '121042882', accountNumber: number, accountNumberAgain: number });
}

async function addAccount(page: Page, language: Language, number: string): Promise<void> {
  await page.goto(pathIn(language, '/account/methods/bank'));
  await fillAccount(page, number);
  await submit(page);
  await expect(main(page)).toContainText(methods[language].done.added);
}

/** Sets the sandbox's clock past a day's cut-off without living through the days between, and closes that day. */
async function closeOn(product: Product, date: string): Promise<void> {
  const move = {
    name: `skipped:${new Date(NOW).toISOString()}`,
    skipped: Date.parse(`${date}T16:05:00-05:00`) - Date.parse(NOW),
  };
  await alterDatabase(
    product,
    `delete from sandbox.memory where name in ('demo', '${move.name}');
    insert into sandbox.memory values ('${move.name}', '${move.skipped}');
    notify sandbox_clock, '${JSON.stringify(move)}'`,
  );
  expect(await product.command('close-day')).toMatchObject({ date });
}

async function importFebruaryBills(product: Product): Promise<void> {
  const bills = Object.values(PARENTS).map(({ order, taken }) => {
    const monthly = cents(taken[2]!);
    const support = { code: 'CHSP', name: 'CHILD SUPPORT', frequencyCode: 'MO', frequency: 'MONTHLY' };
    return { ...order, monthly, arrears: cents(0), obligations: [{ ...support, amount: monthly, monthly }] };
  });
  const statement = { month: day('2027-02-01'), processedOn: day('2027-01-20'), arrearsAsOf: day('2027-01-20') };
  const path = join(product.home, 'february.dat');
  await writeFile(path, obligorBillsFile(statement, COUNTIES, bills));
  expect(await product.command('import', path)).toMatchObject({ files: [{ status: 'loaded' }] });
}

test('a guest, saved methods and autopay on the narrowest screen', async ({ page }) => {
  const { caseNumber, payer } = orderOf('410000000101');
  const at = async (heading: string, name: string): Promise<void> => {
    await expect(title(page)).toContainText(heading);
    const inEnglish = !page.url().includes('/es/');
    await (THOROUGH && inEnglish ? auditBoth : audit)(page, `payer-${name}`);
  };
  await page.setViewportSize(NARROWEST);

  await page.goto('/pay');
  await fill(page, { caseNumber, proof: '0000', amount: '25' });
  await submit(page);
  await expect(errorSummary(page)).toContainText('We cannot take a payment with those details');
  await at('Pay without an account', 'guest');
  await fill(page, { proof: payer.ssn!.slice(-4), email: 'aunt@example.com' });
  await submit(page);
  await at('Review your payment', 'guest-review');
  await submit(page);
  await button(page, 'Visa: approved').click();
  await at('We received your $25.56 payment', 'guest-done');
  await link(page, 'Track this payment').click();
  await expect(page).toHaveURL(/track/);
  await at('We received', 'guest-track');

  await signInAs(page, 'Marcus');
  await page.goto('/account/methods');
  await button(page, 'Add a card').click();
  await expect(title(page)).toHaveText('Save a card');
  await button(page, 'Visa: approved').click();
  await expect(main(page)).toContainText(methods.en.done.card);
  await link(page, 'Add a bank account').click();
  await at('Add a bank account', 'add-account');
  await fillAccount(page, '4400127788');
  await page.getByRole('radio', { name: /two small deposits/ }).check();
  await submit(page);
  await at('Saved cards and accounts', 'methods');

  await page.goto('/account/autopay/new');
  await page.getByRole('radio', { name: /^Twice a month/ }).check();
  await fill(page, { startOn: '2026-12-31' });
  await at('Set up autopay', 'autopay-new');
  await submit(page);
  await expect(main(page)).toContainText('A payment would be credited in the next month');
  await expect(main(page)).toContainText('$286.25 will still be left to pay for December');
  await at('Review before you agree', 'autopay-review');
  await submit(page);
  await button(page, 'Skip January 15').click();
  await expect(button(page, 'Put back January 15')).toBeVisible();
  await at('Autopay', 'autopay');

  await page.goto('/account');
  await expect(main(page)).toContainText('$311.25 will be paid automatically on December 31.');
  await page.goto('/account/pay');
  await page.getByRole('radio', { name: /^Visa ending in 4242/ }).check();
  await submit(page);
  await expect(main(page)).toContainText('You have an automatic payment coming');
  await at('Review your payment', 'saved-card-review');
  await submit(page);
  await expect(title(page)).toContainText('We received your');

  await moveOn(page);
  await page.goto('/sandbox/test-data');
  const [first, second] = (await page.getByRole('row', { name: /ending in 7788/ }).innerText()).match(/0\.\d\d/g)!;
  await page.goto('/account/methods');
  await link(page, 'Confirm the deposits').click();
  await at('Confirm the two deposits', 'deposits');
  await fill(page, { first: second!, second: first! });
  await submit(page);
  await expect(main(page)).toContainText(methods.en.done.confirmed);
  await link(page, /^Remove.*4417/).click();
  await at('Remove this way to pay?', 'remove');

  await page.goto('/es/account/autopay');
  await at('Pago automático', 'autopays');
  await link(page, 'Dos veces al mes').click();
  await button(page, 'Pausar').click();
  await expect(button(page, 'Reanudar')).toBeVisible();
  await link(page, 'Cancelarlo').click();
  await at('¿Quiere cancelar', 'autopay-cancel');
  await submit(page);
  await expect(main(page)).toContainText(autopay.es.done.cancel);
});

test('from activation to a statement, in both languages and with JavaScript off @thorough', async ({
  browser,
  product,
}) => {
  test.slow();
  const open = async () => (await browser.newContext({ baseURL: product.url, javaScriptEnabled: false })).newPage();
  const pages = { en: await open(), es: await open() };
  const both = (name: string, act: (page: Page, language: Language, parent: typeof PARENTS.en) => Promise<void>) =>
    test.step(name, () => Promise.all(LANGUAGES.map((language) => act(pages[language], language, PARENTS[language]))));

  await both('a relative pays as a guest', async (page, language, { order }) => {
    await page.goto(pathIn(language, '/pay'));
    await fill(page, { caseNumber: order.caseNumber, proof: order.payer.ssn!.slice(-4), amount: '50' });
    await page.getByRole('radio', { name: guest[language].other }).check();
    await submit(page);
    await expect(title(page)).toHaveText(pay[language].review.title);
    await submit(page);
    await button(page, /^Visa: ap/).click();
    await link(page, guest[language].track).click();
    await expect(title(page)).toContainText('$51.13');
    await expect(main(page)).not.toContainText(new RegExp(`${order.payer.lastName}|${order.orderNumber}`, 'i'));
  });

  await both(
    'the parent activates an account and sets up autopay',
    async (page, language, { order, email, account, taken }) => {
      await activateAccount(page, { participantId: order.payerId, email, language });
      await addAccount(page, language, `${account}1111`);
      await page.goto(pathIn(language, '/account/autopay/new'));
      await fill(page, { startOn: '2026-12-23' });
      await submit(page);
      await expect(page.getByRole('blockquote')).toContainText(dollars(taken[1]!));
      await button(page, autopay[language].review.confirm).click();
      await expect(main(page)).toContainText(dollars(taken[0]!));
    },
  );
  await closeOn(product, '2026-12-23');
  await closeOn(product, '2027-01-21');

  await both('the parent changes banks', async (page, language, { account }) => {
    await addAccount(page, language, `${account}2222`);
    await link(page, new RegExp(`^${methods[language].remove.link}.*1111`)).click();
    await link(page, methods[language].remove.replace).click();
    await page.getByRole('radio', { name: /2222/ }).check();
    await submit(page);
    await button(page, autopay[language].review.confirmChange).click();
    await button(page, methods[language].remove.yes).click();
    await expect(main(page)).toContainText(methods[language].done.removed);
  });
  await importFebruaryBills(product);
  // The 23rd is a Saturday.
  for (const date of ['2027-01-25', '2027-02-23', '2027-02-24']) await closeOn(product, date);

  await both('three months are paid, and are on the statement', async (page, language, { account, taken, email }) => {
    await openNewest(page, 'email', new RegExp(`(changes to|cambia a) \\${dollars(taken[2]!)}.*${email}`));
    const debits = (await product.outbox('ach-'))
      .flatMap(({ records }) => records)
      .filter((record) => new RegExp(`^627.{9}${account}(1111|2222) `).test(record));
    expect(debits.map((record) => [record.slice(17, 21), Number(record.slice(29, 39)), record[76]])).toEqual(
      taken.map((amount, month) => [month === 0 ? '1111' : '2222', amount, 'R']),
    );

    await page.goto(pathIn(language, '/account/statements'));
    const statement = main(page).locator('a[href$="/2027.pdf"]');
    await expect(statement).toContainText(dollars(taken[1]! + taken[2]!));
    const pdf = await page.request.get((await statement.getAttribute('href'))!);
    expect((await pdf.body()).subarray(0, 5).toString()).toBe('%PDF-');
  });
  await expectBooksToAgree(product);
});
