import { randomBytes, randomUUID } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as openpgp from 'openpgp';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { SetupError } from '@/lib/base/failure';
import { startSftpServer } from '@/test/support/sftp-server';
import type { DropPoint, Location, PgpKeyFiles, PickupPoint } from '../file-exchange';
import { Undecryptable, withDropPoint, withPickupPoint } from '.';

const root = await fs.mkdtemp(path.join(tmpdir(), 'opensdu exchange '));
const server = await startSftpServer(root);
afterAll(async () => {
  await server.close();
  await fs.rm(root, { recursive: true });
});

const bank = await openpgp.generateKey({ userIDs: { name: 'Bank' }, format: 'object' });
const ours = await openpgp.generateKey({ userIDs: { name: 'SDU' }, passphrase: 'open sesame', format: 'object' });
const CLEAR: PgpKeyFiles = { recipientKeyFile: null, privateKeyFile: null, passphrase: null };
const PGP = { recipientKeyFile: `${root}/bank.gpg`, privateKeyFile: `${root}/ours.asc`, passphrase: 'open sesame' };
await fs.writeFile(PGP.recipientKeyFile, bank.publicKey.write());
await fs.writeFile(PGP.privateKeyFile, ours.privateKey.armor());

const LARGE = randomBytes(1_200_001);

async function* chunks(content: Buffer | string): AsyncIterable<Uint8Array> {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += 70_001) yield bytes.subarray(at, at + 70_001);
}

async function encrypted(content: Buffer, to = ours.publicKey): Promise<Buffer> {
  const message = await openpgp.createMessage({ binary: content });
  return Buffer.from(await openpgp.encrypt({ message, encryptionKeys: to, format: 'binary' }));
}

