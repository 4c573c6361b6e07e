import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Context } from '@/lib/domain/context';

/** One request, and what a step may need in order to answer it. */
export interface Visit {
  req: IncomingMessage;
  res: ServerResponse;
  ctx: Context;
  /** Where this process can fetch its own pages. */
  localUrl: string;
  /** Pages are compiled from the source as they are asked for. */
  dev: boolean;
}

/** A step either answers the request itself, or passes it on by returning `next()`. */
export type Step = (visit: Visit, next: () => Promise<void>) => Promise<void>;

export async function runSteps([step, ...rest]: readonly Step[], visit: Visit): Promise<void> {
  await step?.(visit, () => runSteps(rest, visit));
}
