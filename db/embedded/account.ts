import { execFile } from 'node:child_process';
import { stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { SetupError, unlessMissing } from '@/lib/base/failure';

const run = promisify(execFile);

export interface Account {
  uid: number;
  gid: number;
}

/** Postgres refuses to run as root, so root lends it another account. Null means our own. */
export async function accountFor(data: string): Promise<Account | null> {
  if (process.getuid?.() !== 0) return null;
  const owner = await unlessMissing(stat(data));
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const account = (await lookUp('postgres')) ?? (await lookUp('nobody'));
  if (account) return account;
  throw new SetupError(
    'Postgres cannot run as root, and this machine has no "postgres" or "nobody" account. ' +
      'Add one, run as an ordinary user, or set DATABASE_URL.',
  );
}

/** Whether the account may run this file or enter this folder, all the folders above it considered. */
export async function canReach(account: Account | null, target: string): Promise<boolean> {
  try {
    await run('/bin/sh', ['-c', 'test -r "$0" && test -x "$0"', target], { ...account, cwd: '/' });
    return true;
  } catch {
    return false;
  }
}

async function lookUp(name: string): Promise<Account | null> {
  const id = async (flag: string): Promise<number> => Number((await run('/usr/bin/id', [flag, name])).stdout);
  try {
    return { uid: await id('-u'), gid: await id('-g') };
  } catch {
    return null;
  }
}
