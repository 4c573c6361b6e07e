import { readFile, writeFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { day } from '@/lib/base/day';
import { UNREGISTERED_EMPLOYER } from '@/lib/sandbox/demo/cast';
import { samplePayroll } from '@/lib/sandbox/demo/sample-payroll';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { audit, auditBoth, NARROWEST } from './support/audit';
import { button, errorSummary, expectBooksToAgree, link, main, moveOn, openMessage, title } from './support/steps';
import { expect, test } from './support/test';

const PASSWORD = 'plum orchard in winter';
const STAFF = ORDERS.filter(({ employer }) => employer?.fein === UNREGISTERED_EMPLOYER.fein);

async function fill(page: Page, fields: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
}

async function press(page: Page, name: string | RegExp, leadsTo: string | RegExp): Promise<void> {
  await button(page, name).click();
  await expect(main(page)).toContainText(leadsTo);
}

async function download(page: Page, from: Locator): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent('download'), from.click()]);
  return readFile(await file.path());
}

async function upload(page: Page, home: string, content: string | Buffer): Promise<void> {
  await page.goto(`${home}/remit`);
  const path = test.info().outputPath('payroll.csv');
  await writeFile(path, content);
  await page.getByLabel('Payroll file').setInputFiles(path);
  await button(page, 'Upload and check').click();
}

async function askToRegister(page: Page, fein: string, name: string): Promise<void> {
  await fill(page, {
    'Federal employer ID number (FEIN)': fein,
    'Business name': name,
    'Phone number': '740 555 0150',
    'Street address': '1 Any St',
    City: 'Alder',
    'State (two letters)': 'FR',
    'ZIP code': '00100',
  });
  await press(page, 'Ask to register', 'We have your request');
}

/** Gives the address of the employer's overview. */
async function signInAsClerk(page: Page): Promise<string> {
  await page.goto('/sandbox');
  await press(page, 'Sign in as Rosa', 'Your employers');
  await link(page, 'Juniper Millworks').click();
  await expect(title(page)).toHaveText('Hello, Rosa Calloway');
  return new URL(page.url()).pathname;
}

test.use({ viewport: NARROWEST });

