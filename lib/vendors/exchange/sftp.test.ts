import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SetupError } from '@/lib/base/failure';
import { startSftpServer, type SftpServer } from '@/test/support/sftp-server';
import type { DropPoint, PgpKeyFiles } from '../file-exchange';
import { withDropPoint, withPickupPoint } from '.';
import { TIMEOUT_MS, type SftpLocation } from './sftp-session';

const CLEAR: PgpKeyFiles = { recipientKeyFile: null, privateKeyFile: null, passphrase: null };

let root: string;
let server: SftpServer;
beforeEach(async () => {
  root = await fs.mkdtemp(path.join(tmpdir(), 'opensdu-sftp-'));
  server = await startSftpServer(root);
});
afterEach(async () => {
  vi.useRealTimers();
  expect(server.pendingFaults).toEqual([]);
  await expect.poll(server.connectionCount, { timeout: 30_000 }).toBe(0);
  await server.close();
  await fs.rm(root, { recursive: true });
});

const drop = <T>(work: (point: DropPoint) => Promise<T>, changes: Partial<SftpLocation> = {}) =>
  withDropPoint({ ...server.location('/out'), ...changes }, CLEAR, work);
const stage = (point: DropPoint) => point.stage('a.ach', Readable.from([Buffer.from('the whole file')]));
const publish = (point: DropPoint) => point.publish('a.ach');
const look = (point: DropPoint) => point.look('a.ach');

test('an unexpected host key is refused before signing in, and both fingerprints are shown', async () => {
  const hostKey = `SHA256:${'A'.repeat(43)}`;
  const error = await drop(stage, { hostKey }).catch((caught) => caught);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toContain(hostKey);
  expect(error.message).toContain(server.location('').hostKey);
  expect(server.signIns).toEqual([]);
});

test('a key serves in place of a password', async () => {
  await fs.writeFile(`${root}/id`, server.clientKey);
  expect(await drop(look, { password: null, privateKeyFile: `${root}/id` })).toBe('neither');
});

test('a wrong password is tried once, and a bad key file is named', async () => {
  await expect(drop(look, { password: 'wrong' })).rejects.toThrow('refused our sign-in');
  expect(server.signIns).toEqual(['none', 'password']);
  await fs.writeFile(`${root}/id`, 'not a key');
  await expect(drop(look, { privateKeyFile: `${root}/id` })).rejects.toThrow(`The SSH key in ${root}/id`);
});

test('a server that is down is reported', async () => {
  await server.close();
  await expect(drop(look)).rejects.toThrow(/Could not connect.*ECONNREFUSED/);
});

test('half a file never counts as staged, and the next attempt replaces it', async () => {
  server.inject('drop-during-write');
  await expect(drop(stage)).rejects.toThrow('Could not write');
  expect(await drop(look)).toBe('neither');
  await expect(drop(publish)).rejects.toThrow(/no such file/i);
  await drop(stage);
  await drop(publish);
  expect(await fs.readdir(`${root}/out`)).toEqual(['a.ach']);
  expect(await fs.readFile(`${root}/out/a.ach`, 'utf8')).toBe('the whole file');
});

test('bytes that the server acknowledged but did not keep are noticed', async () => {
  server.inject('lose-write');
  await expect(drop(stage)).rejects.toThrow('kept 0 of the 14 bytes');
  expect(await drop(look)).toBe('neither');
});

test.each([
  ['drop-before-rename', 'staged', []],
  ['drop-after-rename', 'published', ['/out/a.ach']],
] as const)('after %s, a look finds the file %s', async (fault, found, published) => {
  server.inject(fault);
  await drop(stage);
  await drop(async (point) => {
    await expect(publish(point)).rejects.toThrow('Could not rename');
    await expect(look(point), 'a dead connection gives no answer').rejects.toThrow('Could not look');
  });
  expect(await drop(look)).toBe(found);
  expect(server.published).toEqual(published);
});

test('a failure to find a file is not taken for its absence', async () => {
  await drop(async (point) => {
    await stage(point);
    server.inject('fail-stat');
    expect(await look(point)).toBe('staged');
  });
});

test('a download that breaks off leaves no local file', async () => {
  await fs.writeFile(`${root}/big`, Buffer.alloc(100_000));
  server.inject('drop-during-read');
  const fetching = withPickupPoint(server.location('/'), CLEAR, (point) => point.fetch('big', `${root}/copy`));
  await expect(fetching).rejects.toThrow('Could not read');
  expect(await fs.readdir(root)).toEqual(['big']);
});

test('a server that stops answering is given up on', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  server.inject('stall-write');
  const staging = drop(stage);
  while (server.pendingFaults.length > 0) await setImmediate();
  vi.advanceTimersByTime(TIMEOUT_MS);
  await expect(staging).rejects.toThrow('no answer in 60 seconds');
});
