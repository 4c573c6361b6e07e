import { writeFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { TOTP } from 'otpauth';
import { DEMO_PASSWORD } from '@/lib/sandbox/demo/cast';
import { DEMO_PAYEES } from '@/lib/sandbox/demo/payees';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { extractText } from '@/test/support/pdf';
import { audit, auditBoth } from './support/audit';
import type { Product } from './support/product';
import {
  awaitOn,
  button,
  errorSummary,
  expectBooksToAgree,
  link,
  main,
  moveOn,
  openMessage,
  signInAs,
  title,
} from './support/steps';
import { expect, test } from './support/test';

const [ELENA] = DEMO_PAYEES;
const [PAID, RETURNED] = ORDERS.filter(({ employer }) => employer?.name === 'Juniper Millworks');
const CLOSED_ACCOUNT = '9000000002';

async function press(page: Page, name: string | RegExp, then: string): Promise<void> {
  await button(main(page), name).click();
  await expect(main(page)).toContainText(then);
}

async function giveAccount(page: Page, accountNumber: string): Promise<void> {
  await page.goto('/account/direct-deposit/new');
  await page.getByRole('textbox', { name: 'Routing number' }).fill('121042882');
  await page.getByRole('textbox', { name: 'Account number', exact: true }).fill(accountNumber);
  await page.getByLabel('Account number again').fill(accountNumber);
  await press(page, 'Continue', 'Confirm your direct deposit');
}

/** From the review page, for a parent who has no second factor yet. Ends there again. */
async function addAuthenticator(page: Page, password: string): Promise<void> {
  await page.getByRole('radio', { name: 'Set up an authenticator app' }).check();
  await button(page, 'Continue').click();
  const secret = (await main(page).locator('code').innerText()).replaceAll(' ', '');
  await page.locator('[name=code]').fill(new TOTP({ secret }).generate());
  await page.locator('[name=password]').fill(password);
  await button(main(page), /./).click();
  await expect(page).toHaveURL(/recovery-codes/);
  await page.goto('/account/direct-deposit');
  await link(page, 'Finish setting it up').click();
}

async function signInAsPayee(page: Page, product: Product, { payeeId }: { payeeId: string }): Promise<string> {
  const { email, password } = await product.command('parent', 'sign-in', payeeId, `${payeeId}@example.com`);
  await page.goto('/sign-in');
  await page.locator('[name=email]').fill(email);
  await page.locator('[name=password]').fill(password);
  await press(page, 'Sign in', 'Your last payment');
  return password;
}

async function moveTo(page: Page, date: string): Promise<void> {
  const reached = page.getByText(new RegExp(`^\\w+day, ${date}$`));
  do await moveOn(page);
  while ((await reached.count()) === 0);
}

test('the account opens with the answer, and gives statements and a way to report a check', async ({ page }) => {
  await signInAs(page, 'Elena');
  await expect(main(page)).toContainText(
    /Your last payment\$112\.50Deposited on \w+, December \d+Account ending in 8831/,
  );
  await expect(main(page)).toContainText(/The state is holding \$312\.00The payment is under review\..*an estimate/);
  await expect(link(page, '(740) 555-0191')).toHaveAttribute('href', 'tel:+17405550191');
  await expect(main(page)).not.toContainText(/Terrell|Okafor|Kestrel|employer|SJTO/i);
  await auditBoth(page, 'payee-overview');

  await link(page, 'See all').click();
  await expect(main(page)).toContainText(/Held on.*\$180\.00Adjusted by the state.*−\$45\.00Released.*−\$135\.00/);
  await expect(page.getByRole('img', { name: /you were paid \$/ })).toBeVisible();
  await audit(page, 'payee-history');
  await link(page, 'Statements and proof of income').click();
  await audit(page, 'payee-statements');
  for (const [name, wanted] of [
    ['The last 3 full months', /Proof of child support income.*Elena Sutton.*An average of \$/s],
    ['Statement for November', /Statement of support received.*Direct deposit.*\$135\.00/s],
  ] as const) {
    const pdf = await page.request.get((await link(page, name).getAttribute('href'))!);
    expect((await extractText(new Uint8Array(await pdf.body()), { mergePages: true })).text).toMatch(wanted);
  }

  await page.goto('/account');
  const hers = await link(page, /Direct deposit Deposited/)
    .first()
    .getAttribute('href');
  await signInAs(page, 'Darnell');
  expect((await page.request.get(hers!)).status()).toBe(404);
  await link(page, /Check Mailed/)
    .first()
    .click();
  await audit(page, 'payee-check');
  await page.getByRole('radio', { name: 'It never came' }).check();
  await press(page, 'Report this check', 'You reported this check on December 21, 2026');
  await page.goto('/account/received');
  await expect(link(page, /Check Reported missing/)).toHaveCount(1);
});

test('a hijacked change is frozen from the notice', async ({ page, browser, product }) => {
  const thief = await (await browser.newContext({ baseURL: product.url })).newPage();
  await signInAs(thief, 'Elena');
  for (const name of ['stop', 'new']) {
    await thief.goto(`/account/direct-deposit/${name}`);
    await auditBoth(thief, `payee-${name}`);
  }
  await giveAccount(thief, '6660001234');
  await expect(button(thief, 'Agree and confirm')).toHaveCount(0);
  await auditBoth(thief, 'payee-prove');
  await addAuthenticator(thief, DEMO_PASSWORD);
  await press(thief, 'Agree and confirm', 'a supervisor is reviewing your account ending in 1234');

  await page.goto('/not-me');
  await audit(page, 'payee-not-me-code');
  // Her own enrollment, months ago, brought the same notice.
  const notice = link(page, 'Did you ask to change').filter({ hasText: `${ELENA.email} · December` });
  await awaitOn(page, '/sandbox/mailbox', notice);
  await notice.click();
  await link(page, '/not-me').click();
  await audit(page, 'payee-not-me');
  await press(page, 'Freeze the change', 'The change is frozen');

  await thief.goto('/account');
  await expect(thief).toHaveURL(/sign-in/);
  const { items } = await product.command('work', 'list', '--kind', 'frozen-change');
  expect(items).toMatchObject([{ summary: expect.stringContaining('ending 1234 was frozen by the link') }]);
});

test("one amount goes from an employer's upload to the parent's bank, and a returned deposit is paid again", async ({
  page,
  browser,
  product,
}) => {
  test.slow();
  const [other, clerk] = await Promise.all(
    [1, 2].map(async () => (await browser.newContext({ baseURL: product.url })).newPage()),
  );

  await test.step('two parents enroll, one with an app and one with a letter', async () => {
    const password = await signInAsPayee(page, product, PAID);
    await giveAccount(page, '4400557788');
    await addAuthenticator(page, password);
    await press(page, 'Agree and confirm', 'Direct deposit should begin on Monday, December 28');
    await expect(main(page)).toContainText('Your support goes by check');
    await auditBoth(page, 'payee-deposit');

    await signInAsPayee(other, product, RETURNED);
    await giveAccount(other, CLOSED_ACCOUNT);
    await other.getByRole('radio', { name: 'Mail me a code' }).check();
    await press(other, 'Continue', 'We are mailing you a code');
    await openMessage(clerk, 'Your code for direct deposit');
    const [code] = /\d{4} \d{4} \d{4}/.exec(await main(clerk).innerText())!;
    await other.getByLabel('Code').fill('123456');
    await button(other, 'Agree and confirm').click();
    await expect(errorSummary(other)).toBeVisible();
    await audit(other, 'payee-review');
    await other.getByLabel('Code').fill(code);
    await press(other, 'Agree and confirm', 'We have your request');
    await moveTo(clerk, 'December 23');
  });

  await test.step('the employer uploads $271.83 and $64.20, and nothing shows until they are received', async () => {
    await clerk.goto('/sandbox');
    await button(clerk, 'Sign in as Rosa').click();
    await link(clerk, 'Juniper Millworks').click();
    await expect(title(clerk)).toHaveText('Hello, Rosa Calloway');
    await clerk.goto(`${new URL(clerk.url()).pathname}/remit`);
    const rows = [
      [PAID, '271.83'],
      [RETURNED, '64.20'],
    ].map(([{ caseNumber, payer }, amount]) => `${caseNumber},${payer.ssn},12/23/2026,${amount}\n`);
    await writeFile(test.info().outputPath('payroll.csv'), `Case number,SSN,Pay date,Amount\n${rows.join('')}`);
    await clerk.getByLabel('Payroll file').setInputFiles(test.info().outputPath('payroll.csv'));
    await button(clerk, 'Upload and check').click();
    await expect(clerk).toHaveURL(/remittances\/\d+/);
    await awaitOn(clerk, clerk.url(), button(clerk, 'Save and continue'));
    await press(clerk, 'Save and continue', 'How and when to pay');
    await press(clerk, 'Continue', 'Review the remittance');
    await button(clerk, /\$336\.03/).click();
    await expect(title(clerk)).not.toContainText('Review');
    await page.goto('/account');
    await expect(main(page)).not.toContainText('$271.83');
  });

  await test.step("it reaches the parent's bank", async () => {
    await moveTo(clerk, 'December 28');
    await page.goto('/account');
    await expect(main(page)).toContainText('On its way$271.83Expected in your account on Wednesday, December 30');
    await audit(page, 'payee-coming');
    await moveTo(clerk, 'December 29');
    await openMessage(clerk, 'A payment of $271.83 is on its way');
    await moveTo(clerk, 'December 30');
    await page.goto('/account');
    await expect(main(page)).toContainText(
      'Your last payment$271.83Deposited on Wednesday, December 30Account ending in 7788',
    );
    await link(page, '$271.83').click();
    await expect(main(page)).toContainText(
      /Received by usDecember 28.*Sent to the stateDecember 28.*Issued to youDecember 29.*DepositedDecember 30/,
    );
    await expect(main(page)).not.toContainText(new RegExp(`Juniper|${PAID.payer.lastName}`));
    const entries = (await product.outbox('ach-')).flatMap(({ records }) => records);
    expect(entries.filter((record) => /^622\d{9}4400557788 +0000027183/.test(record))).toHaveLength(1);
    await clerk.goto('/sandbox/test-data');
    await expect(clerk.getByRole('row', { name: 'ending in 7788' })).toContainText('$271.83');
  });

  await test.step('the other comes back, is held, and goes again by check', async () => {
    await moveTo(clerk, 'January 4');
    await other.goto('/account');
    await expect(main(other)).toContainText('We are holding $64.20 for you');
    await expect(main(other)).toContainText('the account ending in 0002 is closed');
    await expect(main(other)).toContainText(/no working account for you by \w+day, January \d+/);
    await audit(other, 'payee-returned');
    await press(other, 'Send me a check', 'We will mail you a check');
    await moveTo(clerk, 'January 5');
    const checks = (await product.outbox('checks-')).flatMap(({ records }) => records);
    expect(checks.filter((record) => record.includes(',64.20,') && record.includes(RETURNED.caseNumber))).toHaveLength(
      1,
    );
    const statuses = (await product.outbox('disbursement-status-')).flatMap(({ records }) => records);
    expect(
      statuses.filter((record) => record.slice(39, 48) === '000006420').map((record) => record.slice(51, 57).trim()),
    ).toEqual(['OOT', 'HSPINR', 'OOT']);
  });

  const everyEntry = (await product.outbox('ach-')).flatMap(({ records }) => records).join('\n');
  expect(everyEntry).not.toContain('6660001234');
  await expectBooksToAgree(product);
});
