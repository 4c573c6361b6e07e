/**
 * Two settings, each a list whose first entry is in use. OPENSDU_DATA_KEYS seals. OPENSDU_SECRET protects cookies and
 * passwords, and locks the key for look-up hashes, which the database keeps so that it outlives any one secret.
 */
import { createHash, createHmac, createSecretKey, hkdfSync, randomBytes, type KeyObject } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { must, SetupError } from './failure';
import { decrypt, encrypt } from './keyring-cipher';
import { normalized } from './normalize';

/** What a value is. A value sealed or hashed for one purpose is useless for another. */
export const PURPOSES = ['ssn', 'account', 'record', 'file', 'claim', 'throttle', 'backup'] as const;
export type Purpose = (typeof PURPOSES)[number];

/** A key as a database, a backup or a message may name it. */
export interface KeyName {
  /** A data key's number. Null for a secret. */
  id: number | null;
  fingerprint: string;
}

export interface Keyring {
  /** AES-256-GCM, laid out as key id, nonce, ciphertext, tag. */
  seal(purpose: Purpose, plain: string | Uint8Array): Buffer;
  open(purpose: Purpose, sealed: Buffer): Buffer;
  /** A keyed hash, for finding a value without opening it. */
  lookup(purpose: Purpose, value: string): Buffer;
  /** Argon2id, keyed, so that a stolen database is not enough to try all PINs. */
  hashPassword(password: string): Promise<string>;
  /** Takes as long when there is no hash, so that timing does not tell who has an account. */
  checkPassword(stored: string | null | undefined, password: string): Promise<boolean>;
  /** A key for a library that wants its own, in base64. */
  derive(use: string): string;
  /** The same from each secret, for a library that can read what an earlier one wrote. */
  deriveEach(use: string): string[];

  current: { dataKey: KeyName & { id: number }; secret: KeyName };
  /** The two current ones first. */
  held: KeyName[];
  /** Hashing works only after this. It takes what `lockHashKeys` gave, or nothing for a new database. */
  unlockHashKeys(locked: readonly string[]): void;
  /** Under the current secret. It has the peppers of all secrets, so that their passwords outlive them. */
  lockHashKeys(): string;
}

interface HashKeys {
  root: string;
  /** By the fingerprint of the secret that each came from. */
  peppers: Record<string, string>;
}

const SHORTEST_SECRET = 32;
const LOCKED = Buffer.from('hash-keys');
const LABELS = Object.fromEntries(PURPOSES.map((each) => [each, Buffer.from(each)])) as Record<Purpose, Buffer>;

function derive(from: string | Buffer, use: string, salt = 'opensdu'): Buffer {
  return Buffer.from(hkdfSync('sha256', from, salt, use, 32));
}

function fingerprintOf(key: string): string {
  return createHash('sha256').update(`opensdu fingerprint:${key}`).digest('hex').slice(0, 8);
}

function readDataKeys(list: string): Map<number, { fingerprint: string; key: KeyObject }> {
  const entries = list.split(',').filter(Boolean);
  const keys = new Map(
    entries.map((entry) => {
      const [id, text = ''] = entry.split(':');
      return [Number(id), { fingerprint: fingerprintOf(entry), key: createSecretKey(text, 'base64') }] as const;
    }),
  );
  if (keys.size < entries.length) throw new SetupError('OPENSDU_DATA_KEYS: Give each key a number of its own.');
  return keys;
}

function readSecrets(list: string): Map<string, string> {
  const secrets = list.split(',');
  if (secrets.some((secret) => secret.length < SHORTEST_SECRET)) {
    throw new SetupError(`OPENSDU_SECRET: A comma separates secrets, and each needs ${SHORTEST_SECRET} characters.`);
  }
  return new Map(secrets.map((secret) => [fingerprintOf(secret), secret]));
}

