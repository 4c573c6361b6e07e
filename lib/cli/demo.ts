/** Loads and describes a sandbox's demo. It is imported only when needed, so a live process never loads any of it. */
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCases } from '@/lib/domain/cases/people';
import type { Context } from '@/lib/domain/context';
import { DEMO_PASSWORD, DEMO_PIN } from '@/lib/sandbox/demo/cast';
import type { Sandbox } from '@/lib/sandbox/sandbox';
import { table, withProgress } from './output';

/** An interrupted load goes on from the same day at the next start. */
export function loadDemo(sandbox: Sandbox, stopping: AbortSignal): Promise<void> {
  return withProgress('Loading the demo', (report) =>
    sandbox.loadDemo((fraction) => {
      stopping.throwIfAborted();
      report(fraction);
    }),
  );
}

/** The demo lives through past days, which a worker on today's clock would close from under it. */
export async function awaitDemo(ctx: Context, sandbox: Sandbox, stopping: AbortSignal): Promise<void> {
  if (!(await hasCases(ctx))) ctx.log.warn('This sandbox has no cases. Waiting for "opensdu start" or an import');
  while (!(await hasCases(ctx))) await sleep(1_000, undefined, { signal: stopping });
  await loadDemo(sandbox, stopping);
}

export async function describeSandbox(sandbox: Sandbox, url: string): Promise<{ signIns: object[]; text: string[] }> {
  const parents = await sandbox.demoParents();
  const text = [`This is a sandbox, and no money moves. Start at ${url}/sandbox`];
  if (parents.length > 0) {
    const rows = parents.map((parent) => [`  ${parent.email}`, parent.participantId, parent.story]);
    text.push('', `Fictional demo parents (password ${DEMO_PASSWORD}, phone PIN ${DEMO_PIN}):`, ...table(rows));
  }
  const signIns = parents.map(({ email, participantId }) => ({
    email,
    password: DEMO_PASSWORD,
    participantId,
    pin: DEMO_PIN,
  }));
  return { signIns, text };
}
