import type { Page } from '@playwright/test';
import { TOTP } from 'otpauth';
import { DEMO_PARENTS } from '@/lib/sandbox/demo/cast';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { activateAccount, codeByLetter, confirmEmail, NEW_PASSWORD, NEW_PIN, openNewest } from './support/activation';
import { audit, auditBoth, NARROWEST } from './support/audit';
import { alterDatabase } from './support/database';
import { button, errorSummary, link, main, signInAs, title } from './support/steps';
import { expect, test } from './support/test';

const DEMO_PASSWORD = 'fictional-demo-password';
const [FIRST, SECOND] = ORDERS.filter((order) => order.checkDay !== null).map(({ payer }) => payer.participantId);

test.use({ viewport: NARROWEST });

async function send(page: Page, name: string, fields: Record<string, string> = {}): Promise<void> {
  for (const [label, value] of Object.entries(fields)) await main(page).getByLabel(label).fill(value);
  await Promise.all([
    page.waitForResponse((response) => response.request().method() === 'POST'),
    button(main(page), name).click(),
  ]);
}

async function signIn(page: Page, email: string, password = DEMO_PASSWORD): Promise<void> {
  await page.goto('/sign-in');
  await send(page, 'Sign in', { 'Email address': email, Password: password });
}

async function auditAll(page: Page, paths: string[]): Promise<void> {
  for (const path of paths) {
    await page.goto(path);
    await auditBoth(page, path.replace(/\W+/g, '-').slice(1));
  }
}

test('a letter activates an account, whose address stays unconfirmed until its link is used', async ({ page }) => {
  await page.goto('/activate');
  await send(page, 'Mail me a code', { 'Participant number': '999', Month: '13', Day: '1', Year: '1980' });
  await expect(errorSummary(page)).toContainText('a real date of birth');
  await auditBoth(page, 'activate');
  await send(page, 'Mail me a code', { Month: '2' });
  await expect(title(page)).toHaveText('Watch for a letter');
  await auditBoth(page, 'activate-sent');

  const code = await codeByLetter(page, { participantId: FIRST! });
  const pdf = await page.request.get((await link(page, 'Open the PDF').getAttribute('href'))!);
  expect((await pdf.body()).toString('latin1', 0, 5)).toBe('%PDF-');
  await page.goto('/activate/account');
  await send(page, 'Continue', { 'Participant number': SECOND!, 'Activation code': code });
  await expect(errorSummary(page)).toContainText('do not match');
  await auditBoth(page, 'activate-code');
  await send(page, 'Continue', { 'Participant number': FIRST! });
  await send(page, 'Finish', { Email: 'first@example.com', 'New password': 'passwordpassword', PIN: NEW_PIN });
  await expect(errorSummary(page)).toContainText('too easy to guess');
  await auditBoth(page, 'activate-account');
  await send(page, 'Finish', { 'New password': NEW_PASSWORD, PIN: NEW_PIN });
  await expect(title(page)).toHaveText('Check your email');
  await auditBoth(page, 'verify-email');

  await page.goto('/account');
  await expect(link(page, 'Confirm your email address')).toBeVisible();
  await page.getByText('More', { exact: true }).click();
  await auditBoth(page, 'reminder-and-menu');
  await confirmEmail(page, 'first@example.com');
  await page.goto('/account');
  await expect(link(page, 'Confirm your email address')).toHaveCount(0);
});

test('a letter for an account with a saved bank account warns that it will be removed', async ({ page }) => {
  const participantId = DEMO_PARENTS.find(({ firstName }) => firstName === 'Dana')!.participantId;
  const code = await codeByLetter(page, { participantId });
  await page.goto('/activate/code');
  await send(page, 'Continue', { 'Participant number': participantId, 'Activation code': code });
  await expect(main(page)).toContainText('Your saved cards and bank accounts will be removed');
  await send(page, 'Finish');
  await expect(errorSummary(page).getByRole('link')).toHaveText([/email address/, /password/, /PIN/]);
  await auditBoth(page, 'recover-account');
});

test('the sign-in page speaks to an employer who is on the way to its pages', async ({ page }) => {
  await page.goto('/employer/register');
  await expect(main(page)).toContainText('For employers');
  await expect(link(page, 'Set up your account')).toHaveCount(0);
  await auditBoth(page, 'sign-in-employer');
  await link(page, 'Create a sign-in').click();
  await expect(page).toHaveURL('/employer/sign-up');
});

