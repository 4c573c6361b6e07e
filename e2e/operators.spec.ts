import { readFile } from 'node:fs/promises';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { batch, entry, nacha } from '@/test/support/bank-files';
import { audit } from './support/audit';
import { workAs } from './support/staff';
import { awaitOn, button, errorSummary, expectBooksToAgree, link, main, title } from './support/steps';
import { expect, test } from './support/test';

test('a supervisor loads a file, splits its money, closes the day and reads the reports', async ({ page, product }) => {
  const says = (words: string | RegExp) => expect(main(page)).toContainText(words);
  async function upload(buffer: Buffer): Promise<void> {
    await page.goto('/staff/today');
    await page.getByLabel('File from the state').setInputFiles({ name: 'credits.ach', mimeType: 'text/plain', buffer });
    await button(page, 'Upload and load').click();
    await expect(title(page)).toHaveText('What came of the file');
  }
  await workAs(page, 'supervisor');

  await test.step('a file that is cut short has an error report, and the whole one loads', async () => {
    const credits = await nacha('2026-12-21', batch([entry(12_345)]));
    await upload(credits.subarray(0, 285));
    await says('nothing in it was loaded');
    await audit(page, 'staff-import-report');
    await upload(credits);
    await says('The whole file was loaded');
  });

  await test.step('its unidentified money is taken, noted and split', async () => {
    await page.goto('/staff/work');
    await audit(page, 'staff-work');
    await link(page.getByRole('row', { name: '$123.45' }), /^Unidentified money/).click();
    await button(page, 'Take it').click();
    await says('The item has a new owner');
    await page.getByLabel('New note').fill('Payroll says <b>two</b> orders.');
    await button(page, 'Add the note').click();
    await says('Payroll says <b>two</b> orders.');
    await page.getByText('Split it between orders').click();
    for (const [index, amount] of ['100', '23.54'].entries()) {
      await page.getByLabel(`Case ${index + 1}`).fill(ORDERS[index].caseNumber);
      await page.getByLabel(`Order ${index + 1}`).fill(ORDERS[index].orderNumber);
      await page.getByLabel(`Amount ${index + 1}`).fill(amount);
    }
    await button(page, 'Review the split').click();
    await expect(errorSummary(page)).toContainText('must come to $123.45');
    await audit(page, 'staff-work-item');
    await page.getByLabel('Amount 2').fill('23.45');
    await button(page, 'Review the split').click();
    await expect(title(page)).toHaveText('Review the posting');
    await says('Marcus Reed');
    await audit(page, 'staff-work-review');
    await button(page, 'Post $123.45').click();
    await says('Resolved by Sonia Park');
  });

  await test.step('a block is placed and lifted', async () => {
    await page.goto('/staff/blocks?on=case');
    await page.getByLabel('Case number').fill(ORDERS[2].caseNumber);
    await page.getByRole('radio', { name: /^Hold/ }).check();
    await page.getByLabel('Reason').fill('The county asked.');
    await button(page, 'Place it').click();
    await says('It is in force');
    await audit(page, 'staff-blocks');
    await button(page, /^Lift from case/).click();
    await says('It is lifted');
  });

  await test.step('the day closes with what the preview showed, and its file can go again', async () => {
    await page.goto('/staff/today');
    await says(/Time to the cut-off\s*[56] h/);
    await page.getByLabel('In English').fill('The office is closed for snow.');
    await page.getByLabel('In Spanish').fill('La oficina está cerrada por nieve.');
    await button(page, 'Put the message up').click();
    await says('On now');
    await audit(page, 'staff-today');
    const [previewed] = /(?<=Ready to post)\$[\d,]+\.\d\d/.exec((await main(page).textContent())!)!;
    await page.getByLabel('Money that comes later').check();
    await button(page, 'Close 2026-12-21').click();
    await says('Money that comes now belongs to 2026-12-22');
    await link(page, 'posting-20261221.dat').click();
    await expect(title(page)).toHaveText('posting-20261221.dat');
    await says(previewed);
    await expect(async () => {
      await page.reload();
      expect(await page.getByText('The state wants it again').count()).toBe(1);
    }).toPass();
    await page.getByText('The state wants it again').click();
    await audit(page, 'staff-file');
    await page.getByLabel('Who asked for it').fill('The state lost it.');
    await page.getByLabel('The state has confirmed').check();
    await button(page, 'Deliver the file again').click();
    await says('The file is being sent again');
    await page.goto('/staff/files');
    await audit(page, 'staff-files');
    await expectBooksToAgree(product);
  });

  await test.step('an ACH file that the bank rejects is held, until the bank runs it after all', async () => {
    const hold = page.getByText('The bank rejected the whole file');
    await awaitOn(page, '/staff/files/sent/ach-20261221.ach', hold);
    await hold.click();
    await page.getByLabel('Who at the bank').fill('Operations desk: over our daily limit');
    await button(page, 'Hold the file').click();
    await says(/The file is held.*In doubt.*over our daily limit/);
    await audit(page, 'staff-file-held');
    await page.goto('/staff/today');
    await link(page, 'Delivery in doubt').click();
    await page.getByRole('radio', { name: /^They have it/ }).check();
    await button(page, 'Record their answer').click();
    await says('The file is recorded as delivered.');
  });

  await test.step('every report opens, exports, and counts a verdict', async () => {
    await page.goto('/staff/reports');
    await audit(page, 'staff-reports');
    await link(page, /^Collections/).click();
    await expect(title(page)).toHaveText('Collections');
    await audit(page, 'staff-collections');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      link(page, /^Download CSV.*By county/).click(),
    ]);
    expect(await readFile(await download.path(), 'utf8')).toMatch(/^\ufeffCounty,Lines,Amount \(\$\),Share \(%\)\n\w/);
    for (const name of ['Two-day rule', 'Research aging', 'Return rates', 'Disbursements', 'Calls', 'Quality review']) {
      await link(page.getByRole('navigation', { name: 'Reports' }), name).click();
      await expect(title(page)).toHaveText(name);
    }
    await page.getByLabel('To', { exact: true }).fill('2026-12-18');
    await button(page, 'Show').click();
    await expect(page).toHaveURL(/to=2026-12-18/);
    await page.getByLabel('Lines to draw').fill('3');
    await button(page, 'Draw at random').click();
    await button(page, /^Right/)
      .first()
      .click();
    await says('1 of 1 reviewed');
    await audit(page, 'staff-quality');
  });
});
