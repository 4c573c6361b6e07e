/** CSV and its relatives, in any common encoding and with any common separator. */
import { headerCandidates } from '@/lib/formats/csv/header';
import { readRows } from '@/lib/formats/csv/rows';
import type { Source } from '@/lib/formats/reading';
import { headerScore, type Fields } from './headings';
import { LIMITS } from './limits';
import { overLimit, refusal, type Refusal } from './refusals';
import { shortened, type Sheet, type SheetRow } from './sheet';

/** The separator under which a row names the most fields or, with no header to go by, which makes the most cells. */
async function delimiterOf(source: Source, fields: Fields): Promise<string> {
  const tallies = new Map<string, { named: number; cuts: number }>();
  for (const { delimiter, cells } of await headerCandidates(source)) {
    const { named, cuts } = tallies.get(delimiter) ?? { named: 0, cuts: 0 };
    tallies.set(delimiter, { named: Math.max(named, headerScore(cells, fields)), cuts: cuts + cells.length - 1 });
  }
  return [...tallies].sort(([, a], [, b]) => b.named - a.named || b.cuts - a.cuts)[0]?.[0] ?? ',';
}

/** The rows as far as they can be read, and the reason if that is not to the end. */
export async function readDelimited(source: Source, fields: Fields): Promise<{ sheet: Sheet; fault: Refusal | null }> {
  const rows: SheetRow[] = [];
  const sheet: Sheet = { name: null, hidden: false, date1904: false, rows };
  let fault: Refusal | null = null;
  const listener = {
    broken: (line: number) => void (fault = refusal('text-broken', line)),
    guessedEncoding: () => void (sheet.guessedEncoding = true),
  };

  for await (const batch of readRows(source, { line: 1, delimiter: await delimiterOf(source, fields) }, listener)) {
    for (const row of batch) {
      if (row.cells.findLastIndex(Boolean) >= LIMITS.columns) return { sheet, fault: overLimit('columns') };
      row.cells = row.cells.map(shortened);
      if (rows.push(row) > LIMITS.rows) return { sheet, fault: overLimit('rows') };
    }
  }
  return { sheet, fault };
}
