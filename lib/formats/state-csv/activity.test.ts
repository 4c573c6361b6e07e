import { expect, test } from 'vitest';
import { checkFile } from '@/lib/formats/inbound';
import { bytesSource } from '@/lib/formats/source';
import { fixture, fixtureLines, readWith } from '@/test/support/state-files';
import { readActivity } from './activity';

const [HEADER, ...ROWS] = fixtureLines('state/activity.csv');
const SECRET = /IRSO|SJTO|SCBA/i;

test('the sample is read, with categories for its hold codes and no source', async () => {
  expect(await checkFile(bytesSource(fixture('state/activity.csv')))).toEqual({
    kind: 'activity',
    records: 6,
    totalCents: 255_000,
    problems: [],
  });
  const { items } = await readWith(readActivity, [HEADER, ...ROWS, ROWS[0]]);
  expect(items.map(({ amount, holdCategory, refersTo }) => [amount, holdCategory, refersTo])).toEqual([
    [120_000, null, null],
    [120_000, 'under-review', 'R1'],
    [-45_000, null, 'R1'],
    [20_000, null, null],
    [20_000, 'bad-address', 'R2'],
    [20_000, null, 'H2'],
  ]);
  expect(JSON.stringify(items)).not.toMatch(SECRET);
});

test('a source or a hold code under the wrong heading is not quoted', async () => {
  for (const column of [1, 3, 4, 5, 8]) {
    const { report, errors } = await readWith(readActivity, [
      HEADER,
      ROWS[1].split(',').with(column, 'IRSO').join(','),
    ]);
    expect(errors).toEqual([`2 ${HEADER.split(',')[column]}`]);
    expect(JSON.stringify(report)).not.toMatch(SECRET);
  }
});

test.each([
  [ROWS[0].replace('1200.00', '1200.01'), '3 reference'],
  [ROWS[3].replace('200.00', '(200.00)'), '3 amount'],
  [ROWS[3].replace('200.00', '200.00-'), '3 amount'],
  [`${ROWS[3]}r2`, '3 refers_to'],
  [ROWS[3].replace('R2', ''), '3 reference'],
])('%s is refused', async (row, error) => {
  expect((await readWith(readActivity, [HEADER, ROWS[0], row])).errors).toEqual([error]);
});