test.describe('with JavaScript off', () => {
  test.use({ javaScriptEnabled: false });

  test('activation works in Spanish, and the idle warning still appears', async ({ page, product }) => {
    await activateAccount(page, { participantId: SECOND!, email: 'second@example.com', language: 'es' });
    const warning = page.locator('.appears-later');
    await expect(warning).toBeHidden();
    await alterDatabase(product, `update sessions set started_at = now() - interval '11 hours 57 minutes'`);
    await page.reload();
    await expect(warning).toBeVisible();
    await expect(warning).toContainText('12 horas');
  });

  test('a reset link works once, and the new password gets past a stranger’s guesses', async ({ page }) => {
    for (let tries = 0; tries < 11; tries++) await signIn(page, 'terrell@example.com', 'a guess');
    await expect(errorSummary(page)).toContainText('reset your password');
    await link(page, 'Forgot your password?').click();
    await send(page, 'Email me a link', { Email: 'terrell@example.com' });
    await openNewest(page, 'email', /Choose a new password/);
    await link(page, /reset-password/).click();
    await expect(title(page)).toHaveText('Choose a new password');
    const address = page.url();
    await send(page, 'Save password', { 'New password': NEW_PASSWORD });
    await expect(main(page)).toContainText('Your password was changed');
    await signIn(page, 'terrell@example.com', NEW_PASSWORD);
    await expect(title(page)).toHaveText('Hello, Terrell');
    await page.goto(address);
    await expect(main(page)).toContainText('That link has expired');
  });

  test('texts take consent and a code, follow the preferences, and end at STOP', async ({ page, request }) => {
    await signInAs(page, 'Marcus');
    await page.goto('/security/mobile');
    await send(page, 'Text me a code', { 'Mobile number': '614 234 5678', 'Current password': DEMO_PASSWORD });
    await expect(errorSummary(page)).toContainText('agree to texts');
    await page.getByRole('checkbox', { name: /I can reply STOP/ }).check();
    await send(page, 'Text me a code', { 'Current password': DEMO_PASSWORD });
    await openNewest(page, 'text', /Your code is/);
    const code = /code is (\d{6})/.exec(await main(page).innerText())![1]!;
    await page.goto('/security/mobile/code');
    await send(page, 'Confirm number', { Code: code });
    await expect(main(page)).toContainText('Your mobile number is confirmed');

    await link(page, 'Notices and language').click();
    const receipts = page.getByRole('group', { name: 'Receipts' });
    await receipts.getByLabel('Email').uncheck();
    await page.getByRole('radio', { name: 'Español' }).check();
    await send(page, 'Save choices');
    await link(page, 'Notices and language').click();
    await expect(receipts.getByLabel('Email')).not.toBeChecked();
    await expect(receipts.getByLabel('Text')).toBeChecked();

    await page.goto('/security/pin');
    await send(page, 'Save PIN', { 'Phone PIN': NEW_PIN, 'Current password': DEMO_PASSWORD });
    await openNewest(page, 'text', /su PIN/i);
    await send(page, 'Reply STOP');
    await page.goto('/security');
    await expect(main(page)).toContainText('You replied STOP');
    expect((await request.post('/api/texts/reply', { form: { From: '+16142345678', Body: 'START' } })).status()).toBe(
      403,
    );
  });
});

test('an authenticator app guards sign-in and changes, and a recovery code works once', async ({ page, product }) => {
  await signInAs(page, 'Dana');
  await page.goto('/security/authenticator');
  await auditBoth(page, 'authenticator');
  const app = new TOTP({ secret: (await page.locator('code').innerText()).replaceAll(' ', '') });
  await send(page, 'Turn on', { 'Code from the app': app.generate(), 'Current password': DEMO_PASSWORD });
  await expect(title(page)).toHaveText('Save your recovery codes');
  const [spare] = await main(page).getByRole('listitem').allInnerTexts();
  await auditBoth(page, 'recovery-codes');
  await send(page, 'I have saved them');
  await expect(main(page)).toContainText('10 recovery codes left');
  await send(page, 'Sign out everywhere');

  await signIn(page, 'dana@example.com');
  await expect(title(page)).toHaveText('Enter your code');
  await page.goto('/security');
  await auditBoth(page, 'second-factor');
  await send(page, 'Continue', { Code: spare! });
  await expect(main(page)).toContainText('9 recovery codes left');

  await alterDatabase(product, `update sessions set second_factor_at = now() - interval '11 minutes'`);
  await link(page, 'Authenticator app').click();
  await expect(title(page)).toHaveText('Confirm that it is you');
  await send(page, 'Continue', { Code: spare! });
  await expect(errorSummary(page)).toContainText('has been used');
  await send(page, 'Continue', { Code: app.generate({ timestamp: Date.now() + 30_000 }) });
  await page.getByRole('radio', { name: 'Remove the app' }).check();
  await auditBoth(page, 'authenticator-on');
  await send(page, 'Continue', { 'Current password': DEMO_PASSWORD });
  await expect(main(page)).toContainText('Your authenticator app was removed');
});

