/** What happens to every request before anything answers it, in order. */
import type { ServerOptions } from 'node:http';
import { MINUTE_MS } from '@/lib/base/clock';
import type { Step } from '../step';
import { limitBody } from './body';
import { describeCaller } from './caller';
import { replaceFailurePages } from './failure-pages';
import { setHeaders } from './headers';
import { screenRequest } from './screen';

export const EDGE: readonly Step[] = [describeCaller, setHeaders, limitBody, screenRequest, replaceFailurePages];

export const SERVER_OPTIONS: ServerOptions = {
  headersTimeout: 20_000,
  // Enough for the largest upload on a slow line.
  requestTimeout: 10 * MINUTE_MS,
  connectionsCheckingInterval: 5_000,
  // Longer than a load balancer's usual minute, so that it never sends a payment down a connection that is closing.
  keepAliveTimeout: 75_000,
};
