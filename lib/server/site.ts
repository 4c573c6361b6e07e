/** What a process answers on its port, as one list of steps. */
import type { Settings } from '@/lib/base/settings';
import type { Runtime } from '@/lib/runtime/runtime';
import { builtRoutes } from './built-site';
import { EDGE } from './edge/edge';
import { createMetrics, type Metrics } from './monitoring/metrics';
import { answerProbes } from './monitoring/probes';
import { observeRequests } from './monitoring/requests';
import { notFound, startServer, type Server } from './server';
import { runSteps, type Step } from './step';
import { answerTwilio, TWILIO_ROUTES } from './twilio';

export interface Site extends Pick<Server, 'close'> {
  open(runtime: Runtime, dev: boolean, metrics?: Metrics): Promise<void>;
  /** For a worker: its health and its metrics, and no page. */
  openProbes(runtime: Runtime, metrics: Metrics): void;
}

export function localUrlOf({ host, port }: Settings): string {
  if (host === '0.0.0.0' || host === '::') return `http://127.0.0.1:${port}`;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export async function listen(settings: Settings): Promise<Site> {
  const server = await startServer(settings);
  const localUrl = localUrlOf(settings);
  const answerWith = (steps: Step[], { ctx }: Runtime, dev: boolean): void =>
    server.open((req, res) => runSteps(steps, { req, res, ctx, localUrl, dev }));

  return {
    async open(runtime, dev, metrics = createMetrics(runtime.ctx)) {
      const pages = await (await import('./pages')).openPages(runtime, localUrl, dev);
      const probes = answerProbes(metrics, server.isClosing);
      answerWith(
        [observeRequests(metrics, [...TWILIO_ROUTES, ...builtRoutes()]), ...EDGE, probes, answerTwilio, pages],
        runtime,
        dev,
      );
    },
    openProbes(runtime, metrics) {
      answerWith([observeRequests(metrics, []), answerProbes(metrics, server.isClosing), notFound], runtime, false);
    },
    close: server.close,
  };
}
