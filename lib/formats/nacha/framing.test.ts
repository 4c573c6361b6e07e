import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { day } from '@/lib/base/day';
import { toEbcdic } from '@/lib/formats/fixed-width/ebcdic';
import { hasError, type Source } from '@/lib/formats/reading';
import { readAll } from '@/lib/formats/source';
import { looksLikeNacha, readNacha } from './read';
import { batch, entry, overwrite, read, trace, write } from '@/test/support/nacha-examples';

const CREDITS = readFileSync('test/fixtures/bank/credits.ach', 'utf8');
const linesOf = (file: string): string[] => file.split('\n').slice(0, -1);

const ENCODINGS = {
  utf8: (text: string) => Buffer.from(text),
  utf8Bom: (text: string) => Buffer.from(`\ufeff${text}`),
  utf16le: (text: string) => iconv.encode(text, 'utf16-le'),
  utf16leBom: (text: string) => iconv.encode(`\ufeff${text}`, 'utf16-le'),
  utf16be: (text: string) => iconv.encode(text, 'utf16-be'),
  utf16beBom: (text: string) => iconv.encode(`\ufeff${text}`, 'utf16-be'),
  windows1252: (text: string) => iconv.encode(text, 'windows-1252'),
  ebcdic: toEbcdic,
};

const FRAMINGS: ((lines: string[]) => string)[] = [
  ...['\n', '\r\n', '\r', '', '  ', '   \n'].map((between) => (lines: string[]) => lines.join(between)),
  (lines) => lines.map((line) => `${line.trimEnd()}\r\n`).join(''),
  (lines) => lines.map((line, at) => (at % 10 === 9 ? `${line}\n` : line)).join(''),
];

function anyForm(encodings: (keyof typeof ENCODINGS)[]): fc.Arbitrary<(file: string) => [Buffer, Source]> {
  return fc
    .record({
      encoding: fc.constantFrom(...encodings),
      frame: fc.constantFrom(...FRAMINGS),
      filler: fc.nat(12),
      ending: fc.constantFrom('', '\n', '\x1a', '\r\n\r\n\x1a'),
      sizes: fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 }),
    })
    .map(({ encoding, frame, filler, ending, sizes }) => (file) => {
      const records = linesOf(file).filter((line) => !line.startsWith('99'));
      const bytes = ENCODINGS[encoding](frame([...records, ...Array<string>(filler).fill('9'.repeat(94))]) + ending);
      async function* open(): AsyncGenerator<Uint8Array> {
        for (let at = 0, turn = 0; at < bytes.length; turn++) {
          yield bytes.subarray(at, (at += sizes[turn % sizes.length]!));
        }
      }
      return [bytes, { open }];
    });
}

async function expectSameInEveryForm(file: string, encodings: (keyof typeof ENCODINGS)[], runs: number): Promise<void> {
  const reference = await read(file);
  expect(hasError(reference.report.problems)).toBe(false);
  await fc.assert(
    fc.asyncProperty(anyForm(encodings), async (form) => {
      const [bytes, source] = form(file);
      expect(looksLikeNacha(bytes.subarray(0, 512))).toBe(true);
      expect(await readAll(readNacha(source))).toEqual(reference);
    }),
    { seed: 1, numRuns: runs },
  );
}

it('gives the same entries, lines and fingerprint in every framing, encoding and chunking', async () => {
  await expectSameInEveryForm(CREDITS, Object.keys(ENCODINGS) as (keyof typeof ENCODINGS)[], 150);
});

