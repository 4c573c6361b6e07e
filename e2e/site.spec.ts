import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { PEOPLE } from '@/lib/sandbox/demo/world';
import { DEMO_PARENTS } from '@/lib/sandbox/demo/cast';
import { audit } from './support/audit';
import { alterDatabase } from './support/database';
import { entriesOfBuild, visitorOf } from './support/http';
import { searchForLeaks } from './support/leaks';
import { copyOfDemo } from './support/load-demo';
import { startProduct } from './support/product';
import { button, errorSummary, link, main, openCardPage, signInAs, title, WAYS } from './support/steps';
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

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? 'on' : 'off'}, the policy`, () => {
    test.use({ javaScriptEnabled });

    test('lets the stand-in pages work, and a form that is too large is told the cure', async ({ page, product }) => {
      expect((await page.goto('/es/pay/track/nothing'))!.status()).toBe(404);
      await expect(page.locator('html')).toHaveCSS('--accent', '#1b4f9c');
      await alterDatabase(product, 'alter table counties rename to lost_on_purpose');
      const failed = await page.goto('/help/counties');
      await alterDatabase(product, 'alter table lost_on_purpose rename to counties');
      expect(failed!.status()).toBe(500);
      await expect(title(page)).toHaveText('Something went wrong');

      await page.goto('/sign-in');
      await typeSignIn(page, 'marcus@example.com', 'long '.repeat(60_000));
      await expect(title(page)).toHaveText('That was too much to send');
      await expect(main(page)).toContainText(/took no money.*shorten anything long/);
      if (javaScriptEnabled) await audit(page, 'too-large');
    });

    test('lets a form lead to a card page at another origin', async ({ page, product }) => {
      // A browser at a name that is not plain loopback is sent to the card page at the public address.
      const elsewhere = product.url.replace('127.0.0.1', 'other.localhost');
      await page.goto(`${elsewhere}/sandbox`);
      await button(page, 'Sign in as Marcus').click();
      await expect(title(page)).toContainText('Marcus');
      await page.goto(`${elsewhere}/account/pay`);
      await page.getByRole('radio', { name: WAYS.card }).first().check();
      await button(page, 'Continue').click();
      await openCardPage(page);
      expect(new URL(page.url()).hostname).toBe('localhost');
    });

    test('blocks what is put into a page, and the tests hear of it', async ({ page, product, watch }) => {
      const planted = `<p id="planted" style="display:none">.</p><script>document.title = 'ran'</script>
        <form action="${product.url.replace('127.0.0.1', 'other.localhost')}"><button>Leave</button></form></body>`;
      await page.route('**/privacy', async (route) => {
        const response = await route.fetch();
        await route.fulfill({ response, body: (await response.text()).replace('</body>', planted) });
      });
      await page.goto('/privacy');
      await expect(page.locator('#planted')).toBeVisible();
      await expect(page).not.toHaveTitle('ran');
      await button(page, 'Leave').click({ noWaitAfter: true });
      await expect.poll(() => watch.violations.join()).toMatch(/style-src[^]*form-action/);
      watch.violations.length = 0;
    });
  });
}

test('a forged address does not escape a limit, and a count that another node made holds here', async ({
  page,
  product,
}) => {
  const { actionId, path } = entriesOfBuild().find(({ key }) => key === '/reset-password#askForLink')!;
  const statuses = [];
  for (let index = 0; index < 3; index++) {
    const forged = { 'x-forwarded-for': `198.51.100.${index}`, 'x-opensdu-peer': `198.51.100.${index}` };
    const visitor = visitorOf(product.url, forged);
    statuses.push((await visitor.act(actionId!, path, { email: `nobody\0${index}@example.com` })).status);
    if (index === 0)
      await alterDatabase(product, "update rate_limits set points = 99 where key like 'reset-from-address%'");
  }
  expect(statuses).toEqual([303, 303, 200]);

  await signInAs(page, 'Marcus');
  expect((await page.request.get('/account/statements/2026.pdf')).headers()['content-type']).toBe('application/pdf');
  await alterDatabase(product, "update rate_limits set points = 1000 where key like 'papers-for-user%'");
  await page.goto('/es/account/statements/2026.pdf');
  await expect(title(page)).toHaveText('Ha hecho esto demasiadas veces');
});

test('the search that follows every spec finds a secret wherever it is planted', async ({ page, product, watch }) => {
  const planted = '300004821';
  await page.goto('/help?for=300-00-4821');
  // Next logs the origin of a form that it will not take.
  const { actionId, path } = entriesOfBuild().find(({ key }) => key === '/sign-in#signInAction')!;
  const headers = { 'sec-fetch-site': 'same-origin', origin: `https://${planted}.example` };
  await visitorOf(product.url, headers).call(actionId!, path);
  await alterDatabase(
    product,
    `select graphile_worker.remove_job((graphile_worker.add_job('none', '{"ssn": "${planted}"}', job_key => 'a')).key);
    create table planted as select 'SSN ${planted}'::bytea as sealed;
    insert into sandbox.stripe_objects (id, kind, body) values ('a', 'none', '{"metadata": {"ssn": "300 00 4821"}}')`,
  );
  await expect(alterDatabase(product, `select 'x${planted}'::integer`)).rejects.toThrow('invalid input');

  const { leaks, sought } = await searchForLeaks(product, { ...watch.trail, typed: new Set([planted]) });
  const places = [
    'the server’s log',
    'Postgres’s log',
    'a job',
    'a URL',
    'planted.sealed',
    'sandbox.stripe_objects.body',
  ];
  expect(leaks.sort()).toEqual(places.map((place) => `${place} shows ${planted}`).sort());
  const known = [...PEOPLE.map(({ ssn }) => ssn!), DEMO_PARENTS[0].account!.accountNumber];
  expect(known.filter((secret) => !sought.has(secret))).toEqual([]);
});

test('unsigned webhooks are refused and never redirected, and no page has a second address', async ({ request }) => {
  const post = async (path: string) => (await request.post(path, { data: '{}', maxRedirects: 0 })).status();
  expect([await post('/api/stripe/webhook'), await post('/api/ivr/voice')]).toEqual([400, 403]);
  for (const path of ['/en', '/en/sign-in', '/es/es', '/es/api/health', '/es/sandbox']) {
    expect((await request.get(path, { maxRedirects: 0 })).status(), path).toBe(404);
  }
});

test('a second sandbox, behind a proxy that hides its host, does not sign the first out @thorough', async ({
  page,
}) => {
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

test('a double click moves the calendar once @thorough', async ({ page, context }) => {
  const second = await context.newPage();
  await second.goto('/sandbox');
  await page.goto('/sandbox');
  for (const tab of [page, second]) {
    await button(tab, 'Evening of Tuesday, December 22').dblclick();
    await expect(button(tab, 'Evening of Wednesday, December 23')).toBeVisible();
  }
});
