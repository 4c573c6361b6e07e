/** A document as plain data. Every word is the caller's, already in its language, and amounts are already formatted. */
import type { Language } from '@/lib/base/language';

export type Fact = [label: string, value: string];

export interface Table {
  kind: 'table';
  /** `width` is a share of the page, 1 by default. Right-aligned columns are set in tabular figures. */
  columns: { heading: string; width?: number; align?: 'left' | 'right' }[];
  /** Read once, a row at a time, so a long table can come straight from a cursor. */
  rows: Iterable<string[]> | AsyncIterable<string[]>;
  /** Bold rows at the end. */
  totals?: string[][];
  /** Said when there are no rows. */
  empty?: string;
}

/** Torn off the foot of the last page, and sent back with a check. */
export interface Coupon {
  kind: 'coupon';
  /** Beside the line to cut along. */
  instruction: string;
  heading: string;
  facts: Fact[];
  /** The label of a box in which to write an amount. */
  amountLabel: string;
  sendTo: string[];
  /** Printable ASCII, printed as Code 128 and in figures. */
  barcode: string;
}

export type Block =
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string; small?: boolean }
  | { kind: 'facts'; facts: Fact[] }
  /** The one figure or code that the reader is looking for. */
  | { kind: 'callout'; label: string; value: string; note?: string }
  | { kind: 'address'; label?: string; lines: string[] }
  | Table
  | Coupon;

export interface PdfDocument {
  language: Language;
  title: string;
  subtitle?: string;
  sender: string;
  /** The sender's colour, as #rrggbb. */
  accent: string;
  /** Opposite the sender on every page: a date or a number. */
  reference?: string;
  /** Up to four lines, placed for a #10 window envelope. Everything else then starts below the first fold. */
  mailTo?: string[];
  blocks: Block[];
  footer: string;
  pageLabel(page: number, pages: number): string;
  createdAt: Date;
}

export interface Documents {
  render(document: PdfDocument): Promise<Buffer>;
  /** As an SVG element. */
  qrCode(text: string): Promise<string>;
}