describe.each([
  ['bytes', (text: string) => Buffer.byteLength(text)],
  ['characters', (text: string) => [...text].length],
])('when the sender counts %s', (_, width) => {
  const withName = async (name: string): Promise<string> => {
    const remittance = 'DED*CS*1*261218*10000*300000048*N*##########*39000*Y\\';
    // The traces end in digits with which records begin.
    const entries = [6, 62, 705].map((end) => entry({ name: '#'.repeat(10), trace: trace(end), remittance }));
    const file = await write([batch(entries, { companyName: '#'.repeat(10) })], { originName: '#'.repeat(10) });
    return file.replace(/#{10}/g, name + ' '.repeat(10 - width(name)));
  };

  it.each(['MUÑOZ', 'ÉÉÉ', 'O’SHEA'])('reads %s without shifting a column', async (name) => {
    const file = await withName(name);
    expect((await read(file)).items).toMatchObject(
      [6, 62, 705].map((end) => ({
        name,
        trace: trace(end),
        batch: { companyName: name, companyId: '1001000001' },
        deductions: [{ name, terminated: true }],
      })),
    );
    await expectSameInEveryForm(file, ['utf8', 'utf8Bom', 'utf16leBom', 'windows1252'], 40);
  });

  it('replaces a character beyond the basic plane', async () => {
    const file = await withName('𠮷田');
    expect((await read(file)).items[0]?.name).toBe('\ufffd田');
    await expectSameInEveryForm(file, ['utf8', 'utf8Bom'], 20);
  });
});

it('reads accents that were stored apart from their letters', async () => {
  const file = overwrite(CREDITS, 3, 55, 'PEÑA JOSÉ');
  expect(await read(file.normalize('NFD'))).toEqual(await read(file));
});

it('reads no-break spaces as blanks', async () => {
  expect(await read(CREDITS.replaceAll(' ', '\u00a0'))).toEqual(await read(CREDITS));
});

it('reads a control character in a name as a blank', async () => {
  const { items, report } = await read(overwrite(CREDITS, 3, 60, '\0'));
  expect(items[0]?.name).toBe('STATE SDU');
  expect(report).toEqual((await read(CREDITS)).report);
});

it('counts blank lines as an editor does', async () => {
  expect((await read(`\n${CREDITS.replaceAll('\n', '\r\n\r\n')}`)).items[0]?.line).toBe(6);
});

it('refuses a line that a long name has pushed past column 94', async () => {
  const { report } = await read(CREDITS.replace('STATE SDU', 'STATE SDU!'));
  expect(report.problems[0]).toMatchObject({ severity: 'error', line: 3, message: expect.stringContaining('longer') });
});

describe('the fingerprint', () => {
  const fingerprint = async (file: string): Promise<string> => (await read(file)).report.fingerprint;

  it('survives a new creation date, time and modifier', async () => {
    expect(await fingerprint(overwrite(CREDITS, 1, 24, '2612191745B'))).toBe(await fingerprint(CREDITS));
  });

  it('changes with an effective date, a trace or a DED', async () => {
    const changed = [overwrite(CREDITS, 2, 75, '2'), overwrite(CREDITS, 3, 94, '0'), overwrite(CREDITS, 4, 20, '9')];
    expect(new Set(await Promise.all([CREDITS, ...changed].map(fingerprint))).size).toBe(4);
  });

  it('tells empty files apart by their date alone', async () => {
    const empty = await fingerprint(await write([]));
    expect(await fingerprint(await write([], { createdAt: '17:00', modifier: 'B' }))).toBe(empty);
    expect(await fingerprint(await write([], { createdOn: day('2026-12-19') }))).not.toBe(empty);
  });
});

describe('looksLikeNacha', () => {
  it.each([1, 2])('knows a file that has lost its first %i records', (lost) => {
    expect(looksLikeNacha(Buffer.from(linesOf(CREDITS).slice(lost).join('\n')))).toBe(true);
  });

  it('takes no other sample for NACHA', () => {
    const paths = ['state', 'employer'].flatMap((folder) =>
      readdirSync(`test/fixtures/${folder}`).map((name) => `test/fixtures/${folder}/${name}`),
    );
    expect(paths.filter((path) => looksLikeNacha(readFileSync(path)))).toEqual(paths.filter((p) => p.endsWith('.ach')));
  });

  it.each(['', '101,DOE,100.00\n', '5220123456,DOE\n', '19991231'.padEnd(94, '0'), '20261221'.padEnd(94, '0')])(
    'is false for "%s"',
    (text) => {
      expect(looksLikeNacha(Buffer.from(text))).toBe(false);
    },
  );
});
