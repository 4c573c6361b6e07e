/** Next's pages and routes, and in a sandbox the simulated card page. */
import next from 'next';
import type { Logger } from '@/lib/base/log';
import { share } from '@/lib/base/shared';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import type { Runtime } from '@/lib/runtime/runtime';
import { builtConfig, preloadPages } from './built-site';
import { notFound } from './server';
import type { Step } from './step';

/** In any spelling that Next could take for it. */
function isSandboxPath(address: string): boolean {
  const [path = ''] = address.split('?', 1);
  const decoded = path.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return /[/\\]sandbox\b/i.test(decoded);
}

/** Next reports its start on standard output, which belongs to the command. Its warnings still show. */
async function quietly(work: () => Promise<void>): Promise<void> {
  const { log } = console;
  console.log = () => undefined;
  await work().finally(() => (console.log = log));
}

/** Next prints a page's error over many lines, with whatever a driver hung on it. */
function sendConsoleTo(log: Logger): void {
  for (const level of ['error', 'warn'] as const) {
    console[level] = (...parts: unknown[]) => {
      const words = parts.filter((part) => typeof part === 'string').join(' ');
      log[level]({ err: parts.find((part) => part instanceof Error) }, words.replace(/^\W+/, '') || 'A page failed');
    };
  }
}

/** Gives the last step of a request. */
export async function openPages({ ctx, sandbox }: Runtime, localUrl: string, dev: boolean): Promise<Step> {
  share('context', ctx);
  share('sandbox', sandbox);
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: '1',
    // The build's own key is the same for everyone who has the build.
    NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: ctx.keys.derive('server-actions'),
    // Where Next fetches the page that a form leads to. It would otherwise guess https behind a TLS proxy.
    __NEXT_PRIVATE_ORIGIN: localUrl,
  });
  if (!dev) {
    process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = builtConfig();
    sendConsoleTo(ctx.log);
  }
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: ctx.settings.host, port: ctx.settings.port });
  await quietly(() => app.prepare());
  const pages = app.getRequestHandler();
  if (sandbox) return ({ req, res }) => (sandbox.stripe.hasPage(req) ? sandbox.stripe.handlePage : pages)(req, res);

  // The sandbox's pages would answer 404 themselves. This way they are not even loaded.
  await preloadPages((route) => !isSandboxPath(route));
  return (visit) => (isSandboxPath(visit.req.url ?? '') ? notFound(visit) : pages(visit.req, visit.res));
}
