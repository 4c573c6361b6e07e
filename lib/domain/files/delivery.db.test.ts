import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parentOf } from '@/test/support/parents';
import { startSftpServer } from '@/test/support/sftp-server';
import { fixture, OPERATOR, startUnit } from '@/test/support/unit';
import { collectFiles } from './collection';
import { watchDeadline } from './deadline';
import { deliverFiles } from './delivery';
import { settleDoubt } from './delivery-state';

const MONDAY = '2026-12-21';
const NAME = 'ach-20261221.ach';

/** A unit whose bank is a real SFTP server, with a prenote to send today. */
async function withSftpBank(overrides = {}) {
  const root = mkdtempSync(join(tmpdir(), 'opensdu-bank-'));
  const server = await startSftpServer(root);
  onTestFinished(async () => {
    await server.close();
    rmSync(root, { recursive: true });
  });
  const { username, host, port, password, hostKey } = server.location('in');
  const unit = await startUnit({
    env: {
      OPENSDU_BANK_SEND_URL: `sftp://${username}@${host}:${port}/in`,
      OPENSDU_BANK_COLLECT_URL: `sftp://${username}@${host}:${port}/out`,
      OPENSDU_BANK_PASSWORD: password,
      OPENSDU_BANK_HOST_KEY: hostKey,
      ...overrides,
    },
  });
  const cal = await parentOf(unit);
  const confirmation = await cal.payByDebit([5_000]);
  const delivery = async (date = MONDAY) => (await unit.file('ach', date)).delivery;
  return { unit, server, root, cal, confirmation, delivery, atBank: join(root, 'in', NAME) };
}

test('a file is delivered once, byte for byte, however many workers try', async () => {
  const { unit, server, atBank } = await withSftpBank();
  await Promise.all([unit.closeDay(), unit.closeDay(), deliverFiles(unit.ctx)]);
  expect(readFileSync(atBank)).toEqual((await unit.file('ach', MONDAY)).bytes);
  rmSync(atBank);
  await unit.closeDay();
  expect(server.published).toEqual([`/in/${NAME}`]);
});

test.each(['drop-during-write', 'lose-write', 'drop-before-rename', 'drop-after-rename'])(
  'after %s it is tried again, and arrives once',
  async (fault) => {
    const { unit, server, root, delivery, atBank } = await withSftpBank();
    server.inject(fault);
    await unit.closeDay();
    expect(server.pendingFaults).toEqual([]);
    expect(await delivery()).not.toBe('delivered');
    expect(existsSync(atBank)).toBe(fault === 'drop-after-rename');
    expect((await unit.file('posting', MONDAY)).delivery).toBe('delivered');

    await deliverFiles(unit.ctx);
    expect(await delivery()).toBe('delivered');
    expect([server.published, readdirSync(join(root, 'in'))]).toEqual([[`/in/${NAME}`], [NAME]]);
    expect(readFileSync(atBank)).toEqual((await unit.file('ach', MONDAY)).bytes);
  },
);

test.each([
  ['arrived', 1],
  ['lost', 2],
])('when the bank may have taken a cut-off file, a person is asked, and says that it %s', async (answer, times) => {
  const { unit, server, delivery, atBank } = await withSftpBank();
  server.inject('drop-after-rename');
  await unit.closeDay();
  rmSync(atBank);
  await deliverFiles(unit.ctx);
  await deliverFiles(unit.ctx);
  expect([await delivery(), server.published.length]).toEqual(['in-doubt', 1]);
  expect((await unit.mail()).at(-1)).toMatchObject({
    to: 'operators@sdu.example',
    text: expect.stringContaining(`whether it has ${NAME}`),
  });

  await settleDoubt(unit.ctx, OPERATOR, NAME, answer);
  await deliverFiles(unit.ctx);
  expect([await delivery(), server.published.length, await unit.work()]).toEqual(['delivered', times, []]);
  await expect(settleDoubt(unit.ctx, OPERATOR, NAME, 'lost')).rejects.toThrow('in doubt');
});

test('a file of the same name that we did not send is left alone', async () => {
  const { unit, root, delivery, atBank } = await withSftpBank();
  mkdirSync(join(root, 'in'));
  writeFileSync(atBank, 'from before a restore');
  await unit.closeDay();
  expect([await delivery(), readFileSync(atBank, 'utf8')]).toEqual(['in-doubt', 'from before a restore']);
});

test('another host key gets nothing, and the operators hear once, well before the deadline', async () => {
  const { unit, server } = await withSftpBank({ OPENSDU_BANK_HOST_KEY: `SHA256:${'A'.repeat(43)}` });
  await unit.closeDay();
  expect(server.signIns).toEqual([]);
  await unit.at(MONDAY, '16:14');
  await watchDeadline(unit.ctx);
  expect(await unit.work()).toEqual([]);

  await unit.at(MONDAY, '16:15');
  await watchDeadline(unit.ctx);
  await watchDeadline(unit.ctx);
  const alerts = (await unit.mail()).filter((mail) => mail.to === 'operators@sdu.example');
  expect(alerts).toMatchObject([{ text: expect.stringMatching(/ach-20261221.ach has not reached the bank.*SHA256/s) }]);
});

test('a day that has not closed is raised too, until it does', async () => {
  const unit = await startUnit({ now: '2026-12-21T16:20:00-05:00' });
  await watchDeadline(unit.ctx);
  expect(await unit.work()).toMatchObject([{ kind: 'late-file', dueOn: MONDAY }]);
  await unit.closeDay();
  expect(await unit.work()).toEqual([]);
});

test('a debit that the bank did not get is not posted, and settles only after it does', async () => {
  const { unit, cal, confirmation } = await withSftpBank();
  await unit.liveThrough('2026-12-24');
  const { sendTo } = unit.ctx.settings.partners.bank;
  const { password } = sendTo;
  sendTo.password = 'expired';
  await unit.liveThrough('2026-12-29');
  expect((await cal.track(confirmation)).status).toBe('authorized');

  sendTo.password = password;
  await unit.liveThrough('2026-12-31');
  expect([await unit.posted('2026-12-29'), await unit.posted('2026-12-30')]).toEqual([[], []]);
  expect(await unit.posted('2026-12-31')).toMatchObject([{ amount: 5_000, collectedOn: '2026-12-31' }]);
});

test("the bank's files are collected by SFTP, and a cut-off download is tried again", async () => {
  const { unit, server, root } = await withSftpBank();
  mkdirSync(join(root, 'out'));
  writeFileSync(join(root, 'out', 'credits.ach'), readFileSync(fixture('bank/credits.ach')));
  server.inject('drop-during-read');
  await collectFiles(unit.ctx, { quietMs: 0 });
  expect([(await unit.books()).waitingCents, await unit.work()]).toEqual([0, []]);
  await collectFiles(unit.ctx, { quietMs: 0 });
  expect((await unit.books()).waitingCents).toBe(856_533);
  expect(readdirSync(join(root, 'out', 'loaded'))).toEqual(['credits.ach']);
});
