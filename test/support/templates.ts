/** Databases that are made once in a run, and copied for each test. */
import { join } from 'node:path';
import { loadSettings } from '@/lib/base/settings';
import { SYSTEM } from '@/lib/domain/access';
import { importFile } from '@/lib/domain/files/import';
import { fileSource } from '@/lib/formats/source';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { openRuntime } from '@/lib/runtime/runtime';

export const KEYS = {
  OPENSDU_SECRET: 'test'.repeat(8),
  OPENSDU_DATA_KEYS: `1:${Buffer.alloc(32, 7).toString('base64')}`,
};

export const fixture = (path: string) => join(PACKAGE_ROOT, 'test', 'fixtures', path);
export const STATE_FILES = ['people.csv', 'cases.csv', 'obligor-bills.dat', 'employer-bills.dat'].map((name) =>
  fixture(`state/${name}`),
);

export async function makeTemplates(sql, serverUrl: string, home: string) {
  for (const [name, paths] of [
    ['migrated', []],
    ['with_state', STATE_FILES],
  ] as const) {
    await sql`create database ${sql(name)} template template0`;
    const { ctx, close } = await openRuntime(
      loadSettings({ ...KEYS, OPENSDU_HOME: home, DATABASE_URL: new URL(name, serverUrl).href }),
    );
    for (const path of paths) {
      const { problems } = await importFile(ctx, SYSTEM, { name: path, source: fileSource(path) });
      if (problems.length > 0) throw new Error(`${path}: ${problems[0].message}`);
    }
    await close();
  }
}
