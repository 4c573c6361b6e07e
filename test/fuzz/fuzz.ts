/** Feeds cases to the parsers in a worker thread, which is ended if one takes too much time or memory. */
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { TARGETS } from './targets';
import type { Answer, Case } from './worker';

export const WORKER = 'test/fuzz/worker.ts';

/** An upload gets what its thread has in the product. A reader that streams must do with far less. */
const HEAP_MB = { whole: 1024, streaming: 192 };
/** Buffers are outside the heap, so the process's growth is watched too. */
const MOST_GROWTH_MB = 1536;
/** Of processor time, so that a busy machine fails nothing. A sound parser needs a small part of it. */
export const WATCHDOG_SECONDS = 30;
/** For a parser that waits for ever, using none. */
const IDLE_MS = 600_000;

export interface Tally {
  taken: number;
  refused: number;
  failures: string[];
  slowest: { seconds: number; name: string };
}

function nameOf(given: Case): string {
  if (given.monster) return `--only ${given.target} --monster '${given.monster}' --megabytes ${given.size / 2 ** 20}`;
  return `--only ${given.target} ${given.seed === undefined ? '--inputs 0' : `--seed ${given.seed} --inputs 1`} --megabytes 0`;
}

/** The good samples, which must be taken, and then so many damaged ones. */
export function seeded(target: string, first: number, count: number): Case[] {
  return [{ target }, ...Array.from({ length: count }, (_, index) => ({ target, seed: first + index }))];
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function ask(worker: Worker, given: Case, mostSeconds: number): Promise<Answer> {
  const [began, rss, stop] = [cpuSeconds(), process.memoryUsage.rss(), new AbortController()];
  const idle = setTimeout(() => stop.abort('It never answered'), IDLE_MS);
  const watchdog = setInterval(() => {
    if (cpuSeconds() - began > mostSeconds) stop.abort(`It was still reading after ${mostSeconds} s`);
    if (process.memoryUsage.rss() - rss > MOST_GROWTH_MB * 2 ** 20) stop.abort(`It took over ${MOST_GROWTH_MB} MB`);
  }, 200);
  worker.postMessage(given);
  try {
    return (await once(worker, 'message', { signal: stop.signal }))[0];
  } catch (error) {
    await worker.terminate();
    return { fault: stop.signal.reason ?? String(error) };
  } finally {
    clearTimeout(idle);
    clearInterval(watchdog);
  }
}

/** `folder` holds the bundled worker. `use` is given the function that runs cases. */
export async function withFuzzer<Result>(
  folder: string,
  use: (run: (cases: Case[]) => Promise<Tally>) => Promise<Result>,
  mostSeconds = WATCHDOG_SECONDS,
): Promise<Result> {
  const workers = new Map<number, Worker>();
  function workerFor({ target }: Case): Worker {
    const heap = HEAP_MB[TARGETS[target]!.whole ? 'whole' : 'streaming'];
    // One that has ended has the id -1.
    if ((workers.get(heap)?.threadId ?? -1) < 0)
      workers.set(heap, new Worker(join(folder, 'worker.js'), { resourceLimits: { maxOldGenerationSizeMb: heap } }));
    return workers.get(heap)!;
  }

  async function run(cases: Case[]): Promise<Tally> {
    const tally: Tally = { taken: 0, refused: 0, failures: [], slowest: { seconds: 0, name: '' } };
    for (const given of cases) {
      const began = cpuSeconds();
      const answer = await ask(workerFor(given), given, mostSeconds);
      const seconds = cpuSeconds() - began;
      if (seconds > tally.slowest.seconds) tally.slowest = { seconds, name: given.monster ?? `seed ${given.seed}` };
      const fail = (why: string) => tally.failures.push(`npm run fuzz -- ${nameOf(given)}\n${why}`);
      if ('fault' in answer) fail(answer.fault);
      else {
        tally.taken += answer.taken;
        tally.refused += answer.refused;
        if (Object.keys(given).length === 1 && answer.refused > 0) fail('A good sample was refused');
      }
    }
    return tally;
  }
  return use(run).finally(() => Promise.all([...workers.values()].map((worker) => worker.terminate())));
}
