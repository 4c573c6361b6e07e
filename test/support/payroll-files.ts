/** What the tests of payroll files share. */
import * as xlsx from '@e965/xlsx';
import { readPayroll } from '@/lib/formats/payroll/read';
import type { PayrollAnswers, PayrollResult, PayrollRows } from '@/lib/formats/payroll/types';

type Content = Uint8Array | string | string[];

/** Lines each end in LF. */
export function read(content: Content, answers?: PayrollAnswers): Promise<PayrollResult> {
  return readPayroll(Buffer.from(Array.isArray(content) ? `${content.join('\n')}\n` : content), answers);
}

export async function outcome<Outcome extends PayrollResult['outcome']>(
  wanted: Outcome,
  content: Content,
  answers?: PayrollAnswers,
): Promise<Extract<PayrollResult, { outcome: Outcome }>> {
  const result = await read(content, answers);
  if (result.outcome !== wanted) throw new Error(`Expected ${wanted}: ${JSON.stringify(result).slice(0, 600)}`);
  return result as Extract<PayrollResult, { outcome: Outcome }>;
}

/** The cents of the rows that can be paid, and each problem as its line and code. */
export async function summary(
  content: Content,
  answers?: PayrollAnswers,
): Promise<{ paid: number[]; problems: string[] }> {
  const { rows, problems }: PayrollRows = await outcome('rows', content, answers);
  return {
    paid: rows.flatMap((row) => (row.status === 'error' ? [] : [row.values.amount])),
    problems: [
      ...rows.flatMap((row) => row.problems.map(({ code }) => `${row.line} ${code}`)),
      ...problems.map(({ line, code }) => `${line} ${code}`),
    ],
  };
}

export async function refusalOf(content: Content): Promise<string> {
  const [first] = (await outcome('refused', content)).problems;
  return `${first!.line} ${first!.code}`;
}

/** A cell may be a value or the library's cell object. */
export function workbook(
  sheets: Record<string, unknown[][]>,
  bookType: xlsx.BookType = 'xlsx',
  adjust?: (book: xlsx.WorkBook) => void,
): Buffer {
  const book = xlsx.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name);
  adjust?.(book);
  return xlsx.write(book, { type: 'buffer', bookType, compression: true });
}
