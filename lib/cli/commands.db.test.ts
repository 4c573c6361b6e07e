import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { expect, onTestFinished, test } from 'vitest';
import expected from '@/test/fixtures/expected.json';
import { launch, opensdu } from '@/test/support/command';
import { parentOf } from '@/test/support/parents';
import { THOROUGH } from '@/test/support/thorough';
import { fixture, startUnit, STATE_FILES } from '@/test/support/unit';

function newHome() {
  const home = mkdtempSync(join(tmpdir(), 'opensdu-cli-'));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  return { OPENSDU_HOME: join(home, 'home'), OPENSDU_NOW: '2026-12-21T10:00:00-05:00' };
}

test('import, two closes at once and verify, on the embedded database, which is left stopped', async () => {
  const env = newHome();
  const imported = await opensdu(
    env,
    'import',
    ...STATE_FILES,
    fixture('bank/credits.ach'),
    STATE_FILES[0],
    'nowhere.csv',
    '--json',
  );
  expect(imported.status).toBe(1);
  expect(imported.json.files.map((file) => file.status)).toEqual([
    ...Array(5).fill('loaded'),
    'already-loaded',
    'refused',
  ]);

  const [first, second] = await Promise.all([1, 2].map(() => opensdu(env, 'close-day', '--json')));
  const { postedCents, unidentifiedCents, posted } = expected.credits;
  expect(first).toMatchObject({
    status: 0,
    stderr: '',
    json: {
      date: '2026-12-21',
      files: [{ kind: 'posting', records: posted.length, totalCents: postedCents }, { kind: 'journal' }],
    },
  });
  expect(second).toEqual(first);
  expect(readFileSync(first.json.files[0].path)).toHaveLength(376 * (posted.length + 2));

  expect(await opensdu(env, 'verify', '--json')).toMatchObject({
    status: 0,
    json: { ok: true, postedCents, waitingCents: 0, unidentifiedCents, problems: [] },
  });
  expect(existsSync(join(env.OPENSDU_HOME, 'postgres/data/postmaster.pid'))).toBe(false);
});

test('check needs no database, and wrong usage and bad settings have their own status', async () => {
  const env = newHome();
  const [checked, usage, help, setting] = await Promise.all([
    opensdu(env, 'check', fixture('state/obligor-bills.ebcdic'), '--json'),
    opensdu(env, 'import'),
    opensdu(env, 'close-day', '--help'),
    opensdu({ ...env, PORT: 'x' }, 'verify', '--json'),
  ]);
  expect(checked).toMatchObject({
    status: 0,
    json: { kind: 'obligor-bills', records: 24, totalCents: expected.state.obligorBilledCents },
  });
  expect([usage.status, help.status]).toEqual([2, 0]);
  expect(setting).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('PORT'),
    json: { error: expect.stringContaining('PORT') },
  });
  expect(existsSync(env.OPENSDU_HOME)).toBe(false);
});

test('a database refuses other keys and the other mode', async () => {
  const unit = await startUnit({ empty: true });
  expect((await opensdu({ DATABASE_URL: unit.databaseUrl, ...newHome() }, 'verify')).stderr).toContain(
    'OPENSDU_SECRET does not fit',
  );
  await unit.query("update installation set mode = 'live'");
  expect(await opensdu(unit.environment, 'verify')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('This is a live database'),
  });
});

test('research is resolved from the command line', async () => {
  const unit = await startUnit();
  await unit.importPath(fixture('bank/credits.ach'));
  const [, item] = (await opensdu(unit.environment, 'work', 'list', '--json')).json.items;
  expect((await opensdu(unit.environment, 'work', 'show', String(item.id))).stdout).toMatch(
    /7000002255\/JU2877579 +Eli Ibarra/,
  );
  const posted = await opensdu(
    unit.environment,
    'work',
    'post',
    String(item.id),
    '7000002255=300',
    '7000002423/JU0303549=3.44',
  );
  expect(posted).toMatchObject({ status: 0, stdout: expect.stringMatching(/Eli Ibarra +\$300\.00/) });
  expect((await unit.books()).unidentifiedCents).toBe(22_173);

  const [{ id }] = await unit.work();
  const asked = await opensdu(unit.environment, 'work', 'return', String(id), 'Not ours');
  expect(asked.stdout).toContain(`"opensdu work approve ${(await unit.work('approval'))[0].id}"`);
});

// Each lock stops the close at a later point, where it is killed. test/crash kills a close in every run.
test.runIf(THOROUGH).each(['ach_entries', 'file_chunks', 'graphile_worker._private_jobs'])(
  'a close killed while it waits for %s changes nothing',
  async (table) => {
    const unit = await startUnit();
    await unit.importPath(fixture('bank/credits.ach'));
    await (await parentOf(unit)).payByDebit([5_000]);
    const blocker = postgres(unit.databaseUrl, { max: 1 });
    onTestFinished(() => blocker.end());

    await blocker.begin(async (sql) => {
      await sql.unsafe(`lock ${table} in share mode`);
      const { child, finished } = launch(unit.environment, 'close-day');
      const waiting = () =>
        unit.query("select from pg_stat_activity where datname = current_database() and wait_event = 'relation'");
      await expect.poll(waiting, { timeout: 60_000 }).toHaveLength(1);
      child.kill('SIGKILL');
      await finished;
    });
    expect(await unit.query('select from outbound_files')).toEqual([]);

    const { files } = (await opensdu(unit.environment, 'close-day', '--json')).json;
    expect(files).toMatchObject([
      { kind: 'posting', totalCents: 856_533 },
      { kind: 'ach', records: 1 },
      { kind: 'journal' },
    ]);
    await unit.books();
  },
);
