import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { PgpKeyFiles, PickupPoint } from '../file-exchange';
import { decryptFile } from './pgp';
import { pgpFormOf } from './pgp-form';
import { has, isPlainName, plainName, type Store } from './store';

const UNFINISHED = /^~|~$|\.(tmp|temp|part|partial|filepart|crdownload)$/i;

export function pickupPoint(store: Store, keys: PgpKeyFiles): PickupPoint {
  return {
    async list() {
      const files = (await store.files()).filter(({ name }) => isPlainName(name) && !UNFINISHED.test(name));
      return files.sort((a, b) => (a.name < b.name ? -1 : 1));
    },

    async fetch(name, toPath) {
      // Nothing appears at `toPath` until it is whole and, if it was encrypted, has passed its integrity check.
      const scratch = (): string => path.join(path.dirname(toPath), `.${randomUUID()}.part`);
      const [copy, decrypted] = [scratch(), scratch()];
      try {
        await writeFile(copy, store.read(plainName(name)), { flag: 'wx', mode: 0o600 });
        const form = await pgpFormOf(copy);
        if (form) await decryptFile({ name, form, from: copy, to: decrypted }, keys);
        await rename(form ? decrypted : copy, toPath);
      } finally {
        await Promise.all([rm(copy, { force: true }), rm(decrypted, { force: true })]);
      }
    },

    async setAside(name, folder) {
      const { name: stem, ext } = path.posix.parse(plainName(name));
      await store.ensureFolder(folder);
      let target = `${folder}/${name}`;
      for (let copy = 2; await has(store, target); copy++) target = `${folder}/${stem}.${copy}${ext}`;
      await store.rename(name, target);
    },

    discard: (name) => store.remove(plainName(name)),
  };
}
