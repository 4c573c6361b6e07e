/** Takes the README's pictures of the demo, into docs/images. */
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { uploadMessyPayroll } from '../support/messy-payroll';
import { phoneOf } from '../support/phone';
import { workAs } from '../support/staff';
import { button, confirmationOf, link, signInAs, title } from '../support/steps';
import { expect, test } from '../support/test';

const PHONE = { width: 360, height: 700 };
const DESK = { width: 1200, height: 860 };

async function screenOf(page: Page): Promise<Buffer> {
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.fonts.ready);
  return page.screenshot({ animations: 'disabled' });
}

/** Frames the screens side by side. */
async function save(page: Page, name: string, screens: Buffer[]): Promise<void> {
  const { width } = page.viewportSize()!;
  const sheet = await page.context().newPage();
  await sheet.setContent(`
    <style>
      div { display: flex; gap: 24px; width: max-content; padding: 24px; background: #e8edf2 }
      img { width: ${width}px; border-radius: 16px; box-shadow: 0 0 0 1px #c3ccd6 }
    </style>
    <div>${screens.map((screen) => `<img src="data:image/png;base64,${screen.toString('base64')}">`).join('')}</div>`);
  await sheet.locator('div').screenshot({ path: join(PACKAGE_ROOT, 'docs', 'images', `${name}.png`) });
}

test.use({ viewport: DESK });

test('console', async ({ page, product }) => {
  const phone = await phoneOf(product);
  await (await phone.call('+17405550101')).give('1', DEMO_PIN, '0');
  await workAs(page, 'agent');
  await button(page, 'Take the next call').click();
  await expect(title(page)).toHaveText('Marcus Reed');
  await save(page, 'console', [await screenOf(page)]);
  await phone.close();
});

test('payroll', async ({ page }) => {
  const path = test.info().outputPath('payroll.csv');
  await page.goto('/sandbox');
  const [sample] = await Promise.all([
    page.waitForEvent('download'),
    page.locator('a[href^="/sandbox/sample-payroll"]').first().click(),
  ]);
  await sample.saveAs(path);
  await button(page, 'Sign in as Rosa').click();
  await link(page, 'Juniper Millworks').click();
  await expect(title(page)).toContainText('Rosa');
  await page.goto(`${page.url()}/remit`);
  await uploadMessyPayroll(page, path);
  await title(page).evaluate((heading) => window.scrollBy(0, heading.getBoundingClientRect().top - 32));
  await save(page, 'payroll', [await screenOf(page)]);
});

test('phones', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await signInAs(page, 'Marcus');
  const bill = await screenOf(page);
  await link(page, 'Pay $622.50').click();
  await button(page, 'Continue').click();
  await expect(title(page)).toHaveText('Review your payment');
  const review = await screenOf(page);
  await button(page, 'Agree and pay').click();
  await confirmationOf(page);
  const paid = await screenOf(page);

  await page.goto('/sandbox');
  await button(page, 'Sign in as Elena').click();
  await expect(title(page)).toContainText('Elena');
  await page.goto('/es/account');
  await save(page, 'phones', [bill, review, paid, await screenOf(page)]);
});
