import type { Source } from '@/lib/formats/reading';
import { bytesSource, readHead } from '@/lib/formats/source';
import { readRows, type Row } from './rows';

/** A row that may be the header, under one guess at the delimiter. */
export interface Candidate extends Row {
  delimiter: string;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEAD_BYTES = 16 * 1024;
const ROWS_SEARCHED = 30;

/** "Case Number", "case_number" and "CASENUMBER" are one heading. */
export function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/[^a-z\d]/g, '');
}

export async function headerCandidates(source: Source): Promise<Candidate[]> {
  const head = bytesSource(await readHead(source, HEAD_BYTES));
  const candidates: Candidate[] = [];
  for (const delimiter of DELIMITERS) {
    const rows: Row[] = [];
    for await (const batch of readRows(head, { line: 1, delimiter })) rows.push(...batch);
    candidates.push(...rows.slice(0, ROWS_SEARCHED).map((row) => ({ ...row, delimiter })));
  }
  return candidates;
}

export function countNamed(row: Row, headings: readonly string[]): number {
  const present = new Set(row.cells.map(headingKey));
  return headings.filter((heading) => present.has(headingKey(heading))).length;
}

/**
 * The row that names the most of these headings, if it names more than half. Finding it settles the delimiter as
 * well, and passes over titles and a `sep=` line.
 */
export function findHeader(candidates: readonly Candidate[], headings: readonly string[]): Candidate | null {
  let best: Candidate | null = null;
  let most = headings.length / 2;
  for (const candidate of candidates) {
    const named = countNamed(candidate, headings);
    if (named > most) [best, most] = [candidate, named];
  }
  return best;
}
