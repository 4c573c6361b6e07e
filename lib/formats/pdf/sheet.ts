/** US Letter pages, filled from the top down. Lengths are in points, 72 to the inch. */
import { leading, typesetter, type Style, type Typesetter } from './type';

export const PAGE = { width: 612, height: 792 };
export const LEFT = 64;
export const WIDTH = PAGE.width - 2 * LEFT;
export const TOP = 96;
export const BOTTOM = 728;
export const COLORS = { muted: '#4a5460', rule: '#d3d8de', wash: '#f1f4f8' };

export interface Sheet extends Typesetter {
  pdf: PDFKit.PDFDocument;
  accent: string;
  /** Where the next thing goes. */
  y: number;
  /** Starts a new page unless this much is left, and says whether it did. */
  makeRoom(height: number): boolean;
  /** Writes across the page, going on to the next where it must. */
  flow(text: string, style: Style): void;
  rule(y: number, color?: string, weight?: number): void;
}

interface Internals {
  page: { content: { buffer: Uint8Array[] } };
  _font: { layoutCache: object };
}

/**
 * Pages stay in memory until they can be numbered. pdfkit keeps each as thousands of tiny buffers, and remembers the
 * shape of every word that it has set, which together come to more than a gigabyte for 50,000 rows.
 */
function compact(pdf: PDFKit.PDFDocument): void {
  const { page, _font: font } = pdf as unknown as Internals;
  page.content.buffer = [Buffer.concat(page.content.buffer)];
  if (pdf.bufferedPageRange().count % 20 === 0) font.layoutCache = Object.create(null);
}

export function sheetOf(pdf: PDFKit.PDFDocument, accent: string): Sheet {
  const sheet: Sheet = {
    ...typesetter(pdf),
    pdf,
    accent,
    y: TOP,
    makeRoom(height) {
      if (sheet.y + height <= BOTTOM || sheet.y === TOP) return false;
      compact(pdf);
      pdf.addPage();
      sheet.y = TOP;
      return true;
    },
    flow(text, style) {
      for (const line of sheet.wrap(text, WIDTH, style)) {
        sheet.makeRoom(leading(style));
        sheet.y += sheet.draw([line], LEFT, sheet.y, WIDTH, style);
      }
    },
    rule(y, color = COLORS.rule, weight = 0.5) {
      pdf
        .moveTo(LEFT, y)
        .lineTo(LEFT + WIDTH, y)
        .lineWidth(weight)
        .stroke(color);
    },
  };
  return sheet;
}
