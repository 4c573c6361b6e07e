export interface SheetRow {
  /** 1-based, as the person's editor or spreadsheet shows it. */
  line: number;
  /** Trimmed text. A workbook's dates are YYYY-MM-DD, and its numbers their shortest decimals. */
  cells: string[];
  hidden?: boolean;
  /** A text file ends inside the last cell, with nothing to show that the cell is whole. */
  openEnded?: boolean;
}

/** Longer than any field. What is beyond it is dropped, which keeps the matching of cells quick. */
const LONGEST_CELL = 200;

export function shortened(cell: string): string {
  return cell.slice(0, LONGEST_CELL);
}

export interface Sheet {
  /** Null for delimited text, whose cells, unlike a workbook's, can slip into the wrong column. */
  name: string | null;
  hidden: boolean;
  /** Date serials count from 1904, as in workbooks from old Macs. */
  date1904: boolean;
  /** The text is not UTF-8, and was read as Windows-1252. */
  guessedEncoding?: boolean;
  /** Those that are not blank. */
  rows: SheetRow[];
}

export interface Place {
  sheet: string | null;
  line: number;
}
