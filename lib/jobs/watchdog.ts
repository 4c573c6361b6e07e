import { MINUTE_MS } from '@/lib/base/clock';
import type { Context } from '@/lib/domain/context';
import { watchQueue } from '@/lib/domain/operations/watch-queue';

/** A process that runs jobs gives itself a minute to take up a backlog before it first looks. Gives what stops it. */
export function startWatchdog(ctx: Context, runsJobs: boolean): () => Promise<void> {
  const started = performance.now();
  let looking: Promise<void> | undefined;
  const look = (): void => {
    looking ??= watchQueue(ctx, (performance.now() - started) / 1000)
      .catch((err: unknown) => ctx.log.error({ err }, 'The queue could not be watched'))
      .finally(() => (looking = undefined));
  };
  const timer = setInterval(look, MINUTE_MS);
  if (!runsJobs) look();
  return async () => {
    clearInterval(timer);
    await looking;
  };
}
