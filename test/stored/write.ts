/** `npm run fixture`: writes the stored-data fixture of the release in package.json. It runs as a test, for the helpers. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeBackup } from '@/lib/runtime/backup';
import { version } from '@/package.json';
import { KEYS } from '../support/templates';
import { backupOf, folderOf, migrationHashes, notePathOf, type Note } from './kept';
import { livedIn } from './lived-in';
import { writePostings } from './postings';
import { contentsOf } from './restored';

test(`write the fixture of release ${version}`, async () => {
  const cure = `Raise the version in package.json. Only if ${version} was never published, delete ${folderOf(version)}`;
  expect(existsSync(folderOf(version)), `Release ${version} has a fixture. ${cure}`).toBe(false);

  const { unit, facts } = await livedIn();
  const { postedCents, waitingCents, unidentifiedCents } = await unit.books();
  const note: Note = {
    about: `A fictional state as release ${version} stored it. Its people, numbers and keys are made up.`,
    keys: KEYS,
    migrations: migrationHashes(),
    facts,
    books: { postedCents, waitingCents, unidentifiedCents },
    rows: Object.fromEntries(Object.entries(await contentsOf(unit)).map(([table, rows]) => [table, rows.length])),
  };
  mkdirSync(folderOf(version), { recursive: true });
  await makeBackup(unit.ctx, backupOf(version), version);
  await writePostings(folderOf(version));
  writeFileSync(notePathOf(version), `${JSON.stringify(note, null, 2)}\n`);
});