test('an employer registers, mends a messy file, pays, and finds each line posted', async ({ page, product }) => {
  test.slow();
  const home = await test.step('register by letter', async () => {
    await page.goto('/employer');
    await auditBoth(page, 'employer-welcome');
    await link(page, 'Register your business').click();
    await audit(page, 'employer-sign-up');
    await fill(page, { 'Work email address': 'ann@example.com' });
    await press(page, 'Email me a link', 'Check your email');
    await openMessage(page, 'Your link to create an employer sign-in');
    await link(page, /employer\/sign-up/).click();
    await audit(page, 'employer-sign-up-password');
    await fill(page, { 'Your name': 'Ann Birch', 'Choose a password': PASSWORD });
    await press(page, 'Create sign-in', 'Register your business');
    await press(page, 'Ask to register', 'Enter the nine digits of the FEIN');
    await audit(page, 'employer-register');
    await askToRegister(page, '00-7000013', 'Tamarack Roofing');
    await audit(page, 'employer-code');
    await openMessage(page, 'Your code to pay child support online');
    const [code] = /\d{4}( \d{4,})+/.exec(await main(page).innerText())!;
    await page.goto('/employer');
    await fill(page, { 'Code from the letter': code });
    await press(page, 'Finish registering', 'Send your first remittance');
    await audit(page, 'employer-first');
    return new URL(page.url()).pathname;
  });

  await test.step('add a bank account, and change the roster', async () => {
    await link(page, 'Add a bank account').click();
    await audit(page, 'employer-add-account');
    await fill(page, {
      'Routing number': '121042882',
      'Account number': '7700001111',
      'Account number again': '7700001111',
    });
    await press(page, 'Save the account', 'ending in 1111');
    await audit(page, 'employer-accounts');

    await page.goto(`${home}/roster/add`);
    await fill(page, { 'Case number': ORDERS[0].caseNumber, SSN: '410-00-0001', 'Amount each pay day': '50' });
    await press(page, 'Add to the roster', 'We could not match');
    await audit(page, 'employer-add-employee');
    await page.goto(`${home}/roster`);
    await fill(page, { 'Name, case number or SSN': STAFF[0].payer.ssn! });
    await press(page, 'Search', '1 employee');
    expect(page.url()).not.toContain(STAFF[0].payer.ssn);
    await link(page, STAFF[0].caseNumber).click();
    await page.getByLabel('Has medical cover').check();
    await audit(page, 'employer-employee');
    await press(page, 'Save changes', 'The state will be told');
    await audit(page, 'employer-roster');
  });

  await test.step('upload, answer the questions, and fix the rows', async () => {
    await upload(page, home, samplePayroll(day('2026-12-21'), UNREGISTERED_EMPLOYER));
    await expect(title(page)).toHaveText('Help us read your columns');
    await expect(main(page)).not.toContainText(/410-00-\d{4}/);
    await audit(page, 'employer-columns');
    await page.getByLabel('Case number: which column').selectOption('2');
    await press(page, 'Continue', 'What is the pay date?');
    await expect(page.getByLabel('Pay date')).toHaveValue('2026-12-18');
    await audit(page, 'employer-pay-date');
    await press(page, 'Continue', '3 rows need fixing');
    await auditBoth(page, 'employer-rows');
    expect(String(await download(page, link(page, 'error report')))).toContain(',6,Error,case_number,number-rounded,');

    await page.getByLabel('Case number, Line 6').fill(STAFF[1].caseNumber);
    await page.getByLabel('Amount, Line 8').fill('77.70');
    await press(page, /^Send to research/, 'All (5)');
    await expect(main(page)).not.toContainText('fixing');
    await audit(page, 'employer-rows-fixed');
    await press(page, /^Edit\s*, Line 5/, 'Save the row');
    await audit(page, 'employer-row');
    await press(page, 'Save the row', 'Your changes are saved');
  });

  const paid = await test.step('pay, with a repeat', async () => {
    await press(page, 'Save and continue', 'How and when to pay');
    await page.getByLabel('Repeat on your payroll').selectOption('two-weeks');
    await audit(page, 'employer-plan');
    await press(page, 'Continue', '1 row goes to research');
    await auditBoth(page, 'employer-review');
    await press(page, 'Agree and pay', 'You are done');
    await audit(page, 'employer-paid');
    return new URL(page.url()).pathname;
  });

  await test.step('each line reaches the state once', async () => {
    await moveOn(page);
    const records = (await product.outbox('posting-')).flatMap((file) => file.records);
    for (const { caseNumber } of STAFF) expect(records.filter((record) => record.includes(caseNumber))).toHaveLength(1);
    expect(records.find((record) => record.includes(STAFF[3].caseNumber))).toContain('00007770');
    const changes = (await product.outbox('roster-changes-')).flatMap((file) => file.records);
    expect(changes).toContainEqual(expect.stringMatching(new RegExp(`^medical,.*${STAFF[0].caseNumber}`)));
    await expectBooksToAgree(product);

    await page.goto(paid);
    await expect(main(page).getByText('Posted', { exact: true })).toHaveCount(4);
    await auditBoth(page, 'employer-posted');
    await page.goto(`${paid}/cancel`);
    await expect(main(page)).toContainText('It is too late to cancel');
    expect(String(await download(page, link(page, 'Receipt (CSV)')))).toMatch(/77\.70,.*Posted/);
    expect(String(await download(page, link(page, 'Receipt (PDF)')))).toMatch(/^%PDF/);
  });

  await test.step('skip and stop the repeat', async () => {
    await page.goto(home);
    await expect(main(page)).toContainText('An automatic repeat will pay');
    await page.goto(`${home}/repeats`);
    await audit(page, 'employer-repeats');
    await press(page, 'Skip December 31', 'Skip January 15');
    await page.getByText('Stop repeating').click();
    await press(page, 'Yes, stop it', 'Nothing repeats yet');
  });

  await test.step('a second person approves', async () => {
    await page.goto(`${home}/team`);
    await fill(page, { 'Email address': 'abe@example.com' });
    await page.getByRole('radio', { name: /^Approver/ }).check();
    await press(page, 'Send the invitation', 'Invited until');
    await audit(page, 'employer-team');

    const abe = await page.context().browser()!.newPage({ baseURL: product.url, viewport: NARROWEST });
    await openMessage(page, 'Ann Birch invites you');
    await abe.goto((await link(page, '/employer/invitation/').getAttribute('href'))!);
    await fill(abe, { 'Your name': 'Abe Stone', 'Choose a password': PASSWORD });
    await press(abe, 'Accept the invitation', 'Hello, Abe Stone');
    await abe.goto(`${home}/team`);
    await expect(main(abe)).toContainText('Your role cannot do this');

    await page.goto(`${home}/team`);
    await page.getByLabel('Two-person approval').check();
    await press(page, 'Save changes', 'Your changes are saved');
    await page.goto(`${home}/remit`);
    await audit(page, 'employer-remit');
    await press(page, 'Repeat and review', 'A second person must approve');
    await expect(button(page, 'Agree and pay')).toHaveCount(0);
    await press(page, 'Ask for approval', 'Waiting for approval');
    await audit(page, 'employer-asked');
    await page.goto(home);
    await audit(page, 'employer-overview');

    await abe.goto(home);
    await link(abe, 'Waiting for approval').click();
    await press(abe, 'Continue', 'You are the second person');
    await press(abe, 'Agree and pay', /Approved by\s*Abe Stone/);
    await page.goto(`${home}/team`);
    await page.getByLabel('Role of Abe Stone').selectOption('preparer');
    await button(page.getByRole('listitem').filter({ hasText: 'Role of Abe Stone' }), 'Change role').click();
    await expect(main(page)).toContainText('The role is changed');
    await abe.goto(`${home}/remit`);
    await expect(title(abe)).toHaveText('Start a remittance');
    await abe.close();
    await page.goto(`${home}/remittances`);
    await audit(page, 'employer-history');
  });

  await test.step('another employer finds none of it', async () => {
    const theirs = await signInAsClerk(page);
    const asTheirs = paid.replace(home, theirs);
    for (const path of [home, `${home}/roster`, paid, asTheirs, `${asTheirs}/download/receipt.pdf`]) {
      expect((await page.request.get(path)).status(), path).toBe(404);
    }
  });
});

