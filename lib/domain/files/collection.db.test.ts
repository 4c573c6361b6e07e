import { appendFileSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytesSource } from '@/lib/formats/source';
import { fixture, OPERATOR, startUnit, STATE_FILES } from '@/test/support/unit';
import { collectFiles } from './collection';
import { importFile } from './import';

test('a file is left until it has stopped growing', async () => {
  const unit = await startUnit({ empty: true });
  const path = join(unit.home, 'inbox', 'people.csv');
  const rows = readFileSync(STATE_FILES[0], 'utf8').split(/(?<=\n)/);
  const people = async () => (await unit.query('select from people')).length;
  const aMinuteLater = async () => {
    await unit.query("update sightings set since = since - interval '1 minute'");
    await collectFiles(unit.ctx);
  };

  writeFileSync(path, rows.slice(0, 50).join(''));
  await collectFiles(unit.ctx);
  appendFileSync(path, rows.slice(50).join(''));
  await aMinuteLater();
  expect(await people()).toBe(0);
  await aMinuteLater();
  expect(await people()).toBe(118);
  expect(readdirSync(join(unit.home, 'inbox', 'loaded'))).toEqual(['people.csv']);
});

test('files that arrive together load in the order that they need; a bad one is set aside for a person', async () => {
  const unit = await startUnit({ empty: true });
  const inbox = join(unit.home, 'inbox');
  for (const [index, path] of [fixture('bank/credits.ach'), ...STATE_FILES.toReversed()].entries())
    copyFileSync(path, join(inbox, `file-${index}`));
  writeFileSync(join(inbox, 'cut.ach'), readFileSync(fixture('bank/credits.ach')).subarray(0, 950));
  writeFileSync(join(inbox, 'coming.ach.part'), '101');
  await collectFiles(unit.ctx, { quietMs: 0 });

  expect(await unit.books()).toMatchObject({ waitingCents: 856_533 });
  expect(readdirSync(inbox).sort()).toEqual(['coming.ach.part', 'loaded', 'refused']);
  expect(await unit.work('refused-file')).toMatchObject([
    { summary: expect.stringMatching(/^cut\.ach, from the inbox, was refused.*Line \d+/) },
  ]);
});

test('a place that stays out of reach is raised, until it is back', async () => {
  const unit = await startUnit({ empty: true });
  const inbox = join(unit.home, 'inbox');
  rmSync(inbox, { recursive: true });
  writeFileSync(inbox, 'not a folder');
  await collectFiles(unit.ctx);
  expect(await unit.work()).toEqual([]);
  await unit.at('2026-12-21', '10:20');
  await collectFiles(unit.ctx);
  expect(await unit.work()).toMatchObject([{ kind: 'cannot-collect' }]);
  rmSync(inbox);
  await collectFiles(unit.ctx);
  expect(await unit.work()).toEqual([]);
});

test('a people file that comes again after another is not passed over in silence', async () => {
  const unit = await startUnit();
  const [header, row] = readFileSync(STATE_FILES[0], 'utf8').split(/\r?\n/);
  const marked = (flag) => `${header}\n${row.replace(/N,N$/, `${flag},N`)}\n`;
  await unit.importBytes(marked('Y'));
  await unit.importBytes(marked('N'));
  writeFileSync(join(unit.home, 'inbox', 'people.csv'), marked('Y'));
  await collectFiles(unit.ctx, { quietMs: 0 });
  expect(await unit.work()).toMatchObject([{ summary: expect.stringContaining('--again') }]);

  await importFile(unit.ctx, OPERATOR, { name: 'people.csv', source: bytesSource(marked('Y')), again: true });
  expect(await unit.query('select protected from people order by id limit 1')).toEqual([{ protected: true }]);
});

test('a bank file that was imported by hand, and then comes by itself, is put away and counts once', async () => {
  const unit = await startUnit();
  await unit.importPath(fixture('bank/credits.ach'));
  const before = [await unit.books(), await unit.work()];
  copyFileSync(fixture('bank/credits.ach'), join(unit.home, 'inbox', 'late.ach'));
  await collectFiles(unit.ctx, { quietMs: 0 });
  expect(readdirSync(join(unit.home, 'inbox', 'loaded'))).toEqual(['late.ach']);
  expect([await unit.books(), await unit.work()]).toEqual(before);
});
