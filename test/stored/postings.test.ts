import { readdirSync } from 'node:fs';
import { extname } from 'node:path';
import { expect, test } from 'vitest';
import { STATE_FORMATS } from '@/lib/formats/state';
import { version } from '@/package.json';
import { fixture, readWith } from '../support/state-files';

const kept = readdirSync(new URL('../fixtures/stored', import.meta.url), { recursive: true, encoding: 'utf8' }).filter(
  (path) => path.includes('/posting.'),
);

test('this release has kept a posting file in each format', () => {
  const wanted = Object.keys(STATE_FORMATS).map((format) => `${version}/posting.${format}`);
  expect(kept, 'Run `npm run fixture`').toEqual(expect.arrayContaining(wanted));
});

test.for(kept)('%s can still be read', async (path) => {
  const { readPosting } = STATE_FORMATS[extname(path).slice(1)];
  const { items, errors } = await readWith(readPosting, fixture(`stored/${path}`));
  expect(errors, 'Stored files would no longer verify. See "Adding a field" in docs/state-files.md').toEqual([]);
  expect(items).toMatchObject([
    { trackingNumber: '0000000043', amount: 27_283, unidentified: true },
    { trackingNumber: '0000000042', amount: 27_283, caseNumber: '7000005198', orderNumber: 'DR4281275' },
  ]);
});