test('a user who is not a parent signs a device out, and changes their password and address', async ({
  page,
  browser,
  baseURL,
}) => {
  const phone = await browser.newPage({ baseURL, userAgent: 'Mozilla/5.0 (iPhone) Safari/604.1' });
  for (const each of [phone, page]) {
    await signIn(each, 'rosa@example.com');
    await expect(each).toHaveURL(/\/employer/);
  }
  await page.goto('/security');
  await expect(link(page, 'Phone PIN')).toHaveCount(0);
  await audit(page, 'security-employer');
  await send(page, 'Sign out Safari on iPhone');
  await expect(main(page)).toContainText('That device was signed out');
  await phone.goto('/security');
  await expect(main(phone)).toContainText('You were signed out');
  await phone.close();

  await link(page, /^Password/).click();
  await send(page, 'Save password', { 'Current password': DEMO_PASSWORD, 'New password': NEW_PASSWORD });
  await link(page, /^Email address/).click();
  await send(page, 'Send the link', { 'New email': 'payroll@example.com', 'Current password': NEW_PASSWORD });
  await expect(main(page)).toContainText('you still sign in with rosa@example.com');
  await confirmEmail(page, 'payroll@example.com');
  await expect(main(page)).toContainText('You sign in with payroll@example.com');

  await page.goto('/security/mobile');
  await page.getByRole('checkbox').check();
  await send(page, 'Text me a code', { 'Mobile number': '614 234 5679', 'Current password': NEW_PASSWORD });
  await expect(title(page)).toHaveText('Enter the code that we texted');
  await auditBoth(page, 'mobile-code');
});

test('the idle warning extends a session, and one that is ignored ends it', async ({ page, product }) => {
  async function idleFor(minutes: number): Promise<void> {
    await alterDatabase(product, `update sessions set last_seen_at = last_seen_at - interval '${minutes} minutes'`);
    await page.clock.fastForward(minutes * 60_000);
  }
  await page.clock.install();
  await signInAs(page, 'Marcus');
  await page.goto('/security/password');
  await button(page, 'Show what I type').click();
  await idleFor(61);
  await expect(button(page.getByRole('alertdialog'), 'Stay signed in')).toBeFocused();
  await audit(page, 'idle-warning');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alertdialog')).toBeHidden();
  await idleFor(61);
  await expect(page.getByRole('alertdialog')).toBeVisible();
  await idleFor(5);
  await expect(main(page)).toContainText('You were signed out');
  await expect(page).toHaveURL('/sign-in?next=%2Fsecurity%2Fpassword');
  await audit(page, 'timed-out');
});

test('the other pages that need no sign-in are accessible', async ({ page }) => {
  await auditAll(page, [
    '/reset-password',
    '/reset-password?sent=1',
    '/help/receiving',
    '/verify-email/release',
    '/privacy',
    '/accessibility',
  ]);
});

test('help gives the policy’s figures', async ({ page }) => {
  await auditAll(page, ['/help/ways-to-pay', '/help/timing', '/help/tax-refunds', '/help/counties', '/help/fees']);
  await expect(main(page)).toContainText('$102.25');
  await expect(page.getByRole('contentinfo')).toContainText('8:00 AM to 6:00 PM EST');
});

test('a parent’s settings are accessible, and help names their own county', async ({ page }) => {
  await signInAs(page, 'Marcus');
  await auditAll(page, [
    '/sign-in/stay',
    '/security',
    ...['email', 'password', 'pin', 'mobile', 'notices'].map((name) => `/security/${name}`),
    '/help',
  ]);
  await expect(main(page)).toContainText('Alder County');
  await expect(main(page)).not.toContainText('Cedar Forks');
});
