/** The bank's list of the checks that it has paid. */
import { dollars, expected, type Cell } from '@/lib/formats/csv/cells';
import { recentDate } from '@/lib/formats/csv/date-cells';
import { findHeader, headerCandidates } from '@/lib/formats/csv/header';
import { undress } from '@/lib/formats/csv/identifier-cells';
import { readCsv, requiredHeadings, type CsvFormat } from '@/lib/formats/csv/read';
import type { PaidCheckRecord } from '@/lib/formats/disbursement-records';
import type { Reading, Source } from '@/lib/formats/reading';

const checkNumber: Cell<number> = {
  read: (text) => (/^0*\d{1,10}$/.test(undress(text)) ? Number(undress(text)) : expected('a check number', text)),
};

/** A bank may show a paid check as a negative amount. */
const amount: typeof dollars = { ...dollars, read: (text) => dollars.read(text.replace(/^[-−]|^\((.*)\)$/, '$1')) };

const columns = { check_number: checkNumber, amount, paid_date: recentDate };

const format: CsvFormat<PaidCheckRecord> = {
  kind: 'paid-checks',
  columns,
  start: (file) => ({
    row(row) {
      const cells = file.parse(columns, row);
      if (!cells) return null;
      const check = { checkNumber: cells.check_number, amount: cells.amount, paidOn: cells.paid_date };
      file.count(row.line, check.amount);
      file.digest(check);
      return { line: row.line, ...check };
    },
  }),
};

export async function looksLikePaidChecks(source: Source): Promise<boolean> {
  const header = findHeader(await headerCandidates(source), requiredHeadings(format));
  // An employer's payroll report may have these columns too.
  return (
    header !== null &&
    !header.cells.some((cell) => /ssn|social|case|employee|name|order/i.test(cell.replace(/payee.?name/i, '')))
  );
}

export function readPaidChecks(source: Source): Reading<PaidCheckRecord> {
  return readCsv(source, format);
}
