import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundle } from '../../scripts/bundle.js';

/** Bundles a program with the product's source, and runs it. Each run has its own folder, so several can go at once. */
export async function runBundled(entryPoint) {
  process.chdir(join(import.meta.dirname, '..', '..'));
  const folder = join(process.cwd(), '.bench', `run-${process.pid}`);
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  await bundle([entryPoint], folder);
  await import(join(folder, basename(entryPoint).replace(/\.ts$/, '.js')));
}
