import { access } from 'node:fs/promises';
import path from 'node:path';
import { unlessMissing } from '@/lib/base/failure';

/** Where the embedded database keeps its files in a home folder. */
export interface Layout {
  folder: string;
  /** Exists only once it is a complete database. */
  data: string;
  password: string;
  log: string;
  lock: string;
}

export function layoutOf(home: string): Layout {
  const folder = path.resolve(home, 'postgres');
  return {
    folder,
    data: path.join(folder, 'data'),
    password: path.join(folder, 'password'),
    log: path.join(folder, 'postgres.log'),
    lock: path.join(folder, 'lock'),
  };
}

export async function exists(file: string): Promise<boolean> {
  return (await unlessMissing(access(file))) !== null;
}
