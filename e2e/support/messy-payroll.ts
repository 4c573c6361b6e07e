import { expect, type Page } from '@playwright/test';
import { button, main } from './steps';

/** From the Remit page, uploads the sandbox's messy payroll file and answers its questions, as far as the rows to fix. */
export async function uploadMessyPayroll(page: Page, path: string): Promise<void> {
  await page.getByLabel('Payroll file').setInputFiles(path);
  await button(page, 'Upload and check').click();
  await page.getByLabel('Case number: which column').selectOption('2');
  await button(page, 'Continue').click();
  await expect(main(page)).toContainText('What is the pay date?');
  await button(page, 'Continue').click();
  await expect(main(page)).toContainText('fixing');
}
