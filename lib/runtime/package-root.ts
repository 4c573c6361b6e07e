import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'db', 'migrations')) || folder === dirname(folder)
    ? folder
    : findRoot(dirname(folder));
}

/** The same whether this runs from the source or from the bundle. */
export const PACKAGE_ROOT: string = findRoot(import.meta.dirname);

export const MIGRATIONS: string = join(PACKAGE_ROOT, 'db', 'migrations');
