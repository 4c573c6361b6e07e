import postgres from 'postgres';
import { expect, test } from 'vitest';
import { newDatabase } from '@/test/support/database';

test('tests get databases that do not see one another', async () => {
  const first = postgres(await newDatabase());
  const second = postgres(await newDatabase());
  await first`create table mine ()`;
  expect(await second`select to_regclass('mine') as found`).toEqual([{ found: null }]);
  await Promise.all([first.end(), second.end()]);
});
