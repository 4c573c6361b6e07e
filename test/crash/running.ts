/** A running `opensdu start` loses its Postgres. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { layoutOf } from '@/db/embedded/layout';
import { findPostmaster, stopPostmaster } from '@/db/embedded/postmaster';
import { embeddedPostgres } from '@/db/embedded/server';
import { waitFor } from '@/db/embedded/waiting';
import { freePort } from '@/e2e/support/product';
import { launch } from '../support/command';
import { scratchFolder } from '../support/scratch';
import { killPostgres, visit } from './lab';
import { close, loadState } from './scenarios';

/** It must start Postgres again by itself, serve, run a new job, and still stop cleanly. */
export async function outlivePostgres(): Promise<void> {
  const home = scratchFolder('crash');
  const PORT = String(await freePort());
  const env = { OPENSDU_HOME: home, OPENSDU_NOW: '2026-12-21T10:00:00-05:00', OPENSDU_LOG: 'error', PORT };
  const seat = await embeddedPostgres(home);
  await visit(env, loadState);

  const { child, finished } = launch(env, 'start');
  const until = (what: string, holds: () => Promise<boolean>) =>
    waitFor(what, async () => {
      if (child.exitCode !== null) assert.fail(`It ended before ${what}: ${(await finished).stderr}`);
      return holds();
    });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  try {
    await until('it had started', async () => output.includes('OpenSDU is running'));
    // From here the server is the only one who could start Postgres.
    await seat.release();
    await killPostgres(home);

    await until('it was healthy', async () => (await fetch(`http://127.0.0.1:${PORT}/api/health`)).ok);
    await visit(env, close);
    const copies = join(home, 'outbox', '2026-12-21');
    await until('it had run a job', async () => existsSync(copies) && readdirSync(copies).length > 0);

    child.kill('SIGTERM');
    const { status, stderr } = await finished;
    assert.equal(status, 0, stderr);
    assert.equal(await findPostmaster(layoutOf(home)), null, 'It left Postgres running');
  } finally {
    child.kill('SIGKILL');
    await seat.release();
    await stopPostmaster(layoutOf(home));
    rmSync(home, { recursive: true, force: true });
  }
}
