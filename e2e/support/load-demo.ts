/** Each spec file gets a home of its own, in one folder that is removed after the run. */
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { copyDemoTo, keepDemo } from '@/test/support/demo';
import { scratchFolder } from '@/test/support/scratch';
import { INSTALLED } from './product';

export default async function loadDemo(): Promise<() => Promise<void>> {
  const root = scratchFolder('e2e');
  process.env.OPENSDU_E2E_ROOT = root;
  if (!INSTALLED) await keepDemo();
  return async () => {
    for (const home of await readdir(root)) await stopPostgres(join(root, home));
    await rm(root, { recursive: true, force: true, maxRetries: 5 });
  };
}

/** A run that is interrupted while a product is starting can leave its Postgres running. */
async function stopPostgres(home: string): Promise<void> {
  try {
    process.kill(parseInt(await readFile(join(home, 'postgres', 'data', 'postmaster.pid'), 'utf8')), 'SIGQUIT');
  } catch (error) {
    if (!['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

export async function copyOfDemo(): Promise<string> {
  const root = process.env.OPENSDU_E2E_ROOT!;
  const home = join(root, crypto.randomUUID());
  // An installed package must load the demo for itself.
  if (!INSTALLED) await copyDemoTo(home);
  return home;
}
