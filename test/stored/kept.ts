/** The stored-data fixtures: for each release, a backup of a fictional state and a note of its made-up keys. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMigrations } from '@/db/migrate';
import { MIGRATIONS } from '@/lib/runtime/package-root';
import { fixture, type KEYS } from '../support/templates';
import type { Facts } from './lived-in';

export interface Note {
  about: string;
  keys: typeof KEYS;
  migrations: string[];
  facts: Facts;
  books: object;
  /** How many rows each table had. */
  rows: Record<string, number>;
}

export const migrationHashes = () => readMigrations(MIGRATIONS).map(({ hash }) => hash);
export const folderOf = (release: string) => fixture(join('stored', release));
export const backupOf = (release: string) => join(folderOf(release), 'state.backup');
export const notePathOf = (release: string) => join(folderOf(release), 'note.json');
export const noteOf = (release: string): Note => JSON.parse(readFileSync(notePathOf(release), 'utf8'));
export const keptReleases = () => readdirSync(fixture('stored')).sort();
