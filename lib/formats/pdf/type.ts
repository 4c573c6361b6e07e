/** Sets text in Public Sans, which comes as one file for each range of letters. */
import anyAscii from 'any-ascii';
import { normalized } from '@/lib/base/normalize';
import { remembered } from '@/lib/base/remembered';
import { fontOf, fontPath, type Font } from './font';

export interface Style {
  size: number;
  bold?: boolean;
  color?: string;
  /** Also sets tabular figures, so that amounts line up. */
  right?: boolean;
}

export interface Typesetter {
  /** Breaks at blanks and line breaks, and inside a word only when it is wider than a line. Nothing is cut off. */
  wrap(text: string, width: number, style: Style): string[];
  /** Draws lines that `wrap` gave, and says how tall they were. */
  draw(lines: string[], x: number, y: number, width: number, style: Style): number;
  write(text: string, x: number, y: number, width: number, style: Style): number;
}

export const INK = '#1b1f24';
const RANGES = ['latin', 'latin-ext', 'vietnamese'];
const ASCII = /^[ -~]*$/;

export function leading({ size }: Style): number {
  return size * 1.4;
}

export function typesetter(pdf: PDFKit.PDFDocument): Typesetter {
  const fonts = remembered((bold: boolean) =>
    remembered((tabular: boolean) =>
      remembered((range: string) => fontOf(pdf, fontPath(range, bold), tabular ? ['tnum'] : [])),
    ),
  );
  const fontFor = (range: string, { bold = false, right = false }: Partial<Style>): Font => fonts(bold)(right)(range);
  const rangeOf = remembered((letter: string) => RANGES.find((range) => fontFor(range, {}).has(letter)));

  /** A letter that the font lacks is spelled in Latin ones. */
  function printable(text: string): string {
    if (ASCII.test(text)) return text;
    const plain = normalized(text)
      .replace(/\p{Cf}/gu, '')
      .replace(/[\s\p{Cc}]/gu, ' ');
    return [...plain].map((letter) => (rangeOf(letter) ? letter : anyAscii(letter))).join('');
  }

  function runsOf(line: string): [range: string, text: string][] {
    if (ASCII.test(line)) return [['latin', line]];
    const runs: [string, string][] = [];
    for (const letter of line) {
      const range = rangeOf(letter) ?? 'latin';
      const last = runs.at(-1);
      if (last?.[0] === range) last[1] += letter;
      else runs.push([range, letter]);
    }
    return runs;
  }

  /** Without kerning, which is close enough to break lines by. */
  function widthOf(line: string, style: Style): number {
    let width = 0;
    for (const [range, text] of runsOf(line)) {
      const font = fontFor(range, style);
      for (const letter of text) width += font.advanceOf(letter);
    }
    return width * style.size;
  }

  function wrap(text: string, width: number, style: Style): string[] {
    const fits = (line: string): boolean => widthOf(line, style) <= width;
    return text.split(/\r?\n/).flatMap((paragraph) => {
      const lines: string[] = [];
      let line = '';
      for (const word of printable(paragraph).split(' ')) {
        for (const [index, piece] of (fits(word) ? [word] : [...word]).entries()) {
          const longer = line && index === 0 ? `${line} ${piece}` : line + piece;
          const breaks = line !== '' && !fits(longer);
          if (breaks) lines.push(line);
          line = breaks ? piece : longer;
        }
      }
      return [...lines, line];
    });
  }

  function draw(lines: string[], x: number, y: number, width: number, style: Style): number {
    pdf.fillColor(style.color ?? INK);
    for (const [index, line] of lines.entries()) {
      let left = style.right ? x + width - widthOf(line, style) : x;
      for (const [range, text] of runsOf(line))
        left = fontFor(range, style).draw(text, left, y + index * leading(style), style.size);
    }
    return lines.length * leading(style);
  }

  return { wrap, draw, write: (text, x, y, width, style) => draw(wrap(text, width, style), x, y, width, style) };
}
