import { TOTP } from 'otpauth';
import { DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { keyedCard } from '@/test/support/caller';
import { audit } from './support/audit';
import { queryDatabase } from './support/database';
import { keyboardOf } from './support/keyboard';
import { phoneOf } from './support/phone';
import { confirmationIn, expectSaid, find, workAs } from './support/staff';
import {
  button,
  errorSummary,
  expectBooksToAgree,
  filesNaming,
  link,
  main,
  moveOn,
  openMessage,
  title,
} from './support/steps';
import { expect, test } from './support/test';

let paidOnCall = '';

test('a transferred call ends in a payment by keyboard alone, and the agent never hears the card', async ({
  page,
  product,
}) => {
  const phone = await phoneOf(product);
  const caller = await phone.call('+17405550101');
  await caller.give('1', DEMO_PIN, '0');

  await workAs(page, 'agent');
  await expect(main(page).getByRole('row', { name: /Verified by PIN/ })).toBeVisible();
  await audit(page, 'staff-home');
  const keys = await keyboardOf(page);
  await keys.press('Alt+n');
  await expect(title(page)).toHaveText('Marcus Reed');
  await expect(main(page)).toContainText('The line verified this caller');
  await expect(main(page)).toContainText('Left to pay: $622.50');
  await expect(title(page)).toBeFocused();
  await audit(page, 'staff-person');

  const arriveAt = (heading: RegExp) => expect(title(page).filter({ hasText: heading })).toBeFocused();
  await keys.press('Alt+y');
  await arriveAt(/Take a payment/);
  await keys.press('Tab', 'Tab', 'Tab', 'ArrowDown');
  await expect(page.getByRole('radio', { name: /keyed on their phone/ })).toBeChecked();
  await keys.press('Enter');
  await arriveAt(/Go over the payment/);
  await keys.press('Tab', 'Enter');
  for (const [index, part] of ['card number', 'expiration date', 'security code', 'ZIP code'].entries()) {
    const row = page.getByRole('listitem').filter({ hasText: part });
    await expect(button(row, part)).toBeFocused();
    if (index > 0) await keys.press('Enter');
    await expect(row).toContainText('They are keying');
    await expect(page.getByRole('blockquote')).toContainText(part);
    await caller.give(keyedCard()[index]);
    await expect(row).toContainText('Keyed');
  }
  expect(await page.content()).not.toContain('4242424242424242');
  await expect(page.getByLabel('The caller agreed')).toBeFocused();
  await audit(page, 'staff-card');
  await keys.press('Space', 'Enter');
  await arriveAt(/We received your/);
  paidOnCall = confirmationIn(page);

  await keys.press('Alt+c');
  await arriveAt(/Calls/);
  await keys.press('Tab', 'm', 'Tab');
  expect(keys.count()).toBe(18);
  await page.keyboard.type('Wants a letter for court');
  await keys.press('Tab');
  await page.keyboard.type('12232026');
  await audit(page, 'staff-calls');
  await keys.press('Enter');
  await expectSaid(page, 'The call is deferred');
  await caller.listen();
  await phone.close();
  expect(
    await queryDatabase(product, `select summary, due_on::text from work_items where subject = 'call:${caller.id}'`),
  ).toEqual([{ summary: 'Make a payment: Wants a letter for court', due_on: '2026-12-23' }]);

  // The next caller could be anyone.
  await find(page, paidOnCall);
  await expect(main(page)).toContainText('Not verified');
  await expect(main(page)).not.toContainText('$');
});

test('a caller whom the line did not verify reads back a code, then pays by debit and moves it', async ({
  page,
  context,
  product,
}) => {
  await workAs(page, 'agent');
  await find(page, 'whitlock dana');
  await expect(title(page)).toHaveText('Dana Whitlock');
  await audit(page, 'staff-gate');
  await button(page, 'Email their verified address').click();
  await expectSaid(page, 'The code is on its way');
  await expect(page.getByLabel('Code that the caller reads back')).toBeFocused();
  const inbox = await context.newPage();
  await openMessage(inbox, 'The code for your call');
  await page
    .getByLabel('Code that the caller reads back')
    .fill(/code is (\d{6})/.exec(await main(inbox).innerText())![1]);
  await button(page, /^Verify$/).click();
  await expectSaid(page, 'The caller is verified');

  await page.getByText('Send a statement').click();
  await button(page, /^Mail the statement/).click();
  await expectSaid(page, 'on its way by mail');
  await expect(main(page).getByRole('row', { name: /The statement that you asked for/ })).toBeVisible();

  await link(page, 'Take a payment').click();
  await page.getByRole('radio', { name: /account ending in/ }).check();
  await button(page, 'Continue').click();
  await button(page, 'Debit $260.00').click();
  await expect(errorSummary(page)).toContainText('Read the authorization');
  await page.getByLabel('I read all of it').check();
  await button(page, 'Debit $260.00').click();
  await expect(title(page)).toHaveText('Your $260.00 payment is set');
  const first = confirmationIn(page);

  await page.getByLabel('Day that the money leaves').selectOption('2026-12-29');
  await button(page, 'Show the script').click();
  await page.getByLabel('I read all of it').check();
  await audit(page, 'staff-payment');
  await button(page, 'Debit on Tuesday, December 29').click();
  await expectSaid(page, 'Moved');
  const debits = `select confirmation, channel, collection from payments where confirmation in ('${first}', '${confirmationIn(page)}') order by id`;
  expect(await queryDatabase(product, debits)).toMatchObject([
    { channel: 'agent', collection: 'cancelled' },
    { channel: 'agent', collection: 'pending' },
  ]);
  await openMessage(inbox, 'The statement that you asked for');
});

test('an unidentified credit is resolved into the next posting file, with its original date', async ({
  page,
  product,
}) => {
  const [held] = await queryDatabase(
    product,
    `select w.id, p.confirmation, p.collected_on::text from work_items w join payments p on p.id = w.payment_id
    where w.kind = 'unidentified' and w.resolved_at is null and p.method = 'credit' order by w.id limit 1`,
  );
  expect(held.collected_on < '2026-12-21').toBe(true);
  const records = async (): Promise<string[]> =>
    (await product.outbox('posting-')).flatMap((file) => (file.name.includes('20261221') ? file.records : []));

  await workAs(page, 'researcher');
  await page.goto('/staff/work?queue=unidentified');
  await link(page, new RegExp(`^Unidentified money #${held.id}$`)).click();
  await link(page, /^Choose /)
    .first()
    .click();
  await button(page, /^Post \$/).click();
  await expectSaid(page, 'next posting file');

  await page.goto('/sandbox/bank-error');
  await button(page, 'Plant a difference').click();
  await expect(main(page)).toContainText('The difference is planted');
  await moveOn(page);
  const posted = (await records()).filter((record) => record.includes(held.confirmation));
  expect(posted).toHaveLength(1);
  expect(posted[0]).toContain(held.collected_on.replaceAll('-', ''));
  expect(await filesNaming(product, 'posting', paidOnCall)).toHaveLength(2);
});

test('reconciliation finds the difference that was planted at the bank', async ({ page }) => {
  await workAs(page, 'accountant');
  await link(page, 'Reconciliation').click();
  await expect(main(page)).toContainText(/The bank shows a debit of \$12\.34/);
  await page.goto('/staff/work');
  await expect(main(page)).toContainText(/The bank shows a debit of \$12\.34/);
});

test('a refund that one supervisor asks for is made only when another approves it', async ({ page, product }) => {
  await workAs(page, 'supervisor');
  await find(page, paidOnCall);
  await page.getByLabel('Why you need this record').fill('He says that he paid twice');
  await button(page, 'Open it to read').click();
  await link(page, /your \$.* payment/)
    .first()
    .click();
  expect(confirmationIn(page)).toBe(paidOnCall);
  await page.getByText(/^Refund from \$210\.00/).click();
  const form = page.locator('details[open]');
  await form.getByLabel('Reason for the refund').fill('Paid twice');
  await button(form, 'Ask for the refund').click();
  await expectSaid(page, 'waits for a different person');

  const [{ id }] = await queryDatabase(product, `select max(id) as id from approvals where kind = 'refund'`);
  await page.goto(`/staff/work/approval/${id}`);
  await expect(main(page)).toContainText('a different person must approve it');
  await expect(button(page, /^Approve$/)).toHaveCount(0);

  await workAs(page, 'second-supervisor');
  await page.goto(`/staff/work/approval/${id}`);
  await button(page, /^Approve$/).click();
  await expectSaid(page, 'Approved');
  await moveOn(page);
  expect(await filesNaming(product, 'returns', paidOnCall)).toHaveLength(1);
  await expectBooksToAgree(product);
});

test('the first administrator comes from the command line, and an auditor can see what everyone did', async ({
  page,
  product,
}) => {
  const [email, password] = ['first@sdu.example', 'a long and private phrase'];
  const { url } = await product.command<{ url: string }>('staff', 'add', email, 'Fay First');
  await page.goto(url.slice(url.indexOf('/staff')));
  await audit(page, 'staff-join');
  const app = new TOTP({ secret: (await page.locator('code').innerText()).replaceAll(' ', '') });
  await page.locator('#newPassword').fill(password);
  await page.getByLabel('Code that the app shows').fill(app.generate());
  await button(page, 'Save and go to sign-in').click();
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await button(page, 'Sign in').click();
  await page.locator('#code').fill(app.generate({ timestamp: Date.now() + 30_000 }));
  await button(page, 'Continue').click();
  await expect(page.getByRole('navigation').getByRole('link')).toHaveText(['Today', 'Staff']);
  await link(page, /^Staff$/).click();
  await expect(main(page).getByRole('row', { name: /Fay First.*Administrator.*Active/ })).toBeVisible();
  await audit(page, 'staff-team');

  await workAs(page, 'auditor');
  await link(page, 'Audit').click();
  await page.getByLabel('About whom').fill('410000000101');
  await button(page, 'Search the log').click();
  for (const entry of [
    /Signed in.*Phone PIN/,
    /Alma Ortiz Took payment/,
    /Sonia Park Opened without caller.*paid twice/,
    /Simon Adeyemi Approved refund/,
  ])
    await expect(main(page).getByRole('row', { name: entry }).first()).toBeVisible();
  await audit(page, 'staff-audit');
});
