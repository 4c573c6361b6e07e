import { execFile } from 'node:child_process';
import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { canReach, type Account } from './account';
import { packagedBinaries } from './packaged';

/** A data folder opens only under the major version that made it. */
const MAJOR = 18;

/** Debian and Ubuntu keep the server's programs off the PATH. */
export const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR}/bin`;

/** The folder of Postgres programs for the account to run: the machine's own, which get its updates, or else npm's. */
export async function binariesFor(account: Account | null): Promise<string> {
  const onPath = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  for (const folder of [...onPath, DEBIAN_FOLDER]) {
    const found = await serverIn(folder, account);
    if (found) return found;
  }
  return packagedBinaries(account);
}

/** Where the folder's `postgres` really is, if it is of our version and the account can run it and its `initdb`. */
async function serverIn(folder: string, account: Account | null): Promise<string | null> {
  try {
    const server = await realpath(path.join(folder, 'postgres'));
    const { stdout } = await promisify(execFile)(server, ['--version'], { ...account, cwd: '/' });
    const bin = path.dirname(server);
    const fits = stdout.includes(`(PostgreSQL) ${MAJOR}.`) && (await canReach(account, path.join(bin, 'initdb')));
    return fits ? bin : null;
  } catch {
    return null;
  }
}
