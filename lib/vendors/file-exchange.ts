/** A place where files are left for the bank or the state, or by them. */

export interface DropPoint {
  /**
   * Writes the file under a temporary name that the recipient ignores, replacing any earlier attempt. Safe to repeat.
   */
  stage(name: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** Renames the staged file. From this moment the recipient may take it. */
  publish(name: string): Promise<void>;
  /** `neither` tells nothing: the recipient may have taken the file away. */
  look(name: string): Promise<'published' | 'staged' | 'neither'>;
}

export interface WaitingFile {
  name: string;
  size: number;
  modifiedAt: Date;
}

export interface PickupPoint {
  /** Leaves out folders, and the hidden and temporary names that writers use until they have finished. */
  list(): Promise<WaitingFile[]>;
  /** Copies the file to a local path, decrypting it if it is a PGP message. */
  fetch(name: string, toPath: string): Promise<void>;
  /** Moves the file into a subfolder, so that it is not listed again. An earlier file of that name is kept. */
  setAside(name: string, folder: 'loaded' | 'refused'): Promise<void>;
  /** Deletes the file, for one of which no copy may be kept. */
  discard(name: string): Promise<void>;
}

export type { Location, PgpKeyFiles } from '@/lib/base/settings/partners';
