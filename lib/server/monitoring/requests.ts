/** Gives each request an id, a line in the log and a place in the metrics. An address can hold a token, so none is kept. */
import { randomUUID } from 'node:crypto';
import { splitLanguage } from '@/lib/base/language';
import { traced } from '@/lib/base/trace';
import type { Route } from '../built-site';
import type { Step } from '../step';
import type { Metrics } from './metrics';
import { HEALTH_PATH, METRICS_PATH } from './probes';

const ASSETS = '/_next/*';
const CHATTER = [ASSETS, HEALTH_PATH, METRICS_PATH];

/** As proxies log a caller who left before the answer. */
const HUNG_UP = 499;

/** The pattern that an address matches, such as /pay/track/[token]. */
function routeOf(address: string, routes: readonly Route[]): string {
  const [path = ''] = splitLanguage(address).path.split('?', 1);
  if (path.startsWith('/_next/')) return ASSETS;
  return CHATTER.find((each) => each === path) ?? routes.find(({ pattern }) => pattern.test(path))?.name ?? 'other';
}

export function observeRequests(metrics: Metrics, routes: readonly Route[]): Step {
  return ({ req, res, ctx }, next) => {
    // Always our own: a caller's could say anything.
    const requestId = randomUUID();
    const started = performance.now();
    const route = routeOf(req.url ?? '/', routes);
    res.setHeader('x-request-id', requestId);
    res.once('close', () => {
      const ms = performance.now() - started;
      const labels = { method: req.method ?? '', route, status: res.writableEnded ? res.statusCode : HUNG_UP };
      metrics.request(labels, ms / 1000);
      const level = CHATTER.includes(route) ? 'debug' : 'info';
      ctx.log[level]({ requestId, ...labels, ms: Math.round(ms) }, 'Request');
    });
    return traced({ requestId }, () =>
      next().catch((err: unknown) => {
        ctx.log.error({ err, route }, 'A request failed');
        res.destroy();
      }),
    );
  };
}
