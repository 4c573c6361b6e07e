/** What a load balancer and Prometheus ask of a process. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { databaseAnswers } from '@/lib/domain/installation';
import type { Step } from '../step';
import type { Metrics } from './metrics';

export const HEALTH_PATH = '/api/health';
export const METRICS_PATH = '/api/metrics';

function send(res: ServerResponse, status: number, type: string, body: string): void {
  res.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function answerProbes(metrics: Metrics, isStopping: () => boolean): Step {
  return async ({ req, res, ctx }, next) => {
    const [path] = req.url?.split('?', 1) ?? [];
    const token = ctx.settings.metricsToken;
    if (path === HEALTH_PATH) {
      const ok = !isStopping() && (await databaseAnswers(ctx));
      return send(res, ok ? 200 : 503, 'application/json', JSON.stringify({ ok }));
    }
    if (path !== METRICS_PATH || token === null) return next();
    if (!timingSafeEqual(digest(req.headers.authorization ?? ''), digest(`Bearer ${token}`))) {
      res.setHeader('www-authenticate', 'Bearer');
      return send(res, 401, 'text/plain', 'Send OPENSDU_METRICS_TOKEN as a bearer token.\n');
    }
    const { type, text } = await metrics.read();
    send(res, 200, type, text);
  };
}
