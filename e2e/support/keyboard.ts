import type { Page } from '@playwright/test';

export interface Keyboard {
  /** Keys by Playwright's names, such as `Tab`, or an access key, such as `Alt+n`. */
  press(...keys: string[]): Promise<void>;
  count(): number;
}

const ALT = 1;

export async function keyboardOf(page: Page): Promise<Keyboard> {
  const session = await page.context().newCDPSession(page);
  let pressed = 0;
  return {
    count: () => pressed,
    async press(...keys) {
      for (const name of keys) {
        pressed++;
        const key = /^Alt\+(.)$/.exec(name)?.[1];
        // With Alt down Playwright sends no character, and it is the character that works an access key.
        const event = { type: 'keyDown', modifiers: ALT, key, text: key, unmodifiedText: key } as const;
        await (key ? session.send('Input.dispatchKeyEvent', event) : page.keyboard.press(name));
      }
    },
  };
}
