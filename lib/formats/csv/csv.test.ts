import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Reading, Source } from '@/lib/formats/reading';
import { readAll } from '@/lib/formats/source';
import { chunked, readWith, SEEDED } from '@/test/support/state-files';
import { text } from './cells';
import { readCsv } from './read';
import { formatCsv } from './write';

const columns = { first_name: text(99), note: text(99) };

function readNotes(source: Source): Reading<[number, string, string]> {
  return readCsv(source, {
    kind: 'notes',
    columns,
    start: (file) => ({
      row(row): [number, string, string] | null {
        const cells = file.parse(columns, row);
        return cells && [row.line, cells.first_name, cells.note];
      },
    }),
  });
}

it('numbers lines as an editor does', async () => {
  const content =
    'sep=;\r\nNotes, by name\r\n\r\n Note ;Extra; FIRST NAME\r\n"two\r\nlines";;Ada\r\n;;\r\n "a;b" ;x;Bo "B"\r\n';
  for (const size of [1, 2, 3, 1000]) {
    const { items, report } = await readAll(readNotes(chunked(Buffer.from(content), size)));
    expect(report.problems).toEqual([]);
    expect(items).toEqual([
      [5, 'Ada', 'two lines'],
      [8, 'Bo "B"', 'a;b'],
    ]);
  }
});

it.each([
  ['\n', 3],
  ['Title\n', 3],
  ['"A title\non two lines",x,y\n', 4],
  ['\n\n"Title"\n\n', 6],
])('passes over %j above the header', async (above, line) => {
  expect((await readWith(readNotes, `${above}first_name,note\nAda,a\n`)).items).toEqual([[line, 'Ada', 'a']]);
});

it('reads Windows-1252 beside UTF-8, and says that it guessed', async () => {
  const content = Buffer.concat([
    Buffer.from('first_name,note\nAda,\n'),
    Buffer.from('O\x92Neil,', 'latin1'),
    Buffer.from('à\n'),
  ]);
  const { items, report } = await readWith(readNotes, content);
  expect(items[1]).toEqual([3, 'O’Neil', 'à']);
  expect(report.problems).toMatchObject([{ severity: 'warning', line: 3 }]);
});

it.each([
  ['a short row', 'Ada,a\nBo\n', '3 row'],
  ['an unquoted comma', 'Ada,a,b\n', '2 row'],
  ['a quote that is never closed', 'Ada,a\nBo,"b\nCal,c\n', '3 row'],
  ['a stray quote that would swallow a row', '"Ada,a\n"Bo",b\n', '2 row'],
  ['text after a closing quote', 'Ada,a\n"Bo" x,b\n', '3 row'],
  ['free text that runs to the end of the file', 'Ada,a no', '2 note'],
])('locates %s', async (_, rows, error) => {
  expect((await readWith(readNotes, `first_name,note\n${rows}`)).errors).toEqual([error]);
});

it('refuses a heading given twice', async () => {
  expect((await readWith(readNotes, 'first_name,note,Note\nAda,a,b\n')).errors).toEqual(['1 note']);
});

it('stops at a row that never ends', async () => {
  const endless = {
    async *open() {
      yield Buffer.from('first_name,note\n');
      for (;;) yield Buffer.alloc(8192, ',');
    },
  };
  expect((await readAll(readNotes(endless))).report.problems).toMatchObject([{ severity: 'error', line: 2 }]);
});

it('keeps formulas as text, and negative amounts as numbers', () => {
  expect(formatCsv([['=1+1', ' @x', '-2+3', '-12.50', 'a;=b', null]])).toBe(`'=1+1,' @x,'-2+3,-12.50,"a;=b",\n`);
});

it('reads back what it writes', async () => {
  const cell = fc.stringMatching(/^[a-c=+@",;ñ]{1,8}$/);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (rows) => {
      const { items } = await readWith(readNotes, formatCsv([['first_name', 'note'], ...rows]));
      expect(items).toEqual(rows.map((row, i) => [i + 2, ...row]));
    }),
    SEEDED,
  );
});
