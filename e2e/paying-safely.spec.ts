/** Each test pays an amount of its own, so that it can count its payments in the history. */
import type { Page } from '@playwright/test';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { auditBoth } from './support/audit';
import { alterDatabase } from './support/database';
import {
  addAccount,
  beginPayment,
  button,
  confirmationOf,
  errorSummary,
  expectBooksToAgree,
  link,
  main,
  moveOn,
  openCardPage,
  payFromSavedAccount,
  signInAs,
  title,
  WAYS,
} from './support/steps';
import { expect, test } from './support/test';

async function expectHistory(page: Page, amount: string, statuses: string[]): Promise<void> {
  await page.goto('/account/payments');
  await expect(link(page, amount)).toHaveText(statuses.map((status) => new RegExp(`${status}$`)));
}

test.beforeEach(({ page }) => signInAs(page, 'Marcus'));

test('a double click, Back, refresh and a second tab make one debit', async ({ page, context }) => {
  await beginPayment(page, 'saved', ['31.01', '']);
  const second = await context.newPage();
  await second.goto(page.url());

  await button(page, 'Agree and pay').dblclick();
  const confirmation = await confirmationOf(page);
  await page.reload();
  await page.goBack();
  expect(await confirmationOf(page)).toBe(confirmation);
  await button(second, 'Agree and pay').click();
  expect(await confirmationOf(second)).toBe(confirmation);
  await expectHistory(page, '$31.01', ['Authorized']);
});

test('a payment begun in another tab is warned of, and can be made on purpose', async ({ page, context }) => {
  await beginPayment(page, 'saved', ['32.02', '']);
  await payFromSavedAccount(await context.newPage(), ['32.02', '']);

  await button(page, 'Agree and pay').click();
  await expect(page.getByRole('heading', { name: 'Something changed, and no money was taken' })).toBeInViewport();
  await expect(main(page)).toContainText('You made a payment of $32.02');
  await button(page, 'Agree and pay $32.02 again').click();
  await confirmationOf(page);
  await expectHistory(page, '$32.02', ['Authorized', 'Authorized']);
});

test('a card that is charged in a browser that never comes back is not lost', async ({ page, request }) => {
  await beginPayment(page, 'card', ['33.03', '']);
  await openCardPage(page);
  const charged = await request.post(page.url(), {
    form: { card: '4242424242424242' },
    headers: { origin: new URL(page.url()).origin },
    maxRedirects: 0,
  });
  expect(charged.status()).toBe(303);
  // The history never asks the processor, so only the signed event can have settled the payment.
  await expect(async () => {
    await page.goto('/account/payments');
    expect(await link(page, '$33.03').innerText()).toContain('Received');
  }).toPass({ timeout: 30_000 });
});

test('a declined card leaves the payment unfinished, and another card finishes it', async ({ page }) => {
  await beginPayment(page, 'card', ['34.04', '']);
  await openCardPage(page);
  await button(page, /^Declined/).click();
  await expect(page.getByRole('alert')).toContainText('You were not charged.');
  await link(page, 'Back').click();
  await expect(title(page)).toHaveText('Your $34.81 card payment is not finished');

  await page.goto('/account');
  await link(page, 'Finish or cancel it').click();
  await link(page, 'Go to the card page').click();
  await button(page, 'Needs authentication').click();
  await button(page, 'Pass authentication').click();
  await expect(title(page)).toHaveText('We received your $34.81 payment');
  await expectHistory(page, '$34.04', ['Received']);
});

test('a cancelled card page cannot be paid, and a cancelled debit takes nothing', async ({ page }) => {
  await beginPayment(page, 'card', ['35.05', '']);
  await openCardPage(page);
  const cardPage = page.url();
  await link(page, 'Back').click();
  await link(page, 'Cancel this payment').click();
  await button(page, 'Yes, cancel it').click();
  await expect(main(page)).toContainText('You canceled this payment.No money was taken.');
  await page.goto(cardPage);
  await expect(title(page)).toHaveText('This checkout has expired');

  await payFromSavedAccount(page, ['35.05', '']);
  await link(page, 'Cancel this payment').click();
  await button(page, 'Yes, cancel it').click();
  await expect(title(page)).toHaveText('Your $35.05 payment was canceled');
  await expectHistory(page, '$35.05', ['Canceled']);
});

test('a refused form names each fault, takes the focus and keeps what was typed', async ({ page }) => {
  const amounts = page.getByLabel('Amount for order');
  await page.goto('/account/pay');
  await amounts.first().fill('12,5');
  await amounts.last().fill('7');
  await page.getByRole('radio', { name: WAYS.new }).check();
  await button(page, 'Continue').click();
  await expect(errorSummary(page)).toBeFocused();
  await link(errorSummary(page), 'in dollars and cents').click();
  await expect(amounts.first()).toBeFocused();
  await expect(amounts.first()).toHaveValue('12,5');
  await expect(page.getByRole('radio', { name: WAYS.new })).toBeChecked();

  await amounts.first().fill('10,000');
  await button(page, 'Continue').click();
  await expect(errorSummary(page)).toContainText('The most you can pay this way at one time is $10,000.00');
  await amounts.first().fill('');
  await button(page, 'Continue').click();

  await page.getByRole('textbox', { name: 'Routing number' }).fill('121042883');
  await page.getByRole('textbox', { name: 'Account number', exact: true }).fill('44556677');
  await page.getByLabel('Account number again').fill('44556678');
  await button(page, 'Continue').click();
  await expect(errorSummary(page).getByRole('link')).toHaveText([/not a valid routing number/, /do not match/]);
  await expect(page.getByLabel('Account number again')).toHaveValue('44556678');
  await link(page, 'Back').click();
  await expect(amounts.last()).toHaveValue('7.00');
});

