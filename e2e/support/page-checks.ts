/** What every page must meet. Each check gives the faults that it finds, in words. */
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

declare const axe: typeof import('axe-core');

export const NARROWEST = { width: 320, height: 700 };

const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

export async function axeFaults(page: Page): Promise<string[]> {
  await page.evaluate(AXE);
  return page.evaluate(async (runOnly) => {
    const { violations } = await axe.run({ runOnly, resultTypes: ['violations'], preload: false });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
  }, RULES);
}

export async function atWidth<Result>(page: Page, width: number, look: () => Promise<Result>): Promise<Result> {
  const size = page.viewportSize()!;
  await page.setViewportSize({ width, height: NARROWEST.height });
  return look().finally(() => page.setViewportSize(size));
}

export function reflowFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth > clientWidth ? [`${scrollWidth} px wide in a window of ${clientWidth}`] : [];
  });
}

/** Each control must be in the tab order, come into view when it has the focus, and then be outlined. */
export function keyboardFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const [active, { scrollX, scrollY }] = [document.activeElement as HTMLElement, window];
    const within = document.querySelector('dialog[open]') ?? document;
    const controls = within.querySelectorAll<HTMLElement>('a[href], button, input, select, textarea, summary');
    const outlined = (element: Element | null): boolean =>
      element !== null && getComputedStyle(element).outlineStyle !== 'none';

    function faultOf(control: HTMLElement): string | null {
      if (!control.checkVisibility() || control.matches(':disabled') || control.closest('[aria-hidden]')) return null;
      if (control.tabIndex !== 0) return 'out of the tab order';
      control.blur();
      control.focus({ focusVisible: true, preventScroll: true });
      if (document.activeElement !== control) return 'takes no focus';
      control.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
      const shown = [control, control.closest('label'), control.nextElementSibling].find(outlined);
      if (!shown) return 'no outline';
      const { left, top, width, height } = shown.getClientRects()[0];
      const onTop = document.elementFromPoint(left + width / 2, top + height / 2);
      return onTop && (shown.contains(onTop) || onTop.contains(shown)) ? null : 'covered or out of view';
    }

    const faults = [...controls].flatMap((control) => {
      const fault = faultOf(control);
      return fault ? [`${fault}: ${control.outerHTML.slice(0, 200)}`] : [];
    });
    (document.activeElement as HTMLElement).blur();
    active.focus({ preventScroll: true });
    scrollTo({ left: scrollX, top: scrollY, behavior: 'instant' });
    return faults;
  });
}

/** Letter paper, less its margins. */
const PAPER_WIDTH = 720;

/** On paper nothing may be cut off, as it is in a box that scrolls, and the page must keep its title. */
export async function printFaults(page: Page): Promise<string[]> {
  // Print hides the buttons, and one that had the focus would lose it.
  const focused = await page.evaluateHandle(() => document.activeElement as HTMLElement);
  await page.emulateMedia({ media: 'print' });
  const look = async () => [
    ...(await reflowFaults(page)),
    ...(await page.evaluate(() => [
      ...(document.querySelector('h1')?.checkVisibility() ? [] : ['no title']),
      ...[...document.querySelectorAll('main *:not(input, select, textarea, svg, .sr-only)')]
        .filter((box) => /auto|scroll/.test(getComputedStyle(box).overflow))
        .filter((box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1)
        .map((box) => `cut off: ${box.outerHTML.slice(0, 200)}`),
    ])),
  ];
  const faults = await atWidth(page, PAPER_WIDTH, look).finally(() => page.emulateMedia({ media: null }));
  await focused.evaluate((element) => element.focus({ preventScroll: true }));
  return faults.map((fault) => `in print, ${fault}`);
}
