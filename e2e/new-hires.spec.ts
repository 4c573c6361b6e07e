import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { audit, auditBoth, NARROWEST } from './support/audit';
import { button, errorSummary, expectBooksToAgree, link, main, title } from './support/steps';
import { expect, test } from './support/test';

const SAMPLE = await readFile(new URL('../test/fixtures/new-hires/new-hires.csv', import.meta.url), 'utf8');
const BAD_ZIP = 'Cal,,Sato,300-00-7009,,4 Example St,,Sampleton,Ohio,43OO,12/18/2026\n';

async function upload(page: Page, content: string): Promise<void> {
  const file = { name: 'hires.csv', mimeType: 'text/csv', buffer: Buffer.from(content) };
  await page.getByLabel('File of new hires').setInputFiles(file);
  await button(page, 'Upload and check').click();
}

test.use({ viewport: NARROWEST });

test('an employer uploads and types its hires, and each reaches the 801-byte file once', async ({ page, product }) => {
  await page.goto('/sandbox');
  await button(page, 'Sign in as Rosa').click();
  await link(page, 'Juniper Millworks').click();
  await expect(title(page)).toHaveText('Hello, Rosa Calloway');
  const list = `${new URL(page.url()).pathname}/new-hires`;

  await test.step('upload a list, say which column is which, mend a row, and report it', async () => {
    await page.goto(list);
    await upload(page, SAMPLE.replace('Hire Date', 'Joined') + BAD_ZIP);
    await page.getByLabel('Hire date: which column is it?').selectOption({ label: 'Joined (2026-12-14)' });
    await button(page, 'Continue').click();
    await expect(main(page)).toContainText('3 people are ready to report');
    await expect(page.getByRole('row', { name: /Zhang/ })).toContainText('Hired more than 20 days ago');
    await expect(page.getByRole('row', { name: /Sato/ })).toContainText('Enter a ZIP code of 5 or 9 digits');
    expect(await page.content()).not.toMatch(/300-?00-?700/);
    await audit(page, 'new-hires-upload');

    await link(page, 'Edit Line 5').click();
    await expect(title(page)).toHaveText('Edit line 5');
    await auditBoth(page, 'new-hires-row');
    await page.getByLabel('ZIP code').fill('43004');
    await button(page, 'Save this row').click();
    await expect(page.getByLabel('Business street address')).not.toBeEmpty();
    await button(page, 'Report 4 hires').click();
    await expect(page.getByText('Waiting to be sent')).toHaveCount(4);
    await audit(page, 'new-hires');
  });

  await test.step('the same list again is all repeats', async () => {
    await upload(page, SAMPLE);
    await expect(main(page)).toContainText('3 rows are repeats');
    await button(page, 'Discard this upload').click();
    await expect(title(page)).toHaveText('New hires');
  });

  await test.step('type a late one in Spanish', async () => {
    await page.goto(`/es${list}/add`);
    const typed = {
      firstName: 'Inés',
      lastName: 'Ibáñez',
      ssn: '300 00 701',
      line1: '7 Example Rd',
      city: 'Alder',
      state: 'oh',
      zip: '43004',
      hiredOn: '2026-10-05',
    };
    for (const [name, value] of Object.entries(typed)) await page.locator(`#${name}`).fill(value);
    await button(page, 'Reportar esta contratación').click();
    await expect(errorSummary(page).getByRole('listitem')).toHaveText([
      'Escriba los 9 dígitos del número de Seguro Social',
    ]);
    await audit(page, 'new-hires-form');
    await page.locator('#ssn').fill('300 00 7010');
    await button(page, 'Reportar esta contratación').click();
    await expect(main(page)).toContainText('Llega tarde: el plazo es de 20 días');
  });

  await test.step('close the day, and find them in the file', async () => {
    await product.command('close-day');
    const [file, ...others] = await product.outbox('new-hires-');
    expect([file.name, ...others]).toEqual(['new-hires-20261221.dat']);
    expect(file.records.map((record) => record.length)).toEqual(Array(7).fill(801));
    expect(file.records.map((record) => record.slice(0, 73).trimEnd().replace(/ +/g, ' '))).toEqual([
      expect.stringMatching(/^H439 W4 0120261221\d{6}$/),
      'W4300007001JOSE ANGEL MUNOZ-PENA',
      'W4030007002ERIN OBRIEN',
      'W4300007003WEI ZHANG',
      'W4300007009CAL SATO',
      'W4300007010INES IBANEZ',
      'T400000000007',
    ]);
    expect(file.records[1].slice(279, 355)).toMatch(/^20261214 {2}\d{9} {12}JUNIPER MILLWORKS +$/);
    await page.goto(list);
    await expect(page.getByText('Sent Dec 21, 2026')).toHaveCount(5);
    await expectBooksToAgree(product);
  });
});
