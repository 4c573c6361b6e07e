/** Every page and state, on the narrowest phone, in both languages. */
import type { Page } from '@playwright/test';
import { extractText } from '@/test/support/pdf';
import { audit, auditBoth, NARROWEST } from './support/audit';
import { alterDatabase } from './support/database';
import {
  addAccount,
  beginPayment,
  button,
  confirmationOf,
  errorSummary,
  link,
  main,
  moveOn,
  openCardPage,
  payByCard,
  payFromSavedAccount,
  signInAs,
  title,
} from './support/steps';
import { expect, test } from './support/test';

test.use({ viewport: NARROWEST });

/** Sends the page's form with a field spoiled, in Spanish and then in English. */
async function auditRefusal(page: Page, name: string, spoil = async () => {}): Promise<void> {
  const { pathname } = new URL(page.url());
  for (const path of [`/es${pathname}`, pathname]) {
    await page.goto(path);
    await spoil();
    await main(page).locator('button:not([type=button])').click();
    await expect(errorSummary(page)).toBeFocused();
    await audit(page, name);
  }
}

test('the pages that need no sign-in', async ({ page }) => {
  for (const [name, path] of Object.entries({
    home: '/',
    problem: '/problem',
    'not-found': '/nowhere',
    'sign-in': '/sign-in?out=1',
  })) {
    await page.goto(path);
    await auditBoth(page, name);
  }
  await auditRefusal(page, 'sign-in-refused');

  await page.context().setOffline(true);
  await button(page, 'Sign in').click();
  await expect(title(page)).toHaveText('Something went wrong');
  await audit(page, 'connection-lost');
});

test('a receipt, a bill and an article each print on one sheet, without the navigation', async ({ page }) => {
  async function printed(): Promise<string> {
    const { totalPages, text } = await extractText(new Uint8Array(await page.pdf()), { mergePages: true });
    expect(totalPages, page.url()).toBe(1);
    expect(text).not.toMatch(/Overview|Sign out|Español/);
    return text;
  }
  await signInAs(page, 'Marcus');
  await link(page, 'Bank account ending in').first().click();
  await confirmationOf(page);
  expect(await printed()).toContain('$647.50');
  await page.goto('/account/bills');
  expect(await printed()).toContain('$412.50');
  await page.goto('/help/ways-to-pay');
  expect(await printed()).toContain('Ways to pay');
});

test('an account, and paying', async ({ page }) => {
  await signInAs(page, 'Terrell');
  await auditBoth(page, 'account-withheld');
  await link(page, 'See all').click();
  await auditBoth(page, 'history');
  await link(page, 'From your employer').first().click();
  await auditBoth(page, 'payment-from-employer');

  await signInAs(page, 'Lucía');
  await expect(page.locator('html')).toHaveAttribute('lang', 'es');
  await signInAs(page, 'Marcus');
  await auditBoth(page, 'account');
  await link(page, 'Pay $622.50').click();
  await auditBoth(page, 'pay');
  await auditRefusal(page, 'pay-refused', () => page.getByRole('textbox').first().fill('ten'));
  await beginPayment(page, 'new');
  await auditBoth(page, 'bank');
  await auditRefusal(page, 'bank-refused');
  await addAccount(page, '9000000003');
  await auditBoth(page, 'review-new-account');
  await button(page, 'Agree and pay').click();
  await confirmationOf(page);
  await auditBoth(page, 'payment-authorized');
  await page.goto('/account');
  await auditBoth(page, 'account-paid');

  await beginPayment(page, 'card', ['412.50', '210']);
  await page.goto(`${page.url()}?changed=1`);
  await auditBoth(page, 'review-card-repeated');
});

test('a card payment that is not finished', async ({ page, product }) => {
  await signInAs(page, 'Dana');
  await beginPayment(page, 'card');
  await openCardPage(page);
  await link(page, 'Back').click();
  const confirmation = await confirmationOf(page);
  await auditBoth(page, 'payment-unfinished');

  const checkout = `update card_checkouts set checkout_id = reverse(checkout_id) where payment_id = (select id from payments where confirmation = '${confirmation}')`;
  await alterDatabase(product, checkout);
  await page.reload();
  await expect(main(page)).toContainText('We cannot tell yet whether your card was charged.');
  await auditBoth(page, 'payment-unanswered');
  await alterDatabase(product, checkout);

  await link(page, 'Cancel this payment').click();
  await auditBoth(page, 'cancel');
  await button(page, 'Yes, cancel it').click();
  await expect(title(page)).toContainText('was canceled');
  await auditBoth(page, 'payment-cancelled');
});

test('payments that go wrong', async ({ page, product }) => {
  await signInAs(page, 'Dana');
  const returned = await payFromSavedAccount(page);
  const rejected = await payByCard(page, ['13.13']);
  for (let day = 0; day < 3; day++) await moveOn(page);

  await page.goto(`/account/payments/${rejected}`);
  await expect(title(page)).toContainText('We are reviewing');
  await auditBoth(page, 'payment-in-review');
  await page.goto('/account');
  await auditBoth(page, 'account-attention');
  await page.goto(`/account/payments/${returned}`);
  await auditBoth(page, 'payment-returned');
  await link(page, 'Try this account again').click();
  await auditBoth(page, 'retry');
  await button(page, 'Continue').click();
  await expect(title(page)).toHaveText('Review the new try');
  await auditBoth(page, 'retry-consent');

  await signInAs(page, 'Marcus');
  await link(page, 'Choose how to pay').click();
  await expect(main(page)).toContainText('No money was taken.');
  await auditBoth(page, 'payment-failed');
  await beginPayment(page, 'saved');
  await alterDatabase(product, "update people set debit_blocked = true where id = '410000000101'");
  await page.reload();
  await auditBoth(page, 'review-invalid');
  await link(page, 'Change this payment').click();
  await expect(page.getByRole('radio')).toHaveCount(1);
  await auditBoth(page, 'pay-cards-only');
});

test('the sandbox', async ({ page }) => {
  for (const [name, path] of Object.entries({
    start: '/sandbox?since=2026-12-24T12:00:00Z',
    files: '/sandbox/files',
    'posting-file': '/sandbox/files/posting-20261218.dat',
    'test-data': '/sandbox/test-data',
    'mailbox-empty': '/sandbox/mailbox?channel=text',
    mailbox: '/sandbox/mailbox?channel=email',
  })) {
    await page.goto(path);
    await audit(page, `sandbox-${name}`);
  }
  await link(page, 'Receipt').first().click();
  await expect(title(page)).toContainText('Receipt');
  await audit(page, 'sandbox-message');

  await page.goto('/sandbox/phone');
  await audit(page, 'sandbox-phone');
  for (const name of ['Call', /^1$/, 'Key in Marcus’s PIN']) await button(page, name).click();
  await expect(page.getByRole('log')).toContainText('To make a payment, press 1');
  await audit(page, 'sandbox-call');
  await button(page, 'Hang up').click();
  await expect(main(page)).toContainText('Call ended');
  await audit(page, 'sandbox-call-ended');
});
