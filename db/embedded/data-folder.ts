import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs/promises';
import path from 'node:path';
import { unlessMissing } from '@/lib/base/failure';
import { accountFor, type Account } from './account';
import { exists, type Layout } from './layout';
import { launch, reasonFor } from './program';

export const SUPERUSER = 'opensdu';
const DRAFT_PREFIX = 'init-';

/** Builds the data folder under another name and renames it, so that a half-made one is never started. */
export async function createDataFolder(layout: Layout): Promise<void> {
  if (await exists(layout.data)) return;
  const account = await accountFor(layout.data);
  await removeDrafts(layout);
  await createPassword(layout);
  const draft = await fs.mkdtemp(path.join(layout.folder, DRAFT_PREFIX));
  if (account) {
    await fs.chmod(layout.folder, 0o755);
    await fs.lchown(layout.password, account.uid, account.gid);
    await fs.lchown(draft, account.uid, account.gid);
  }
  const { ended } = await launch({
    name: 'initdb',
    args: [
      `--username=${SUPERUSER}`,
      `--pwfile=${path.relative(draft, layout.password)}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--no-instructions',
    ],
    data: draft,
    log: layout.log,
    account,
  });
  const ending = await ended;
  if (ending.code !== 0) throw new Error(reasonFor(ending));
  await fs.rename(draft, layout.data);
  await flush(layout.folder);
}

/** A copied or restored folder may have lost the owner and the mode that Postgres insists on. */
export async function claimDataFolder(layout: Layout): Promise<Account | null> {
  const account = await accountFor(layout.data);
  if (account && (await fs.stat(layout.data)).uid !== account.uid) {
    // The folder itself goes last: its owner is the sign that the rest is done.
    for (const name of [...(await fs.readdir(layout.data, { recursive: true })), '.']) {
      await fs.lchown(path.join(layout.data, name), account.uid, account.gid);
    }
  }
  await fs.chmod(layout.data, 0o700);
  await fs.chmod(layout.password, 0o600);
  return account;
}

export async function readPassword(layout: Layout): Promise<string> {
  return (await fs.readFile(layout.password, 'utf8')).trim();
}

async function createPassword(layout: Layout): Promise<void> {
  if (await unlessMissing(readPassword(layout))) return;
  await fs.writeFile(layout.password, `${randomBytes(24).toString('hex')}\n`, { mode: 0o600, flush: true });
}

async function removeDrafts(layout: Layout): Promise<void> {
  for (const name of await fs.readdir(layout.folder)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    // An orphaned initdb may still be writing there. What it leaves is only litter.
    await fs.rm(path.join(layout.folder, name), { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }
}

async function flush(folder: string): Promise<void> {
  const handle = await fs.open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}