/** `secretList` is "secret,…" and `dataKeyList` is "id:base64,…". */
export function createKeyring(secretList: string, dataKeyList: string): Keyring {
  const dataKeys = readDataKeys(dataKeyList);
  const secrets = readSecrets(secretList);
  const [id, sealing] = must([...dataKeys][0], 'a data key');
  const [secretName, secret] = must([...secrets][0], 'a secret');
  const current = { dataKey: { id, fingerprint: sealing.fingerprint }, secret: { id: null, fingerprint: secretName } };
  const lockOf = (name: string): KeyObject => createSecretKey(derive(must(secrets.get(name), 'the secret'), 'lock'));
  const forLibrary = (from: string, use: string): string => derive(from, `derived:${use}`).toString('base64');

  let unlocked: (HashKeys & { lookup: KeyObject }) | undefined;
  const hashKeys = (): NonNullable<typeof unlocked> => must(unlocked, 'the hash keys to be unlocked');
  // The library's defaults are Argon2id at OWASP's recommended cost.
  const argon = (name: string): { secret: Buffer } => ({
    secret: Buffer.from(must(hashKeys().peppers[name], `secret ${name} in OPENSDU_SECRET`), 'base64'),
  });
  const hashPassword = async (password: string): Promise<string> =>
    `${await hash(normalized(password, 'NFKC'), argon(secretName))} ${secretName}`;

  return {
    seal: (purpose, plain) => encrypt(sealing.key, id, LABELS[purpose], plain),
    open(purpose, sealed) {
      const held = dataKeys.get(sealed.readUInt8(0));
      if (!held) throw new Error(`Expected key ${sealed.readUInt8(0)} in OPENSDU_DATA_KEYS`);
      return decrypt(held.key, LABELS[purpose], sealed);
    },
    lookup: (purpose, value) => createHmac('sha256', hashKeys().lookup).update(`${purpose}:${value}`).digest(),
    hashPassword,
    async checkPassword(stored, password) {
      const [hashed, name] = stored?.split(' ') ?? [];
      if (hashed && name) return verify(hashed, normalized(password, 'NFKC'), argon(name));
      await hashPassword(password);
      return false;
    },
    derive: (use) => forLibrary(secret, use),
    deriveEach: (use) => [...secrets.values()].map((each) => forLibrary(each, use)),

    current,
    held: [
      current.dataKey,
      current.secret,
      ...[...dataKeys].slice(1).map(([other, { fingerprint }]) => ({ id: other, fingerprint })),
      ...[...secrets.keys()].slice(1).map((fingerprint) => ({ id: null, fingerprint })),
    ],
    unlockHashKeys(locked) {
      const found = locked.map((each) => {
        const [name = '', box = ''] = each.split(' ');
        return JSON.parse(decrypt(lockOf(name), LOCKED, Buffer.from(box, 'base64')).toString()) as HashKeys;
      });
      const root = found[0]?.root ?? randomBytes(32).toString('base64');
      const peppers = Object.fromEntries([
        ...found.flatMap((each) => Object.entries(each.peppers)),
        ...[...secrets].map(([name, each]) => [name, derive(each, 'password', root).toString('base64')] as const),
      ]);
      unlocked = { root, peppers, lookup: createSecretKey(derive(root, 'lookup')) };
    },
    lockHashKeys() {
      const { root, peppers } = hashKeys();
      const box = encrypt(lockOf(secretName), 0, LOCKED, JSON.stringify({ root, peppers }));
      return `${secretName} ${box.toString('base64')}`;
    },
  };
}

export function isAmong(key: KeyName, keys: readonly KeyName[]): boolean {
  return keys.some((each) => each.fingerprint === key.fingerprint);
}

export function describeKey({ id, fingerprint }: KeyName): string {
  return id === null ? `secret ${fingerprint}` : `data key ${id} (${fingerprint})`;
}

/** Refuses, naming at once every key that `what` needs and the keyring lacks. */
export function requireKeys(keys: Keyring, needed: readonly KeyName[], what: string): void {
  const faults = needed
    .filter((key) => !isAmong(key, keys.held))
    .map((key) => {
      const clash = key.id !== null && keys.held.some((held) => held.id === key.id);
      const setting = key.id === null ? 'OPENSDU_SECRET' : 'OPENSDU_DATA_KEYS';
      return `${setting} does not fit ${what}, which needs ${describeKey(key)}${clash ? `, not this key ${key.id}` : ''}.`;
    });
  if (faults.length === 0) return;
  const cure = 'Add what is missing to the setting. A sandbox keeps its own in sandbox-secrets.json in OPENSDU_HOME.';
  throw new SetupError([...faults, cure].join('\n'));
}
