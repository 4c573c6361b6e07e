/** The README's tour, step by step. Each name that the README gives in italics is found on a page. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatConfirmation } from '@/lib/base/identifiers';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { uploadMessyPayroll } from './support/messy-payroll';
import { button, confirmationOf, expectBooksToAgree, link, main, openCardPage, title, WAYS } from './support/steps';
import { expect, test } from './support/test';

const README = readFileSync(join(PACKAGE_ROOT, 'README.md'), 'utf8');

test('the tour can be followed as the README gives it', async ({ page, product }) => {
  const names = [...README.matchAll(/(?<=\s)_([^_]+)_/g)].map(([, name]) => name.replace(/\s+/g, ' '));
  /** The next name in the README. */
  const named = (): string => names.shift()!;
  async function fromSandbox(control: typeof button): Promise<void> {
    await page.goto('/sandbox');
    await control(page, named()).first().click();
  }

  const confirmation = await test.step('pay a bill', async () => {
    await fromSandbox(button);
    await expect(title(page)).toContainText('Marcus');
    await link(main(page), named()).first().click();
    await page.getByRole('radio', { name: WAYS.card }).check();
    await button(page, 'Continue').click();
    await openCardPage(page);
    await button(page, named()).click();
    await expect(main(page)).toContainText('The state will credit it on');
    return confirmationOf(page);
  });

  await test.step('hear it', async () => {
    await fromSandbox(link);
    await button(page, /^Call \(/).click();
    await page.getByRole('button', { name: '1', exact: true }).click();
    await expect(page.getByRole('log')).toContainText('PIN');
    await button(page, 'Key in Marcus’s PIN').click();
    await expect(page.getByRole('log')).toContainText('622 dollars and 50 cents');
    await page.getByRole('button', { name: '0', exact: true }).click();
    await expect(page.getByRole('log')).toContainText(/in line/);
  });

  await test.step('take the call', async () => {
    await fromSandbox(button);
    await button(page, named()).click();
    await expect(title(page)).toHaveText('Marcus Reed');
    await expect(main(page)).toContainText('We received your $636.51 payment');
  });

  await test.step('close the day', async () => {
    await fromSandbox(button);
    await expect(page.getByRole('heading', { name: 'What happened' })).toBeVisible();
    await link(page, named()).first().click();
    await link(page, 'posting-20261221').click();
    await expect(page.getByRole('row', { name: formatConfirmation(confirmation) })).toHaveCount(2);
    await fromSandbox(button);
    await expect(title(page)).toContainText('Marcus');
    await expect(main(page).locator(`li:has(a[href$="${confirmation}"])`)).toContainText(named());
  });

  await test.step('remit a payroll', async () => {
    const path = test.info().outputPath('payroll.csv');
    const [sample] = await Promise.all([page.waitForEvent('download'), fromSandbox(link)]);
    await sample.saveAs(path);
    await fromSandbox(button);
    await link(page, 'Juniper Millworks').click();
    await link(page, named()).first().click();
    await uploadMessyPayroll(page, path);
  });

  await test.step('receive support', async () => {
    await fromSandbox(button);
    await expect(main(page)).toContainText(/Last payment.*holding/is);
  });

  await test.step('prove the books', () => expectBooksToAgree(product));
  expect(names).toEqual([]);
});
