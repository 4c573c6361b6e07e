import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cents } from '@/lib/base/money';
import { hasError } from '@/lib/formats/reading';
import { chunked, SEEDED } from '@/test/support/state-files';
import { decodeText } from './decode';
import { collectProblems, quote } from './problems';
import { trackSeen } from './seen';
import { startTally } from './tally';
import { transliterate } from './transliterate';

describe('transliterate', () => {
  it.each([
    ['Muñoz', 'MUNOZ'],
    ['Mun\u0303oz', 'MUNOZ'],
    ['O’Neil-Strauß', "O'NEIL-STRAUSS"],
    ['a\r\nb\tc\0d', 'A  B C D'],
  ])('turns %j into %s', (from, to) => expect(transliterate(from)).toBe(to));

  it('gives only upper-case printable ASCII', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => /^[ -`{-~]*$/.test(transliterate(text))),
      SEEDED,
    );
  });
});

describe('problems', () => {
  it('lists an error that comes after too many warnings', () => {
    const problems = collectProblems();
    for (let line = 1; line <= 150; line++) problems.warning(line, 'a', 'odd');
    problems.error(151, 'b', 'wrong');
    expect(problems.list()).toHaveLength(101);
    expect(problems.list().slice(-2)).toMatchObject([
      { severity: 'error', line: 151 },
      { severity: 'warning', message: expect.stringContaining('and 51 more') },
    ]);
  });

  it.each(['300000002', '300-00-0002', 'x 300 00 0002', '300,000,002'])('masks %s', (ssn) => {
    expect(quote(ssn)).toMatch(/^"\D*0002"$/);
  });

  it('reports a total too large to count, and does not throw', () => {
    const tally = startTally('test');
    tally.count(1, cents(Number.MAX_SAFE_INTEGER));
    tally.count(2, cents(1));
    expect(hasError(tally.report().problems)).toBe(true);
  });
});

it('remembers each of many similar keys, and mistakes none for another', () => {
  const seen = trackSeen();
  const keys = Array.from({ length: 200_000 }, (_, i) => `${7_000_000_000 + i}DR${i % 977}`);
  expect(keys.filter((key, i) => seen.add(key, i + 1, 'a'))).toEqual([]);
  expect(keys.filter((key, i) => seen.add(key, 1, 'a')?.line !== i + 1)).toEqual([]);
  expect(seen.add(keys[5]!, 9, 'b')).toEqual({ line: 6, sameContent: false });
});

it('decodes the same text wherever the chunks end', async () => {
  const encodings = fc.constantFrom<BufferEncoding>('utf8', 'utf16le');
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: 'grapheme' }),
      encodings,
      fc.integer({ min: 1, max: 5 }),
      async (text, encoding, size) => {
        let decoded = '';
        for await (const part of decodeText(chunked(Buffer.from(`\ufeff${text}`, encoding), size))) decoded += part;
        expect(decoded).toBe(text);
      },
    ),
    SEEDED,
  );
});
