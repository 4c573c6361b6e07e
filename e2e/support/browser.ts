import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type LaunchOptions } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const args = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--no-pings',
  // No page lives long enough to repay being optimized.
  '--js-flags=--no-opt --no-maglev --single-threaded-gc --min-semi-space-size=16',
];

function onPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The browser named in OPENSDU_BROWSER, or one on PATH, or Playwright's own, or the one that npm installed. */
export async function findBrowser(): Promise<LaunchOptions> {
  const named = process.env.OPENSDU_BROWSER;
  if (named) return { args, executablePath: existsSync(named) ? named : (onPath(named) ?? named) };
  const installed = NAMES.map(onPath).find(Boolean) ?? [chromium.executablePath()].find(existsSync);
  if (installed) return { args, executablePath: installed };

  // The package unpacks its shared libraries by itself only on AWS Lambda.
  const entry = import.meta.resolve('@sparticuz/chromium');
  const { default: packaged } = await import('@sparticuz/chromium');
  const { inflate } = (await import(new URL('lambdafs.js', entry).href)) as { inflate(path: string): Promise<string> };
  const libraries = join(await inflate(fileURLToPath(new URL('../../bin/al2023.tar.br', entry))), 'lib');
  return {
    args: [...args, '--disable-gpu', '--font-render-hinting=none'],
    executablePath: await packaged.executablePath(),
    env: {
      ...process.env,
      FONTCONFIG_PATH: join(tmpdir(), 'fonts'),
      LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
    },
  };
}
