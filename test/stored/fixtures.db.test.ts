import { expect, test } from 'vitest';
import { finishRecovery } from '@/lib/domain/recovery/recover';
import { version } from '@/package.json';
import { OPERATOR } from '../support/unit';
import { backupOf, keptReleases, migrationHashes, noteOf } from './kept';
import { expectWhole, restoredUnit } from './restored';

test('this release has a fixture', () => {
  expect(keptReleases(), 'Run `npm run fixture`').toContain(version);
});

test.for(keptReleases())('what release %s stored still opens', async (release) => {
  const { migrations, keys, facts, books } = noteOf(release);
  const now = migrationHashes().slice(0, migrations.length);
  expect(now, `A migration of release ${release} has been edited. Undo that, and add a new one`).toEqual(migrations);

  const unit = await restoredUnit(backupOf(release), facts.now, keys);
  await expectWhole(unit, facts);
  expect(await unit.books()).toMatchObject(books);

  // Its queued jobs run, and what it left half done goes on through another day.
  await finishRecovery(unit.ctx, OPERATOR, null);
  await unit.liveThrough('2026-12-23');
  expect(await unit.query('select task_identifier, last_error from graphile_worker.jobs where attempts > 0')).toEqual(
    [],
  );
  expect(await unit.query('select id from access_requests')).toEqual([]);
  expect(await unit.file('posting', '2026-12-23')).toBeDefined();
  await unit.books();
});
