/** Whole pages, in the visitor's language, for a request that is refused, fails or finds nothing. */
import type { IncomingMessage } from 'node:http';
import { pathIn, splitLanguage } from '@/lib/base/language';
import { refusals, type Refusal } from '@/lib/messages/refusals';
import { wordsOf } from '@/lib/messages/words';
import type { Step, Visit } from '../step';
import { POLICY_HEADER } from './headers';

const STAND_INS: Partial<Record<number, string>> = { 404: '/not-found', 500: '/problem' };

const STATUSES = {
  address: 400,
  'other-site': 403,
  method: 405,
  'too-slow': 408,
  'too-large': 413,
} satisfies Partial<Record<Refusal, number>>;

function wantsPage({ headers, url }: IncomingMessage): boolean {
  return Boolean(headers.accept?.includes('text/html')) && !url?.startsWith('/api/');
}

/** The request for a stand-in does not say that it accepts HTML, so it is never replaced in its turn. */
async function standIn({ req, localUrl }: Visit, path: string): Promise<{ page: Buffer; headers: HeaderValues }> {
  const response = await fetch(localUrl + pathIn(splitLanguage(req.url ?? '/').language, path));
  const page = Buffer.from(await response.arrayBuffer());
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-length': page.length,
    'cache-control': 'no-store',
    // The page holds the nonce of its own request.
    [POLICY_HEADER]: response.headers.get(POLICY_HEADER) ?? "default-src 'none'",
  };
  return { page, headers };
}

type HeaderValues = Record<string, string | number>;

/** Says what was wrong and what to do: as a page to a browser, and as a line to anything else. */
export async function refuse(visit: Visit, why: keyof typeof STATUSES): Promise<void> {
  const { req, res, ctx } = visit;
  const { language } = splitLanguage(req.url ?? '/');
  const path = `/problem?why=${why}`;
  ctx.log.info({ why }, 'A request was refused');
  if (wantsPage(req)) {
    const { page, headers } = await standIn(visit, path);
    res.writeHead(STATUSES[why], headers).end(page);
    return;
  }
  // A form that was sent by script goes to the same page.
  if (req.headers['next-action']) res.setHeader('x-action-redirect', `${pathIn(language, path)};push`);
  const t = wordsOf(refusals, language);
  res.writeHead(STATUSES[why], { 'content-type': 'text/plain; charset=utf-8' });
  res.end(`${t(`${why}.title`)}. ${t(`${why}.cure`)}\n`);
}

/**
 * When a page fails or finds nothing, Next sends an empty document and leaves the browser's JavaScript to fill it.
 * This sends a whole page in its place, with the same status.
 */
export const replaceFailurePages: Step = (visit, next) => {
  const { req, res, dev } = visit;
  if (dev || !wantsPage(req)) return next();
  const own = { writeHead: res.writeHead, write: res.write, end: res.end };

  async function send(path: string): Promise<void> {
    const { page, headers } = await standIn(visit, path);
    for (const name of ['content-encoding', 'etag', 'link']) res.removeHeader(name);
    Object.assign(res, own).writeHead(res.statusCode, headers).end(page);
  }

  function divert<Method extends (...args: never[]) => unknown>(
    method: Method,
    instead: (path: string) => unknown,
  ): Method {
    return ((...args: never[]) => {
      const path = res.headersSent ? undefined : STAND_INS[res.statusCode];
      return path ? instead(path) : method.apply(res, args);
    }) as Method;
  }

  let sending: Promise<unknown> | undefined;
  res.writeHead = divert(own.writeHead, () => res);
  res.write = divert(own.write, () => true);
  res.end = divert(own.end, (path) => {
    sending ??= send(path).catch(() => res.destroy());
    return res;
  });
  return next();
};
