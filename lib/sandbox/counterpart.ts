/** What the simulated bank and state have in common: they see only files, in the sandbox's four folders. */
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Sql } from 'postgres';
import type { Settings } from '@/lib/base/settings';
import type { PartnerName } from '@/lib/base/settings/partners';
import type { Source } from '@/lib/formats/reading';
import { fileSource } from '@/lib/formats/source';

export interface Outside {
  sql: Sql;
  settings: Settings;
  now: Date;
}

export interface ReceivedFile {
  name: string;
  source: Source;
  /** It will not be offered again. */
  done(): Promise<void>;
}

/** Where a partner keeps the files of ours that it has dealt with. */
export const takenBy = (partner: PartnerName): string => `taken-by-${partner}`;

/** A second copy of a file is taken too, and is not offered, so nothing in it counts twice. */
export async function newFiles({ settings }: Outside, partner: PartnerName): Promise<ReceivedFile[]> {
  const folder = join(settings.home, 'sandbox', `to-${partner}`);
  const taken = join(settings.home, 'sandbox', takenBy(partner));
  await mkdir(folder, { recursive: true });
  await mkdir(taken, { recursive: true });
  const names = (await readdir(folder)).filter((name) => !name.startsWith('.') && !name.endsWith('.pgp'));
  const unread: ReceivedFile[] = [];
  for (const name of names.sort()) {
    const done = (): Promise<void> => rename(join(folder, name), join(taken, name));
    if (existsSync(join(taken, name))) await done();
    else unread.push({ name, source: fileSource(join(folder, name)), done });
  }
  return unread;
}

/** The bank keeps what it sends here until it has put it on a statement. */
export const BANK_COPIES = 'kept-by-bank';

export async function leaveFile(
  { settings }: Outside,
  partner: PartnerName,
  name: string,
  content: Uint8Array | string | AsyncIterable<Uint8Array>,
  { keepCopy = partner === 'bank' } = {},
): Promise<void> {
  const folder = join(settings.home, 'sandbox', `from-${partner}`);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, `.${name}`), content);
  if (keepCopy) {
    const copies = join(settings.home, 'sandbox', BANK_COPIES);
    await mkdir(copies, { recursive: true });
    await copyFile(join(folder, `.${name}`), join(copies, name));
  }
  await rename(join(folder, `.${name}`), join(folder, name));
}
