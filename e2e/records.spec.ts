import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { extractText } from '@/test/support/pdf';
import { DEMO_PASSWORD } from '../lib/sandbox/demo/cast';
import { ORDERS } from '../lib/sandbox/demo/world';
import { auditBoth, NARROWEST } from './support/audit';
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

test.use({ viewport: NARROWEST });

/** With OPENSDU_SCREENSHOTS set to a folder, the file is kept there. */
async function download(page: Page, from: Locator): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent('download'), from.click()]);
  const folder = process.env.OPENSDU_SCREENSHOTS;
  if (folder) await file.saveAs(join(folder, file.suggestedFilename()));
  return readFile(await file.path());
}

async function pdfText(bytes: Buffer): Promise<string> {
  return (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');
}

async function sendRequest(page: Page, amount: string, details = ''): Promise<void> {
  await page.getByLabel('When did you pay?').fill('2026-12-14');
  await page.getByLabel('How did you pay?').selectOption('Money order');
  await page.getByLabel('How much?').fill(amount);
  if (details) await page.getByLabel('Anything that would help').fill(details);
  await button(page, 'Send request').click();
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('history is paged and filtered, and its CSV has every page', async ({ page, product }) => {
    const rows = Array.from(
      { length: 25 },
      (_, index) => `=X${index},8104210377,DR2104551,2025-03-01,receipt,1.00,IRSO,,,`,
    );
    const path = join(product.home, 'activity.csv');
    await writeFile(
      path,
      [
        'reference,case_number,order_number,date,kind,amount,source,hold_code,expected_release,refers_to',
        ...rows,
        '',
      ].join('\n'),
    );
    expect(await product.command('import', path)).toMatchObject({ files: [{ kind: 'activity', status: 'loaded' }] });

    await signInAs(page, 'Marcus');
    await link(page, 'See all').click();
    await expect(link(page, /\$\d/)).toHaveCount(20);
    await page.getByText('Filter payments').click();
    await page.getByLabel('Kind').selectOption('Reported by the state');
    await page.getByLabel('To', { exact: true }).fill('2026-10-31');
    await button(page, 'Show payments').click();
    await expect(link(page, /\$\d/).first()).toBeInViewport();
    await link(page, 'Older').click();
    await expect(main(page)).toContainText('21 to 26 of 26');

    const csv = parse<Record<string, string>>(await download(page, link(page, 'Download as CSV')), {
      columns: true,
      bom: true,
    });
    expect(csv).toHaveLength(26);
    expect(csv.at(-1)).toMatchObject({
      Date: '2025-03-01',
      Amount: '1.00',
      'State receipt number': expect.stringMatching(/^'=X/),
    });
  });

  test('statements, bills and receipts download, and only for their owner', async ({ page }) => {
    await signInAs(page, 'Marcus');
    const billLink = link(page, 'Bill and coupon for December').first();
    const billPath = (await billLink.getAttribute('href'))!;
    expect(await pdfText(await download(page, billLink))).toMatch(
      /Left to pay \$412\.50.*\/pay.*Code.* \w{4}-\w{4}.*Payment coupon.*1 COURTHOUSE SQ.*Page 1 of 1/,
    );
    await link(page, 'Card ending in 4242').click();
    const receiptLink = page.locator('a[href$="/receipt.pdf"]');
    const receiptPath = (await receiptLink.getAttribute('href'))!;
    const receipt = await download(page, receiptLink);
    expect(await pdfText(receipt)).toMatch(/Payment receipt.*Marcus Reed.*Card fee \$14\.57 Total \$662\.07/);

    await page.goto('/account/statements');
    const year = await pdfText(await download(page, link(page, 'Statement for 2026')));
    // Three payments of $647.50, and $180.00 less $45.00 that the state reports.
    expect(year).toMatch(/Total paid in this period \$2,077\.50.*official record.*Total \$2,077\.50/);
    expect(year).not.toMatch(/4242|4417|Maple Ave/);

    await page.goto('/es/account/statements');
    await page.getByLabel('Qué orden').selectOption('Orden DR2104551');
    await button(page, 'Mostrar estados de cuenta').click();
    const month = await pdfText(await download(page, link(page, 'Estado de cuenta de noviembre de 2026')));
    expect(month).toMatch(/Total pagado en este período \$392\.50.*Página 1 de/);
    expect(month).not.toMatch(/JU2144678|Nuestros registros/);

    await signInAs(page, 'Dana');
    await page.goto('/account/statements');
    const hers = await pdfText(await download(page, link(page, 'Statement for 2026')));
    expect(hers).toContain('Our records of these orders begin in September 2026.');
    for (const path of [
      billPath,
      receiptPath,
      `/account/statements/2026.pdf?order=${billPath.split('/')[3]}`,
      '/account/activity/1',
    ]) {
      expect((await page.request.get(path)).status(), path).toBe(404);
    }
  });

  test('a missing payment is asked about, and answered', async ({ page, product }) => {
    await signInAs(page, 'Dana');
    await link(page, 'I paid and it is missing').click();
    await expect(link(page, '$260.00')).toHaveCount(1);
    await link(page, 'It is not here').click();
    await sendRequest(page, 'a lot', 'With 4242 4242 4242 4242');
    await expect(errorSummary(page)).toContainText('Enter the amount');
    await expect(page.getByLabel('Anything that would help')).toHaveValue('With ••••4242');
    await sendRequest(page, '260');
    await expect(title(page)).toHaveText('We are looking for your payment');

    const { items } = await product.command<{ items: { id: number }[] }>('work', 'list', '--kind', 'missing-payment');
    await product.command('work', 'close', String(items[0].id), 'It came today, and will post tonight.');
    await page.reload();
    await expect(main(page)).toContainText('It came today, and will post tonight.');
    await openMessage(page, 'We answered your request');
  });
});

test('the records’ pages are accessible in both languages', async ({ page }) => {
  await signInAs(page, 'Marcus');
  await auditBoth(page, 'records-overview');
  await link(page, 'See all').click();
  await page.getByText('Show as a table').click();
  await expect(page.getByRole('row', { name: /November 2026/ })).toContainText('$622.50$602.50');
  await auditBoth(page, 'records-history');
  await link(page, 'Adjustment').click();
  await expect(link(page, '$180.00')).toBeVisible();
  await auditBoth(page, 'records-adjustment');
  for (const [name, path] of [
    ['no-match', 'payments?status=came-back&from=soon'],
    ['statements', 'statements'],
    ['bills', 'bills'],
    ['likely', 'requests/new'],
    ['request-form', 'requests/new/details'],
  ]) {
    await page.goto(`/account/${path}`);
    await auditBoth(page, `records-${name}`);
  }
  await sendRequest(page, '125.50', 'Money order 2201934, mailed from the post office');
  await expect(title(page)).toHaveText('We are looking for your payment');
  await auditBoth(page, 'records-request');
  await link(page, 'All your requests').click();
  await auditBoth(page, 'records-requests');
});

test('a new address waits for the state, which confirms it', async ({ page, product }) => {
  await signInAs(page, 'Terrell');
  await page.goto('/account/address');
  await page.getByLabel('Street address').fill('77 Heron Way');
  await page.getByLabel('City').fill('Alder');
  await page.getByLabel('State', { exact: true }).fill('OH');
  await button(page, 'Send to the state').click();
  await expect(errorSummary(page)).toContainText('Enter a ZIP code');
  await page.getByLabel('ZIP code').fill('43004');
  await page.locator('#password').fill(DEMO_PASSWORD);
  await button(page, 'Send to the state').click();
  await expect(main(page)).toContainText('Waiting for the state to confirm');
  await auditBoth(page, 'records-address');
  await openMessage(page, 'A change of address was requested');

  await moveOn(page);
  await signInAs(page, 'Terrell');
  await awaitOn(page, '/account/address', page.getByRole('heading', { name: 'The state confirmed your new address' }));
  await expect(main(page)).toContainText('77 HERON WAY');
  expect(await product.outbox('address-changes-')).toHaveLength(1);
  await expectBooksToAgree(product);
});

test('a receiving parent sees their case, and nothing of the other parent', async ({ page, product }) => {
  const { payeeId, caseNumber, payer } = ORDERS[0];
  const { email, password } = await product.command('parent', 'sign-in', payeeId, 'payee@example.com');
  await page.goto('/sign-in');
  await page.locator('[name=email]').fill(email);
  await page.locator('[name=password]').fill(password);
  await button(main(page), 'Sign in').click();
  await expect(main(page)).toContainText(`Support that you receiveCase ${caseNumber}`);
  await expect(main(page)).not.toContainText(payer.lastName);
  await auditBoth(page, 'records-receiving');
});
