import { expect, type Page } from '@playwright/test';
import { button, title } from './steps';

export const STAFF = {
  agent: 'Alma Ortiz',
  researcher: 'Ravi Menon',
  supervisor: 'Sonia Park',
  'second-supervisor': 'Simon Adeyemi',
  accountant: 'Bea Lindqvist',
  'county-worker': 'Colin Marsh',
  administrator: 'Ada Novak',
  auditor: 'Otis Grant',
};

/** Ends on the console's first page. Whoever was signed in is signed out. */
export async function workAs(page: Page, who: keyof typeof STAFF): Promise<void> {
  await page.goto('/sandbox');
  await button(page, `Work as ${STAFF[who]}`).click();
  await expect(title(page)).toContainText(STAFF[who]);
}
