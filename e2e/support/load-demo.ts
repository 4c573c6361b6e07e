/** Loads the demo once for each build of the command. Each spec file gets a copy of the stopped home. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, cp, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NOW, startProduct } from './product';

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

export default async function loadDemo(): Promise<() => Promise<void>> {
  const root = await mkdtemp(join(tmpdir(), 'opensdu-e2e-'));
  await chmod(root, 0o755);
  process.env.OPENSDU_E2E_ROOT = root;
  const stamp = await stampOfBuild();
  if (!existsSync(stamp)) {
    await (await startProduct(join(root, 'demo'))).stop();
    await rm(KEPT, { recursive: true, force: true });
    await cp(join(root, 'demo'), KEPT, { recursive: true, verbatimSymlinks: true });
    await writeFile(stamp, '');
  }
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
  await cp(KEPT, home, { recursive: true, verbatimSymlinks: true });
  return home;
}
