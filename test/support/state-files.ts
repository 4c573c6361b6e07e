/** What the tests of the state's file formats share. */
import { readFileSync } from 'node:fs';
import { day } from '@/lib/base/day';
import type { FileReport, Reading, Source } from '@/lib/formats/reading';
import { bytesSource, readAll } from '@/lib/formats/source';
import { readOptions } from '@/lib/formats/state';
import type { ReadOptions, WriteOptions } from '@/lib/formats/state/format';

export const SEEDED = { seed: 20261221, numRuns: 100 };

export function fixture(name: string): Buffer {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
}

export function fixtureLines(name: string): string[] {
  return fixture(name).toString().split('\n').slice(0, -1);
}

export function chunked(bytes: Uint8Array, size: number): Source {
  return {
    async *open() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    },
  };
}

/** Reads bytes, text, or lines that each end in LF. `errors` holds each error's line and field. */
export async function readWith<Item, Report extends FileReport>(
  reader: (source: Source, options: ReadOptions) => Reading<Item, Report>,
  content: Uint8Array | string | string[],
  options = readOptions(),
): Promise<{ items: Item[]; report: Report; errors: string[] }> {
  const { items, report } = await readAll(
    reader(bytesSource(Array.isArray(content) ? `${content.join('\n')}\n` : content), options),
  );
  const errors = report.problems.filter((p) => p.severity === 'error').map(({ line, field }) => `${line} ${field}`);
  return { items, report, errors };
}

/** The lines with `text` written over a 1-based line and column. */
export function overwrite(lines: string[], line: number, column: number, text: string): string[] {
  const old = lines[line - 1]!;
  return lines.with(line - 1, old.slice(0, column - 1) + text + old.slice(column - 1 + text.length));
}

export async function* inBatches<Item>(...batches: Item[][]): AsyncIterable<Item[]> {
  yield* batches;
}

export async function bytesOf(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

export const WRITING: WriteOptions = {
  businessDate: day('2026-12-21'),
  encoding: 'ascii',
  source: 'P',
  postingFileId: 'PAYMENT POSTING',
  fileNumber: 42,
  stateFips: '39',
};
