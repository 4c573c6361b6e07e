import { join } from 'node:path';
import { expect, test, type Page } from '@playwright/test';
import { THOROUGH } from '@/test/support/thorough';
import { routeOf } from './built-pages';
import { atWidth, axeFaults, keyboardFaults, NARROWEST, printFaults, reflowFaults } from './page-checks';

export { NARROWEST };

/**
 * Checks the page as it stands, and in a thorough run also at the narrowest width, by keyboard and in print. With
 * OPENSDU_SCREENSHOTS set to a folder, pictures it at two widths.
 */
export async function audit(page: Page, name: string, { withAxe = true } = {}): Promise<void> {
  const language = /^\/es(\/|$)/.test(new URL(page.url()).pathname) ? 'es' : 'en';
  const label = `${name}-${language}`;
  const faults = [...(withAxe ? await axeFaults(page) : []), ...(await reflowFaults(page))];
  if (THOROUGH) {
    faults.push(...(await atWidth(page, NARROWEST.width, () => reflowFaults(page))));
    faults.push(...(await keyboardFaults(page)), ...(await printFaults(page)));
    if (withAxe) test.info().annotations.push({ type: 'audited', description: `${language} ${routeOf(page.url())}` });
  }
  const seen = await page.evaluate(() => ({
    lang: document.documentElement.lang,
    saysSandbox: /Sandbox\.|Sitio de prueba\./.test(document.body.innerText),
  }));
  expect.soft({ faults, ...seen }, label).toEqual({ faults: [], lang: language, saysSandbox: true });

  const folder = process.env.OPENSDU_SCREENSHOTS;
  if (!folder) return;
  await page.bringToFront();
  for (const width of [360, 1280]) {
    await atWidth(page, width, () => page.screenshot({ path: join(folder, `${label}-${width}.png`), fullPage: true }));
  }
}

/**
 * Checks an English page, and in a second tab the Spanish one to which its language switch leads. That has the same
 * markup with longer words, so it always must fit the screen, and meets axe only in a thorough run.
 */
export async function auditBoth(page: Page, name: string): Promise<void> {
  const spanish = await page.getByRole('link', { name: 'Español' }).getAttribute('href');
  const tab = page.context().pages()[1] ?? (await page.context().newPage());
  const english = audit(page, name);
  // Chromium garbles the picture of a tab while another is being pictured.
  if (process.env.OPENSDU_SCREENSHOTS) await english;
  await Promise.all([english, tab.goto(spanish!).then(() => audit(tab, name, { withAxe: THOROUGH }))]);
}