test('a new account waits for its prenote, and a card is offered for today', async ({ page }) => {
  await beginPayment(page, 'new', ['36.06', '4']);
  await addAccount(page, '44556677');
  await expect(main(page)).toContainText('the state will credit this payment on Tuesday, December 29');
  await expect(main(page)).toContainText('By card it would be credited on Monday, December 21, for a fee of $0.90');
  await button(page, 'Pay by card instead').click();
  await expect(button(page, 'Pay $40.96 by card')).toBeVisible();
  await link(page, 'Change the amounts').click();
  await expect(page.getByLabel('Amount for order').first()).toHaveValue('36.06');
  await expect(page.getByRole('radio', { name: WAYS.card })).toBeChecked();
});

test('another parent’s payment and draft are not found', async ({ page }) => {
  const payment = `/account/payments/${await payFromSavedAccount(page, ['37.07', ''])}`;
  await beginPayment(page, 'saved', ['37.08', '']);
  const draft = new URL(page.url()).pathname;
  await signInAs(page, 'Dana');
  for (const path of [
    payment,
    `${payment}/cancel`,
    `${payment}/retry`,
    draft,
    `${draft}/bank`,
    `/account/pay?from=${draft.slice(-36)}`,
  ]) {
    expect((await page.goto(path))!.status(), path).toBe(404);
    await expect(title(page)).toHaveText('We cannot find that page');
  }
});

test('a missed decimal point is warned of, and a receipt prints on one page @thorough', async ({ page }) => {
  await beginPayment(page, 'new', ['', '2100']);
  await auditBoth(page, 'paying-bank');
  await addAccount(page, '44556688');
  await expect(main(page)).toContainText('This is more than you owe now');
  await auditBoth(page, 'paying-extra');

  await payFromSavedAccount(page, ['41.11', '41.12']);
  expect((await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test('a guest changes a payment, and is warned of an earlier one with no answer @thorough', async ({
  page,
  product,
}) => {
  const { caseNumber, payer } = ORDERS.find(({ payerId }) => payerId === '410000000102')!;
  const review = async (fields: Record<string, string>): Promise<void> => {
    for (const [name, value] of Object.entries({ ...fields, proof: payer.ssn!.slice(-4) }))
      await page.locator(`#${name}`).fill(value);
    await button(page, 'Continue').click();
    await expect(title(page)).toHaveText('Review your payment');
  };
  await page.goto('/pay');
  await page.getByRole('radio', { name: /^Someone else/ }).check();
  await review({ caseNumber, amount: '400' });
  await link(page, 'Change the amounts').click();
  await expect(page.locator('#amount')).toHaveValue('400.00');
  await review({ amount: '40' });
  await expect(main(page)).toContainText('Someone else, such as a relative');
  await openCardPage(page);
  const cardPage = page.url();

  // The simulator does not know a reversed id, so it cannot say how the payment stands.
  const last = '(select max(payment_id) from guest_payments)';
  const reverseId = `update card_checkouts set checkout_id = reverse(checkout_id) where payment_id = ${last}`;
  await alterDatabase(
    product,
    `${reverseId}; update payments set collection = 'unknown' where id = ${last};
    insert into payment_events (payment_id, event, at, actor) values (${last}, 'timed-out', now(), 'system')`,
  );
  await link(page, 'Back').click();
  await expect(main(page)).toContainText('We cannot tell yet whether your card was charged.');
  await expect(main(page)).toContainText('/pay/track/');
  await expect(main(page)).not.toContainText('email');
  await auditBoth(page, 'guest-unanswered');

  await page.goto('/pay');
  await review({ caseNumber, amount: '40' });
  const secondTry = page.url();
  await expect(main(page)).toContainText('An earlier payment has no answer yet');
  await auditBoth(page, 'guest-second-try');
  await button(page, 'Pay $40.90 by card').click();
  await expect(errorSummary(page)).toContainText('No money was taken for this payment.');

  await alterDatabase(product, reverseId);
  await page.goto(cardPage);
  await button(page, 'Visa: approved').click();
  await expect(title(page)).toHaveText('We received your $40.90 payment');
  await page.goto(secondTry);
  await expect(main(page)).toContainText('but it did go through');
  await expect(button(page, 'Pay $40.90 again by card')).toBeVisible();
});

test('pages left open overnight take nothing and cancel nothing @thorough', async ({ page, context, product }) => {
  await payFromSavedAccount(page, ['38.08', '']);
  await link(page, 'Cancel this payment').click();
  const review = await context.newPage();
  await beginPayment(review, 'saved', ['39.09', '']);
  await moveOn(await context.newPage());

  await button(page, 'Yes, cancel it').click();
  await expect(main(page)).toContainText('This payment was not canceled');
  await button(review, 'Agree and pay').click();
  await expect(main(review)).toContainText('Something changed, and no money was taken');
  await expect(main(review)).toContainText(/Credited by the state\s*Thursday, December 24/);
  await expectHistory(page, '$39.09', []);
  await expectBooksToAgree(product);
});
