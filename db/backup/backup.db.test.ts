import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { day } from '@/lib/base/day';
import { loadSettings } from '@/lib/base/settings';
import { holdForRecovery } from '@/lib/domain/recovery/hold';
import { closeLostDay } from '@/lib/domain/recovery/recover';
import { checkBackup, makeBackup, restoreBackup } from '@/lib/runtime/backup';
import { MIGRATIONS } from '@/lib/runtime/package-root';
import { tempFolder } from '@/test/stored/restored';
import { opensdu } from '@/test/support/command';
import { dropDatabase, newDatabase } from '@/test/support/database';
import { parentOf } from '@/test/support/parents';
import { KEYS } from '@/test/support/templates';
import { THOROUGH } from '@/test/support/thorough';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { migrate, withConnection } from '../migrate';
import { withBackup, writeBackup } from './file';
import { listTables } from './tables';

/** The migrations of a later release, which has one more. */
function laterRelease(statement: string): string {
  const folder = tempFolder();
  cpSync(MIGRATIONS, folder, { recursive: true });
  const journal = JSON.parse(readFileSync(join(folder, 'meta/_journal.json'), 'utf8'));
  journal.entries.push({ tag: 'later', when: journal.entries.at(-1).when + 1 });
  writeFileSync(join(folder, 'meta/_journal.json'), JSON.stringify(journal));
  writeFileSync(join(folder, 'later.sql'), statement);
  return folder;
}

test('a restore is all or nothing, needs no superuser, and goes on through later migrations', async () => {
  const unit = await startUnit();
  const folder = tempFolder();
  const [good, bad] = [join(folder, 'good'), join(folder, 'bad')];
  // Enough, and of a kind that does not compress, for a table to take several parts.
  await unit.query(`
    insert into card_events select n::text, md5(n::text) || repeat(e'\\t\\\\.\\nñ', 40), now() from generate_series(1, 8000) n`);
  await makeBackup(unit.ctx, good, '1.0.0');
  await expect(makeBackup(unit.ctx, good, '1.0.0')).rejects.toThrow('replaces nothing');
  await expect(makeBackup(unit.ctx, join(folder, 'no/where'), '1.0.0')).rejects.toThrow('No backup was made (ENOENT)');
  expect(readdirSync(folder)).toEqual(['good']);

  const url = new URL(await newDatabase());
  const [asOwner, name] = [url.href, url.pathname.slice(1)];
  onTestFinished(() => dropDatabase(asOwner));
  await unit.query(`create role ${name} login password 'fictional'; alter database ${name} owner to ${name}`);
  Object.assign(url, { username: name, password: 'fictional' });
  const settings = loadSettings({ ...KEYS, DATABASE_URL: url.href, OPENSDU_HOME: folder });

  let half = 0;
  await checkBackup(settings, good, { onProgress: (fraction) => (half ||= fraction > 0.5 ? fraction : 0) });
  const bytes = readFileSync(good);
  bytes[Math.floor(bytes.length * half) - 20] ^= 1;
  writeFileSync(bad, bytes);
  await expect(checkBackup(settings, bad)).rejects.toThrow('is damaged');
  await expect(restoreBackup(settings, bad)).rejects.toThrow('is damaged');
  await expect(restoreBackup({ ...settings, mode: 'live' }, good)).rejects.toThrow('Set OPENSDU_MODE to sandbox');
  const failing = { migrationsFolder: laterRelease('select 1 / 0') };
  await expect(restoreBackup(settings, good, failing)).rejects.toThrow('Nothing was restored (division by zero)');
  expect(await withConnection(url.href, listTables)).toEqual([]);

  const migrationsFolder = laterRelease(
    'alter table card_events rename type to kind; update card_events set id = id || $$e$$',
  );
  await restoreBackup(settings, good, { migrationsFolder });
  const [{ type }] = await unit.query("select type from card_events where id = '8000'");
  const events = "select count(*)::int, max(kind) filter (where id = '8000e') as kind from card_events";
  expect(await withConnection(url.href, (client) => client.unsafe(events))).toEqual([{ count: 8000, kind: type }]);
  await expect(restoreBackup(settings, good)).rejects.toThrow('is not empty');

  await withBackup(good, unit.ctx.keys, async ({ header }) => {
    const pieces = [];
    const later = { ...header, migrations: [...header.migrations, 'one more'] };
    for await (const piece of writeBackup(unit.ctx.keys, later, [])) pieces.push(piece);
    writeFileSync(bad, Buffer.concat(pieces));
  });
  await expect(restoreBackup(settings, bad)).rejects.toThrow('which is newer');
  appendFileSync(join(migrationsFolder, '0002_rules.sql'), '-- edited');
  await expect(checkBackup(settings, good, { migrationsFolder })).rejects.toThrow('Migration 2 has changed');
  await expect(migrate(url.href, migrationsFolder)).rejects.toThrow('Migration 2 is not the one');

  // A backup from before the first close has no last day to go on from, so the outbox says which day is first.
  await holdForRecovery(unit.ctx.db, unit.ctx.clock.now(), 0);
  mkdirSync(join(unit.home, 'outbox/2026-12-18'));
  await expect(closeLostDay(unit.ctx, OPERATOR, day('2026-12-21'))).rejects.toThrow('the next is 2026-12-18');
});

// Three commands and a new embedded server take too long for every run.
const thorough = test.runIf(THOROUGH);

thorough(
  'a backup taken amid payments and a close is of one moment, and the commands restore it to an embedded database',
  async () => {
    const unit = await startUnit();
    const cal = await parentOf(unit);
    await cal.payByCard([10_000]);
    await unit.closeDay();
    await unit.at('2026-12-22');
    const home = tempFolder();
    const path = join(home, 'backup');

    // It is held up once it has its snapshot, while money moves.
    await withConnection(unit.databaseUrl, async (client) => {
      await client.unsafe('begin; lock table sandbox.state_receipts');
      const backingUp = opensdu(unit.environment, 'backup', path, '--json');
      const waiting = "select from pg_locks where not granted and relation = 'sandbox.state_receipts'::regclass";
      await expect.poll(async () => (await unit.query(waiting)).length, { timeout: 60_000 }).toBe(1);
      await cal.payByCard([5_000]);
      await unit.closeDay();
      await client.unsafe('commit');
      expect((await backingUp).json).toMatchObject({ path, bytes: readFileSync(path).length });
    });

    const env = { OPENSDU_HOME: home, OPENSDU_NOW: '2026-12-22T11:00:00-05:00', ...KEYS };
    expect((await opensdu(env, 'restore', path)).stdout).toContain('It is held');
    expect((await opensdu(env, 'verify', '--json')).json).toMatchObject({
      ok: true,
      postedCents: 10_000,
      problems: [],
    });
    const copy = 'outbox/2026-12-21/posting-20261221.dat';
    expect(readFileSync(join(home, copy))).toEqual(readFileSync(join(unit.home, copy)));
  },
);