test('the roster is filled in, and paid with a CTX file', async ({ page }) => {
  const home = await signInAsClerk(page);
  await page.goto(`${home}/remit`);
  await press(page, 'Start from the roster', 'Check the rows');
  await main(page).locator('input[inputmode=decimal]').first().fill('123.45');
  await audit(page, 'employer-roster-draft');
  await press(page, 'Save and continue', 'How and when to pay');
  await page.getByRole('radio', { name: /^Through your own bank/ }).check();
  await page.getByRole('radio', { name: /^CTX/ }).check();
  await fill(page, {
    'Your bank’s name': 'Alder Bank',
    'Your bank’s routing number': '121042882',
    'Your ACH company ID': '1007000011',
  });
  await press(page, 'Continue', 'Alder Bank');
  await press(page, 'get the file', 'Waiting for your bank’s credit');
  const addenda = String(await download(page, link(page, 'Download the file'))).match(/(?<=^705).{80}/gm)!;
  expect(addenda.join('')).toMatch(/^ISA.*DED\*CS\*\d+\*\d{8}\*12345\*/);

  await link(page, 'Cancel this remittance').click();
  await auditBoth(page, 'employer-cancel');
  await press(page, 'Yes, cancel it', /cancel/i);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the last remittance is repeated in two clicks, canceled, and sent through the employer’s bank', async ({
    page,
  }) => {
    await signInAsClerk(page);
    await press(page, 'Repeat and review', 'Review the remittance');
    await press(page, 'Agree and pay', 'You are done');

    await link(page, 'Cancel this remittance').click();
    await press(page, 'Yes, cancel it', 'No money was taken');
    await press(page, 'Send it again', 'Check the rows');
    await press(page, 'Save and continue', 'How and when to pay');
    await page.getByRole('radio', { name: /^Through your own bank/ }).check();
    await fill(page, { 'Your bank’s name': 'Alder Bank', 'Your bank’s routing number': '121042882' });
    await press(page, 'Continue', 'Enter the company ID');
    await expect(errorSummary(page)).toBeVisible();
    await fill(page, { 'Your ACH company ID': '1007000011' });
    await press(page, 'Continue', 'Alder Bank');
    await press(page, 'get the file', 'Waiting for your bank’s credit');
    expect(String(await download(page, link(page, 'Download the file'))).match(/DED\*CS\*/g)).toHaveLength(6);
  });

  test('a file that is too large is refused, a wrong total blocks payment, and a card pays', async ({ page }) => {
    const home = await signInAsClerk(page);
    await upload(page, home, Buffer.alloc(21 * 1024 * 1024, 'a'));
    await expect(main(page)).toContainText('The file is too large');

    const { caseNumber, payer } = ORDERS.find(({ employer }) => employer?.name === 'Juniper Millworks')!;
    await upload(
      page,
      home,
      `Case number,SSN,Pay date,Amount\n${caseNumber},${payer.ssn},12/21/2026,60.00\nTotal,,,90.00\n`,
    );
    await expect(async () => {
      await page.reload();
      expect(await main(page).innerText()).toContain('The total says $90.00');
    }).toPass();
    await press(page, 'Save and continue', 'The file itself has an error');
    await press(page, 'the rows are right', 'Your changes are saved');
    await press(page, 'Save and continue', 'How and when to pay');
    await page.getByRole('radio', { name: /^Card/ }).check();
    await press(page, 'Continue', 'Review the remittance');
    await press(page, 'Pay $61.35 by card', 'Pay by card');
    await press(page, 'Visa: approved', 'We have the money');
  });

  test('an employer that the state does not know waits for the staff @thorough', async ({ page, product }) => {
    await signInAsClerk(page);
    for (const [fein, name, ...decision] of [
      ['009999991', 'Nobody Inc', 'decline', 'Could not reach the business'],
      ['009999992', 'Newcomer Bakery', 'approve'],
    ]) {
      await page.goto('/employer/register');
      await askToRegister(page, fein, name);
      const { items } = await product.command<{ items: { id: number }[] }>('work', 'list', '--kind', 'new-employer');
      await product.command('employer', ...decision.toSpliced(1, 0, String(items[0].id)));
    }
    await page.goto('/employer/register');
    await expect(main(page)).toContainText(/Nobody Inc.*Declined/);
    await page.goto('/employer');
    await link(page, 'Newcomer Bakery').click();
    await expect(main(page)).toContainText('Send your first remittance');
  });
});
