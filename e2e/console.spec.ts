/** The console's less common work. `staff.spec.ts` has the commonest. */
import type { Page } from '@playwright/test';
import { DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { keyedCard, type Caller } from '@/test/support/caller';
import { audit } from './support/audit';
import { queryDatabase } from './support/database';
import { keyboardOf } from './support/keyboard';
import { phoneOf, type Phone } from './support/phone';
import { confirmationIn, expectSaid, find, workAs } from './support/staff';
import { button, errorSummary, expectBooksToAgree, link, main, openMessage, signInAs, title } from './support/steps';
import { expect, test } from './support/test';

const THOROUGH = { tag: '@thorough' };
const [MARCUS, LUCIA, DANA] = ['410000000101', '410000000102', '410000000103'];

let phone: Phone;
test.beforeEach(async ({ product }) => {
  phone = await phoneOf(product);
});
test.afterEach(() => phone.close());

async function takeCall(page: Page, from: string, language: '1' | '2' = '1'): Promise<Caller> {
  const caller = await phone.call(from);
  if (!caller.heard().includes('PIN')) await caller.give(language);
  await caller.give(DEMO_PIN, '0');
  await workAs(page, 'agent');
  await button(page, 'Take the next call').click();
  await expect(main(page)).toContainText('The line verified this caller');
  return caller;
}

async function closeCall(page: Page): Promise<void> {
  await link(page, 'Close or defer').click();
  await page.getByLabel('Why they called').selectOption('other');
  await button(page, 'Close the call').click();
  await expectSaid(page, 'The call is closed');
}

async function typeAccount(page: Page, number: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Routing number' }).fill('121042882');
  await page.getByRole('textbox', { name: 'Account number', exact: true }).fill(number);
  await page.getByLabel('Account number again').fill(number);
  await button(page, 'Continue').click();
}

async function openToRead(page: Page, personId: string): Promise<void> {
  await find(page, personId);
  await page.getByLabel('Why you need this record').fill('The county asked');
  await button(page, 'Open it to read').click();
  await expect(page.getByRole('heading', { name: 'Timeline' })).toBeVisible();
}

async function approve(page: Page, personId: string, request: string): Promise<void> {
  await workAs(page, 'supervisor');
  await openToRead(page, personId);
  await link(page, `${request} waits for approval`).click();
  await button(page, /^Approve$/).click();
  await expectSaid(page, 'Approved');
}

test('a Spanish speaker’s card is declined, and she pays from a new account', THOROUGH, async ({ page }) => {
  const caller = await takeCall(page, '+17405550102', '2');
  await link(page, 'Take a payment').click();
  await audit(page, 'staff-pay');
  await page.getByLabel('Amount for order').fill('80');
  await page.getByRole('radio', { name: /keyed on their phone/ }).check();
  await button(page, 'Continue').click();
  await expect(main(page)).toContainText('Se acredita al caso');
  await link(page, 'Amounts and way to pay').click();
  await expect(page.getByLabel('Amount for order')).toHaveValue('80.00');
  await button(page, 'Continue').click();

  await button(page, 'Start keying the card').click();
  await expect(page.getByRole('blockquote')).toContainText('marque el número de la tarjeta');
  await audit(page, 'staff-keying');
  for (const [index, part] of ['card number', 'expiration date', 'security code', 'ZIP code'].entries()) {
    const row = page.getByRole('listitem').filter({ hasText: part });
    if (index > 0) await button(row, part).click();
    await expect(row).toContainText('They are keying');
    await caller.give(keyedCard('4000000000000002')[index]);
    await expect(row).toContainText('Keyed');
  }
  await page.getByLabel('The caller agreed').check();
  await button(page, /^Charge \$/).click();
  await expect(link(page, 'Take another payment')).toBeVisible();
  await audit(page, 'staff-declined');

  await link(page, 'Take another payment').click();
  await page.getByRole('radio', { name: /A new bank account/ }).check();
  await button(page, 'Continue').click();
  await expect(title(page)).toHaveText('The caller’s bank account');
  await button(page, 'Continue').click();
  await expect(errorSummary(page)).toContainText(/routing number.*account number/i);
  await typeAccount(page, '5550771234');
  await page.getByLabel('I read all of it').check();
  await audit(page, 'staff-debit');
  await button(page, /^Debit \$/).click();
  await expect(main(page)).toContainText('Su número de confirmación es');
  await button(page, 'Email the receipt').click();
  await expectSaid(page, 'on its way by email');
  await button(page, 'Cancel this payment').click();
  await expectSaid(page, 'no money will be taken');
  await closeCall(page);
  await openMessage(page, 'El recibo que pidió');
});

test('a payer’s autopay is changed, and part of a payment is refunded', THOROUGH, async ({ page, product }) => {
  await signInAs(page, 'Marcus');
  await page.goto('/account/autopay/new');
  await page.locator('#startOn').fill('2027-01-08');
  await button(page, 'Continue').click();
  await button(page, /^Agree/).click();
  await expect(page).toHaveURL(/autopay\/\d+/);

  await takeCall(page, '+17405550101');
  await link(page, 'Autopay').click();
  await button(page, /^Skip /)
    .first()
    .click();
  await expectSaid(page, 'That date is skipped');
  await audit(page, 'staff-autopay');
  await page.getByText('Change the date or the amount').click();
  await page.getByLabel('Next date').fill('2027-01-15');
  await button(page, 'Continue').click();
  await page.getByLabel('I read all of it').check();
  await audit(page, 'staff-autopay-change');
  await button(page, 'Make the change').click();
  await expectSaid(page, 'Changed');
  await expect(main(page)).toContainText('January 15');
  await page.getByText('They want to cancel it').click();
  await button(page, 'Cancel it for good').click();
  await expect(main(page)).toContainText('They have none');

  await link(page, 'Caller’s page').click();
  await link(page, 'The state posted your $662.07 payment').click();
  await page.getByText(/^Refund from \$210\.00/).click();
  const form = page.locator('details[open]');
  await form.getByLabel('Amount to refund').fill('210.01');
  await form.getByLabel('Reason for the refund').fill('Paid too much');
  await button(form, 'Ask for the refund').click();
  await expect(link(errorSummary(page), /at most \$210\.00/)).toBeVisible();
  await form.getByLabel('Amount to refund').fill('60');
  await button(form, 'Ask for the refund').click();
  await expect(link(page, 'A refund of $60.00 waits for approval')).toBeVisible();
  await audit(page, 'staff-refund-waits');
  const confirmation = confirmationIn(page);
  await closeCall(page);

  await approve(page, MARCUS, 'A refund of $60.00');
  await page.goto(`/staff/people/${MARCUS}`);
  await expect(link(page, 'A refund of $60.00 was approved')).toBeVisible();
  await product.command('close-day');
  const parts = `select l.amount::int from payment_lines l join payments p on p.id = l.payment_id
    where p.confirmation = '${confirmation}' and l.posting in ('refunding', 'refunded')`;
  expect(await queryDatabase(product, parts)).toEqual([{ amount: '6000' }]);
  await expectBooksToAgree(product);
});

test('a payee gets a proof of income, and her direct deposit is stopped', THOROUGH, async ({ page }) => {
  await takeCall(page, '+12205550108', '2');
  const personId = page.url().split('/').at(-1)!;
  await audit(page, 'staff-payee');
  const keys = await keyboardOf(page);
  await expect(title(page)).toBeFocused();
  await keys.press('Tab', 'Tab');
  await expect(link(page, /^Direct deposit$/)).toBeFocused();
  await keys.press('Alt+j');
  await page.keyboard.type('Needs it for her landlord');
  await keys.press('Enter');
  await expect(main(page).getByRole('row', { name: /for her landlord Alma Ortiz/ })).toBeVisible();

  await page.getByText('Send a record of support received').click();
  await page.getByLabel('Statement or proof of income').selectOption('income-3.pdf');
  await button(page, /^Mail the record/).click();
  await expectSaid(page, 'The proof of income is on its way by mail');
  await link(page, /^Direct deposit$/).click();
  await expect(title(page)).toHaveText('Direct deposit');
  await expect(main(page)).not.toContainText('They did not ask');
  await page.getByText('They want checks instead').click();
  await button(page, 'Ask to stop direct deposit').click();
  await expect(link(page, 'A change to direct deposit waits for approval')).toBeVisible();
  await audit(page, 'staff-deposit');
  await closeCall(page);

  await approve(page, personId, 'A change to direct deposit');
  await page.goto(`/staff/people/${personId}`);
  await expect(main(page)).toContainText('Your support goes by check');
  await openMessage(page, 'El comprobante de ingresos que pidió');
});

test('a lost check is stopped, and a new deposit account is frozen', THOROUGH, async ({ page }) => {
  await takeCall(page, '+12205550101');
  await link(page, /^\$135\.00 was mailed/).click();
  await page.getByRole('radio', { name: /Stop the check/ }).check();
  await page.getByLabel('Reason').fill('It never came');
  await audit(page, 'staff-disbursement');
  await button(page, 'Send the request').click();
  await expect(main(page)).toContainText('A stop or void waits for approval');

  await link(page, 'Caller’s page').click();
  await link(page, /^Direct deposit$/).click();
  await typeAccount(page, '5550889900');
  await page.getByLabel('I read all of it').check();
  await audit(page, 'staff-deposit-script');
  await button(page, 'Ask for approval').click();
  await page.getByText('They did not ask for the latest change').click();
  await button(page, 'Freeze the change').click();
  await expectSaid(page, 'The change is frozen');
  await link(page, 'Caller’s page').click();
  await expect(link(page, 'A change to direct deposit was withdrawn')).toBeVisible();
  await closeCall(page);
});

test('a caller with no PIN is searched for, and the call follows their code', THOROUGH, async ({ page, context }) => {
  await (await phone.call()).give('0#');
  await workAs(page, 'agent');
  await button(page, 'Take the next call').click();
  await expect(main(page)).toContainText('The line did not verify this caller');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await audit(page, 'staff-unverified');

  await find(page, 'x');
  await expect(title(page)).toHaveText('Nothing was found');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await find(page, 'sutton');
  await expect(main(page).getByRole('row', { name: /Sutton, Hassan Protected/ })).toBeVisible();
  await audit(page, 'staff-search');
  await find(page, '00-7000011');
  await expect(title(page)).toHaveText('Juniper Millworks');
  await audit(page, 'staff-employer');

  await find(page, DANA);
  await button(page, 'Email their verified address').click();
  const inbox = await context.newPage();
  await openMessage(inbox, 'The code for your call');
  await page.keyboard.type(`${/code is (\d{6})/.exec(await main(inbox).innerText())![1]}\n`);
  await expect(page.getByRole('banner')).toContainText('Verified by code');
  await expect(link(page, 'Caller’s page')).toHaveAttribute('href', `/staff/people/${DANA}`);
  await closeCall(page);
});

test('a supervisor lifts both kinds of limit to cards, and unmasks a record', THOROUGH, async ({ page, product }) => {
  await queryDatabase(product, `insert into debit_limits (person_id, imposed_at) values ('${LUCIA}', now())`);
  await workAs(page, 'supervisor');
  await openToRead(page, LUCIA);
  await button(page, 'Allow debits again').click();
  await expectSaid(page, 'They can pay by bank debit again');

  await link(page, 'Place or lift a block').click();
  await page.getByRole('radio', { name: /^Cards only/ }).check();
  await page.getByLabel('Reason').fill('Not her account');
  await button(page, 'Place it').click();
  await expectSaid(page, 'It is in force');
  await audit(page, 'staff-blocks-payer');
  await page.goto(`/staff/people/${LUCIA}`);
  await expect(main(page)).toContainText(`Cards only, on participant ${LUCIA}`);
  await link(page, 'Place or lift a block').click();
  await button(page, /^Lift from participant/).click();
  await expectSaid(page, 'It is lifted');
  await page.goto(`/staff/people/${LUCIA}`);
  await expect(main(page)).not.toContainText('Barred');

  await openToRead(page, '410000010851');
  await expect(main(page)).toContainText('Masked');
  await audit(page, 'staff-protected');
  await page.getByLabel('Why you need their contact details').fill('A letter came back');
  await button(page, 'Unmask').click();
  await expect(main(page)).toContainText('(220) 555-0123');
});

test('roles change at once, a promotion waits, and the log names everyone', THOROUGH, async ({ page }) => {
  await workAs(page, 'administrator');
  await link(page, /^Staff$/).click();
  await link(page, 'Ravi Menon').click();
  await page.getByRole('checkbox', { name: 'Accountant' }).check();
  await page.getByRole('checkbox', { name: 'Supervisor' }).check();
  await button(page, 'Save the changes').click();
  await expectSaid(page, 'once another supervisor approves');

  // A later change, to something else, must not withdraw the promotion.
  await link(page, 'Ravi Menon').click();
  await page.getByLabel('Phone that rings').fill('740 555 0199');
  await audit(page, 'staff-member');
  await button(page, 'Save the changes').click();
  await expect(main(page).getByRole('row', { name: /Ravi Menon/ })).toContainText(
    /Researcher, Accountant \(supervisor once approved\).*555-0199/,
  );
  await link(page, 'Ada Novak').click();
  await expect(main(page)).toContainText('This is you');

  await workAs(page, 'researcher');
  await expect(link(page, 'Reconciliation')).toBeVisible();
  await workAs(page, 'county-worker');
  await find(page, MARCUS);
  await expect(main(page)).toContainText('Read only');
  await audit(page, 'staff-county');
  await page.goto('/staff/audit');
  await expect(title(page)).toHaveText('Your role does not allow that');
  await audit(page, 'staff-denied');

  await workAs(page, 'auditor');
  for (const [who, entry] of [
    ['novak', /Ada Novak Changed staff Ravi Menon/],
    ['sonia', new RegExp(`Sonia Park Lifted debit limit ${LUCIA}`)],
  ] as const) {
    await page.goto(`/staff/audit?who=${who}`);
    await expect(main(page).getByRole('row', { name: entry }).first()).toBeVisible();
  }
});
