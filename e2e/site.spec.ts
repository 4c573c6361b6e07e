import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { copyOfDemo } from './support/load-demo';
import { startProduct } from './support/product';
import { button, errorSummary, link, main, signInAs, title } from './support/steps';
import { expect, test } from './support/test';

async function typeSignIn(page: Page, email: string, password = 'fictional-demo-password'): Promise<void> {
  await page.getByLabel('Email address').fill(email);
  await page.getByLabel('Password').fill(password);
  await Promise.all([
    page.waitForResponse((response) => response.request().method() === 'POST'),
    button(page, 'Sign in').click(),
  ]);
}

test('signing in returns to the page asked for, and signing out ends the session itself', async ({ page, context }) => {
  await page.goto('/account/payments?page=1');
  await typeSignIn(page, 'marcus@example.com', 'not the password');
  await expect(errorSummary(page)).toContainText('do not match');
  await expect(page.getByLabel('Email address')).toHaveValue('marcus@example.com');
  await expect(page.getByLabel('Password')).toHaveValue('');
  await typeSignIn(page, 'marcus@example.com');
  await expect(page).toHaveURL('/account/payments?page=1');
  expect((await page.reload())!.headers()['cache-control']).toContain('no-store');

  const cookies = await context.cookies();
  await button(page, 'Sign out').click();
  await expect(main(page)).toContainText('You have signed out');
  await context.addCookies(cookies);
  await page.goto('/account');
  await expect(title(page)).toHaveText('Sign in');
});

test('signing in never leads to another site', async ({ page }) => {
  await page.goto('/sign-in?next=//127.0.0.1:1/account');
  await typeSignIn(page, 'terrell@example.com');
  await expect(page).toHaveURL('/account');
  await link(page, 'See all').click();
  await expect(link(page, 'From your employer').first()).toBeVisible();
});

test.describe('with JavaScript off', () => {
  test.use({ javaScriptEnabled: false });

  test('guessing is paused, with a message that says for how long', async ({ page }) => {
    await page.goto('/sign-in');
    for (let tries = 0; tries < 11; tries++) await typeSignIn(page, 'nobody@example.com', 'a guess');
    await expect(errorSummary(page)).toContainText('Try again in 15 minutes');
  });
});

test('unsigned webhooks are refused and never redirected, and no page has a second address', async ({ request }) => {
  const post = async (path: string) => (await request.post(path, { data: '{}', maxRedirects: 0 })).status();
  expect([await post('/api/stripe/webhook'), await post('/api/ivr/voice')]).toEqual([400, 403]);
  for (const path of ['/en', '/en/sign-in', '/es/es', '/es/api/health', '/es/sandbox']) {
    expect((await request.get(path, { maxRedirects: 0 })).status(), path).toBe(404);
  }
});

test('a second sandbox, behind a proxy that hides its host, does not sign the first out', async ({ page }) => {
  let upstream = '';
  const proxy = createServer((req, res) => {
    const headers = { ...req.headers, host: new URL(upstream).host, 'x-forwarded-proto': 'https' };
    req.pipe(
      forward(upstream + req.url, { method: req.method, headers }, (answer) =>
        answer.pipe(res.writeHead(answer.statusCode!, answer.headers)),
      ),
    );
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const publicUrl = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const second = await startProduct(await copyOfDemo(), { OPENSDU_URL: publicUrl });
  upstream = second.url;
  try {
    await signInAs(page, 'Marcus');
    await page.goto(`${publicUrl}/sign-in`);
    await typeSignIn(page, 'dana@example.com');
    await expect(title(page)).toHaveText('Hello, Dana');
    await expect(page).toHaveURL(`${publicUrl}/account`);
    await page.goto('/account');
    await expect(title(page)).toHaveText('Hello, Marcus');
  } finally {
    proxy.close().closeAllConnections();
    await second.stop();
  }
});

test('a parent’s pages carry little JavaScript', async ({ page, request }) => {
  const EMPTY_NEXT_PAGE = 137_000;
  await signInAs(page, 'Marcus');
  for (const path of ['/', '/account', '/account/pay']) {
    await page.goto(path);
    const scripts = await page
      .locator('script[src]:not([nomodule])')
      .evaluateAll((all) => all.map((each) => each.getAttribute('src')!));
    let bytes = 0;
    for (const script of new Set(scripts)) bytes += gzipSync(await (await request.get(script)).body()).length;
    expect(bytes, path).toBeGreaterThan(0);
    expect(bytes, path).toBeLessThan(EMPTY_NEXT_PAGE + 20_000);
  }
});

test('the phone speaks each answer in its own language, and loses no key', async ({ page }) => {
  await page.addInitScript(() => {
    const spoken: string[] = [];
    const speak = ({ lang, text }: SpeechSynthesisUtterance) => spoken.push(`${lang} ${text}`);
    Object.defineProperties(window, { spoken: { value: spoken }, speechSynthesis: { value: { speak, cancel() {} } } });
  });
  const spoken = () => page.evaluate(() => Reflect.get(window, 'spoken').join('\n'));
  await page.goto('/sandbox/phone');
  await button(page, 'Call').click();
  await page.getByLabel('Speak aloud').check();
  await expect.poll(spoken).toMatch(/en-US For English.*\nes-\w+ Para español/);
  for (const key of '2410') await page.getByRole('button', { name: key, exact: true }).click();
  // The line takes these for the start of a PIN.
  await expect(page.getByRole('status')).toHaveText('•••');
  await expect.poll(spoken).toMatch(/es-\w+ Si llama desde/);
});

test('a double click moves the calendar once', async ({ page, context }) => {
  const second = await context.newPage();
  await second.goto('/sandbox');
  await page.goto('/sandbox');
  for (const tab of [page, second]) {
    await button(tab, 'Evening of Tuesday, December 22').dblclick();
    await expect(button(tab, 'Evening of Wednesday, December 23')).toBeVisible();
  }
});
