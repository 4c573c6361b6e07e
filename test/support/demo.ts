/** The demo, loaded by `opensdu start` once for each build of the command. Tests get copies of the stopped home. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import postgres from 'postgres';
import { embeddedPostgres } from '@/db/embedded/server';
import { freePort, NOW, startProduct } from '@/e2e/support/product';
import { launch } from './command';
import { scratchFolder } from './scratch';

const PROJECT = join(import.meta.dirname, '..', '..');
const KEPT = join(PROJECT, 'node_modules', '.cache', 'opensdu-demo');

async function stampOfBuild(): Promise<string> {
  const hash = createHash('sha256').update(NOW);
  for (const folder of ['dist', 'db/migrations']) {
    for (const name of (await readdir(join(PROJECT, folder))).filter((each) => /\.(js|sql)$/.test(each)).sort()) {
      hash.update(await readFile(join(PROJECT, folder, name)));
    }
  }
  return join(KEPT, hash.digest('hex'));
}

/** Or else every copy would send the demo's first notices again. A job that has failed waits for a later time. */
async function jobsDone(home: string): Promise<void> {
  const { url, release } = await embeddedPostgres(home);
  const sql = postgres(url, { max: 1 });
  try {
    while ((await sql`select from graphile_worker.jobs where run_at <= now() and last_error is null`).length > 0) {
      await setTimeout(200);
    }
  } finally {
    await sql.end();
    await release();
  }
}

/** The first start is stopped part of the way, so every test also shows that a load which was cut off goes on. */
export async function keepDemo(): Promise<void> {
  const stamp = await stampOfBuild();
  if (existsSync(stamp)) return;
  const home = scratchFolder('demo');
  try {
    const first = launch({ OPENSDU_HOME: home, OPENSDU_NOW: NOW, PORT: String(await freePort()) }, 'start');
    while (first.child.exitCode === null && !existsSync(join(home, 'outbox', '2026-09-15'))) await setTimeout(200);
    first.child.kill('SIGINT');
    const { status, stdout, stderr } = await first.finished;
    if (status !== 0 || stdout) throw new Error(`The demo's load was not cut off cleanly:\n${stdout}${stderr}`);
    const product = await startProduct(home);
    await jobsDone(home).finally(product.stop);
    await rm(KEPT, { recursive: true, force: true });
    await cp(home, KEPT, { recursive: true, verbatimSymlinks: true });
    await writeFile(stamp, '');
  } finally {
    await rm(home, { recursive: true, force: true });
  }
}

export function copyDemoTo(home: string): Promise<void> {
  return cp(KEPT, home, { recursive: true, verbatimSymlinks: true });
}