describe.each(['folder', 'sftp'] as const)('at a location of type %s', (type) => {
  let location: Location;
  let folder: string;
  let fetched: string;
  beforeEach(async () => {
    const name = `${randomUUID()}/not yet made`;
    folder = path.join(root, name);
    location = type === 'folder' ? { type, path: folder } : server.location(name);
    fetched = path.join(await fs.mkdtemp(`${root}/local-`), 'fetched');
  });

  const drop = <T>(work: (point: DropPoint) => Promise<T>, pgp = CLEAR) => withDropPoint(location, pgp, work);
  const pickup = <T>(work: (point: PickupPoint) => Promise<T>, pgp = CLEAR) => withPickupPoint(location, pgp, work);
  const read = (name: string) => fs.readFile(path.join(folder, name));
  const put = async (name: string, content: Buffer | string) => {
    await fs.mkdir(path.dirname(path.join(folder, name)), { recursive: true });
    await fs.writeFile(path.join(folder, name), content);
  };
  const deliver = (content: Buffer | string, pgp = CLEAR) =>
    drop(async (point) => {
      await point.stage('a.ach', chunks(content));
      await point.publish('a.ach');
    }, pgp);
  const collect = async (content: Buffer | string, pgp: PgpKeyFiles = PGP) => {
    await put('incoming', content);
    await pickup((point) => point.fetch('incoming', fetched), pgp);
    return fs.readFile(fetched);
  };

  test('a file is hidden from the recipient until it is published', () =>
    drop(async (point) => {
      expect(await point.look('a.ach')).toBe('neither');
      await point.stage('a.ach', chunks(LARGE));
      expect(await point.look('a.ach')).toBe('staged');
      expect(await pickup((recipient) => recipient.list())).toEqual([]);
      await point.publish('a.ach');
      expect(await point.look('a.ach')).toBe('published');
      expect(await fs.readdir(folder)).toEqual(['a.ach']);
      expect((await read('a.ach')).equals(LARGE)).toBe(true);
    }));

  test.runIf(type === 'folder')('only our user and group can read a file', async () => {
    await deliver('x');
    expect((await fs.stat(`${folder}/a.ach`)).mode & 0o777).toBe(0o640);
  });

  test('staging again replaces the earlier attempt, even with nothing', async () => {
    await drop((point) => point.stage('a.ach', chunks('first attempt')));
    await deliver('');
    expect(await fs.readdir(folder)).toEqual(['a.ach']);
    expect(await read('a.ach')).toHaveLength(0);
  });

  test('a file that the recipient has taken cannot be published again', async () => {
    await deliver('x');
    await fs.rm(`${folder}/a.ach`);
    expect(await drop((point) => point.look('a.ach'))).toBe('neither');
    await expect(drop((point) => point.publish('a.ach'))).rejects.toThrow(/no such file/i);
  });

  test('another file of the same name is neither overwritten nor taken for ours', async () => {
    await put('a.ach', 'theirs');
    await expect(deliver('ours')).rejects.toThrow('already has a file named a.ach');
    expect(String(await read('a.ach'))).toBe('theirs');
    expect(await drop((point) => point.look('a.ach'))).toBe('staged');
  });

  test.each([
    ['clear', CLEAR],
    ['encrypted', PGP],
  ])('%s content that breaks off leaves nothing behind', async (_, pgp) => {
    async function* broken(): AsyncIterable<Uint8Array> {
      yield LARGE;
      throw new Error('the database went away');
    }
    await expect(drop((point) => point.stage('a.ach', broken()), pgp)).rejects.toThrow('the database went away');
    expect(await fs.readdir(folder)).toEqual([]);
  });

  test.each(['../a', 'b/a', '.a', ''])('the name "%s" is refused', async (name) => {
    await expect(drop((point) => point.stage(name, chunks('x')))).rejects.toThrow(RangeError);
    await expect(pickup((point) => point.fetch(name, fetched))).rejects.toThrow(RangeError);
    await expect(pickup((point) => point.setAside(name, 'loaded'))).rejects.toThrow(RangeError);
  });

  test('only finished files are listed', async () => {
    for (const name of ['b.txt', 'a.txt', '.c', 'd.TMP', 'e.filepart', '~$f.xlsx', 'loaded/g']) await put(name, 'abc');
    const modifiedAt = new Date('2026-03-02T15:04:05Z');
    await fs.utimes(`${folder}/a.txt`, modifiedAt, modifiedAt);
    expect(await pickup((point) => point.list())).toMatchObject([
      { name: 'a.txt', size: 3, modifiedAt },
      { name: 'b.txt' },
    ]);
  });

  test('setting aside keeps earlier files of the same name', async () => {
    for (const content of ['1', '2', '3']) {
      await put('a.txt', content);
      await pickup((point) => point.setAside('a.txt', 'loaded'));
    }
    const kept = await Promise.all(['a.txt', 'a.2.txt', 'a.3.txt'].map((name) => read(`loaded/${name}`)));
    expect(kept.join()).toBe('1,2,3');
    expect(await pickup((point) => point.list())).toEqual([]);
  });

  test.each([
    ['large', Buffer.concat([Buffer.from('1'), LARGE])],
    ['empty', Buffer.alloc(0)],
    ['accented', Buffer.from('Álvarez,100.00')],
  ])('a clear file that is %s is fetched as it is', async (_, content) => {
    expect((await collect(content)).equals(content)).toBe(true);
  });

  test('a missing file is not mistaken for an undecryptable one', async () => {
    await expect(pickup((point) => point.fetch('gone', fetched), PGP)).rejects.toThrow(/no such file/i);
    expect(await fs.readdir(path.dirname(fetched))).toEqual([]);
  });

  test('what we send is encrypted to the recipient and signed by us', async () => {
    await deliver(LARGE, PGP);
    expect(await drop((point) => point.look('a.ach'), PGP)).toBe('published');
    const { data, filename } = await openpgp.decrypt({
      message: await openpgp.readMessage({ binaryMessage: await read('a.ach.pgp') }),
      decryptionKeys: bank.privateKey,
      verificationKeys: ours.publicKey,
      expectSigned: true,
      format: 'binary',
    });
    expect([filename, LARGE.equals(data)]).toEqual(['a.ach', true]);
  });

  test('binary and armored messages are decrypted', async () => {
    const binary = await encrypted(LARGE);
    expect((await collect(binary)).equals(LARGE)).toBe(true);
    expect((await collect(openpgp.armor(openpgp.enums.armor.message, binary))).equals(LARGE)).toBe(true);
    expect(await fs.readdir(path.dirname(fetched))).toEqual(['fetched']);
  });

  test.each<[string, (message: Buffer) => Promise<Buffer>]>([
    ['altered', async (message) => collect(message.fill(message[900_000]! ^ 1, 900_000, 900_001))],
    ['cut short', (message) => collect(message.subarray(0, 900_000))],
    ['missing only its integrity check', (message) => collect(message.subarray(0, -22))],
    ['for someone else', async () => collect(await encrypted(LARGE, bank.publicKey))],
    ['sent when we have no key', (message) => collect(message, CLEAR)],
  ])('a message that is %s leaves nothing to load', async (_, attempt) => {
    await expect(attempt(await encrypted(LARGE))).rejects.toThrow(Undecryptable);
    expect(await fs.readdir(path.dirname(fetched))).toEqual([]);
  });

  test('a fault in our own keys is not blamed on the file', async () => {
    await expect(collect(await encrypted(LARGE), { ...PGP, passphrase: 'wrong' })).rejects.toThrow(SetupError);
    await expect(deliver('x', { ...PGP, recipientKeyFile: `${root}/none` })).rejects.toThrow(SetupError);
  });
});
