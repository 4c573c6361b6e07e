/** Turns away what no page of ours would send. */
import type { IncomingMessage } from 'node:http';
import type { Step } from '../step';
import { refuse } from './failure-pages';
import { isWebhook } from './routes';

const METHODS = ['GET', 'HEAD', 'POST'];

/** Next fails on a broken escape in a path, and Postgres on a NUL. */
function isReadable(address: string): boolean {
  try {
    decodeURIComponent(address.split('?', 1)[0] ?? '');
    return !address.includes('%00');
  } catch {
    return false;
  }
}

/**
 * No page can forge these headers. A browser too old for the first sends one of the others, and a request with none is
 * refused. Another subdomain of the state's counts as another site.
 */
function isFromThisSite({ headers }: IncomingMessage, publicUrl: string): boolean {
  const site = headers['sec-fetch-site'];
  if (site) return site === 'same-origin';
  const source = headers.origin ?? headers.referer ?? '';
  if (!URL.canParse(source)) return false;
  const [from, own] = [new URL(source), new URL(publicUrl)];
  return from.host === own.host ? from.protocol === own.protocol : from.host === headers.host;
}

export const screenRequest: Step = (visit, next) => {
  const { req, res, ctx } = visit;
  if (!METHODS.includes(req.method ?? '')) {
    res.setHeader('allow', METHODS.join(', '));
    return refuse(visit, 'method');
  }
  if (!isReadable(req.url ?? '')) return refuse(visit, 'address');
  const isForged = req.method === 'POST' && !isWebhook(req) && !isFromThisSite(req, ctx.settings.url);
  return isForged ? refuse(visit, 'other-site') : next();
};
