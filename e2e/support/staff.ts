import { expect, type Page } from '@playwright/test';
import { button, main, title } from './steps';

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

export async function find(page: Page, typed: string): Promise<void> {
  await page.getByRole('searchbox').fill(typed);
  await page.keyboard.press('Enter');
}

/** What the console says that an action did. */
export async function expectSaid(page: Page, words: string): Promise<void> {
  await expect(main(page).getByRole('alert').first()).toContainText(words);
}

/** Of the payment whose page is showing. */
export function confirmationIn(page: Page): string {
  return /payments\/(\d{10})/.exec(page.url())![1];
}
