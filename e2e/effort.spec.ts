/** How much work the commonest tasks take, counted from the browser's own events. */
import type { Page } from '@playwright/test';
import { DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { DEMO_PAYEES } from '@/lib/sandbox/demo/payees';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { phoneOf } from './support/phone';
import { workAs } from './support/staff';
import { button, confirmationOf, link, main, signInAs, title } from './support/steps';
import { expect, test } from './support/test';

/** Counts from the page that is showing. `pages` includes that one and the last. */
async function countOn(page: Page): Promise<() => { clicks: number; typed: number; pages: number }> {
  const counts = { click: 0, input: 0 };
  const paths = new Set<string>();
  await page.exposeFunction('count', (type: keyof typeof counts) => counts[type]++);
  await page.addInitScript(() => {
    addEventListener('pointerdown', () => count('click'), true);
    addEventListener('beforeinput', () => count('input'), true);
  });
  page.on('framenavigated', (frame) => paths.add(new URL(frame.url()).pathname));
  await page.reload();
  return () => ({ clicks: counts.click, typed: counts.input, pages: paths.size });
}

declare function count(type: string): void;

const MARCUS = { id: '410000000101', phone: '+17405550101' };

test('an agent goes from a transferred call to the answer in one click', async ({ page, product }) => {
  const phone = await phoneOf(product);
  await (await phone.call(MARCUS.phone)).give('1', DEMO_PIN, '0');
  await workAs(page, 'agent');
  const effort = await countOn(page);
  await button(page, 'Take the next call').click();
  await expect(title(page)).toHaveText('Marcus Reed');
  await expect(main(page).getByText('$622.50').first()).toBeInViewport();
  await expect(main(page).getByText('$647.50').first()).toBeInViewport();
  expect(effort()).toMatchObject({ clicks: 1, typed: 0 });
  await phone.close();
});

test('a known caller hears the last payment after two inputs, in either language', async ({ product }) => {
  const phone = await phoneOf(product);
  const [elena, darnell] = await Promise.all(DEMO_PAYEES.map((payee) => phone.call(`+1${payee.phone}`)));
  expect(await darnell.give('1', DEMO_PIN)).toMatch(/^Your last payment was \d+ dollars/);
  expect(await elena.give('2', DEMO_PIN)).toMatch(/^Su último pago fue de \d+ dólares/);
  await phone.close();
});

test('a parent pays the bill with a saved method in three clicks, typing nothing', async ({ page }) => {
  await signInAs(page, 'Marcus');
  const effort = await countOn(page);
  await link(page, 'Pay $622.50').click();
  await button(page, 'Continue').click();
  await button(page, 'Agree and pay').click();
  await confirmationOf(page);
  await expect(title(page)).toContainText('$622.50');
  expect(effort()).toMatchObject({ clicks: 3, typed: 0 });
});

test('a guest reaches the card page after three pages, the home page among them', async ({ page }) => {
  const { caseNumber, payer } = ORDERS.find(({ payerId }) => payerId === MARCUS.id)!;
  await page.goto('/');
  const effort = await countOn(page);
  await main(page).locator('a[href="/pay"]').first().click();
  for (const [name, value] of Object.entries({ caseNumber, proof: payer.ssn!.slice(-4), amount: '25' }))
    await page.locator(`#${name}`).fill(value);
  await button(page, 'Continue').click();
  await expect(title(page)).toHaveText('Review your payment');
  expect(effort()).toMatchObject({ pages: 3, typed: 3 });
  await button(page, /^Pay \$/).click();
  await expect(title(page)).toHaveText('Pay by card');
  expect(effort().pages).toBe(4);
});

test('an employer repeats the last remittance in three clicks, one of them to choose the business', async ({
  page,
}) => {
  await page.goto('/sandbox');
  await button(page, 'Sign in as Rosa').click();
  await expect(title(page)).toHaveText('Your employers');
  const effort = await countOn(page);
  await link(page, 'Juniper Millworks').click();
  await button(page, 'Repeat and review').click();
  await button(page, 'Agree and pay').click();
  await expect(main(page)).toContainText('You are done');
  expect(effort()).toMatchObject({ clicks: 3, typed: 0 });
});
