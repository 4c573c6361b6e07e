/** The HTTP server's life: it takes its port, passes each request through the steps, and drains. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '@/lib/base/failure';
import type { Settings } from '@/lib/base/settings';
import { SERVER_OPTIONS } from './edge/edge';
import type { Visit } from './step';

type Handler = (req: IncomingMessage, res: ServerResponse) => Promise<void>;

export interface Server {
  /** Until this is called, every request is told to come back shortly. */
  open(handle: Handler): void;
  isClosing(): boolean;
  /** Goes on serving until `notice` has settled, and then lets the requests in hand finish. */
  close(notice?: Promise<unknown>): Promise<void>;
}

const DRAIN_MS = 30_000;

export async function notFound({ res }: Visit): Promise<void> {
  res.statusCode = 404;
  res.end();
}

const comeBack: Handler = async (_req, res) => {
  res.writeHead(503, { 'content-type': 'text/plain; charset=utf-8', 'retry-after': '3', refresh: '3' });
  res.end('OpenSDU is starting. This page will load by itself.\n');
};

/**
 * A form is in hand until its work is done, even if its sender has left. But Next never finishes with an answer that
 * was cut off part of the way, by when the work is done anyway.
 */
async function endOf(req: IncomingMessage, res: ServerResponse, work: Promise<unknown>): Promise<void> {
  await Promise.allSettled([finished(res)]);
  if (req.method !== 'POST' || (res.headersSent && !res.writableEnded)) return;
  await new Promise((resolve) => {
    const limit = setTimeout(resolve, DRAIN_MS).unref();
    void work.then(() => resolve(clearTimeout(limit)));
  });
}

export async function startServer({ host, port }: Settings): Promise<Server> {
  let handle = comeBack;
  let closing = false;
  const inHand = new Set<Promise<unknown>>();
  const server = createServer(SERVER_OPTIONS, (req, res) => {
    if (closing) res.setHeader('connection', 'close');
    const work = handle(req, res).catch(() => res.destroy());
    const done: Promise<unknown> = endOf(req, res, work).then(() => inHand.delete(done));
    inHand.add(done);
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const busy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new SetupError(
      busy
        ? `Port ${port} is in use, perhaps by another OpenSDU. Stop that, or set PORT to another number.`
        : `Cannot listen on HOST ${host}, PORT ${port}: ${(error as Error).message}`,
    );
  }

  return {
    open: (handler) => void (handle = handler),
    isClosing: () => closing,
    async close(notice) {
      closing = true;
      await Promise.allSettled([notice]);
      const limit = sleep(DRAIN_MS, undefined, { ref: false });
      const drained = (): Promise<unknown> => Promise.race([Promise.all(inHand), limit]);
      // The port stays open meanwhile, since Next fetches the page that a form leads to from this same server.
      await drained();
      server.close();
      await drained();
      server.closeAllConnections();
    },
  };
}
