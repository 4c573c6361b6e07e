/** What commands print. Standard output has the result alone; progress goes to a terminal on standard error. */
import { statSync } from 'node:fs';
import { fileSource } from '@/lib/formats/source';
import type { Source } from '@/lib/formats/reading';

export interface Outcome {
  /** Printed with --json. */
  json: object;
  /** Printed without it. */
  text: string[];
  /** Makes the exit status 1. */
  failed?: boolean;
}

export function print({ json, text, failed }: Outcome, asJson: boolean): void {
  // A file's own text can reach a message, and must not be able to drive the terminal.
  const lines = asJson ? [JSON.stringify(json)] : text.map((line) => line.replace(/[^\P{Cc}\n]/gu, ' '));
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
  if (failed) process.exitCode = 1;
}

export function describeProblem(problem: {
  severity: string;
  line: number | null;
  field: string;
  message: string;
}): string {
  return `  ${problem.severity}: ${problem.line ? `line ${problem.line}, ` : ''}${problem.field}: ${problem.message}`;
}

const FIGURE = /^(−?\$[\d,.]+|[\d,.]+(%| [a-z]+)?)$/;

/** A column of amounts or counts is set to the right, under its heading if it has one. */
export function table(rows: string[][]): string[] {
  const columns = Array.from({ length: rows.reduce((most, row) => Math.max(most, row.length), 0) }, (_, column) => {
    const cells = rows.map((row) => row[column] ?? '');
    const body = cells.slice(rows.length > 1 ? 1 : 0).filter(Boolean);
    return {
      width: cells.reduce((widest, cell) => Math.max(widest, cell.length), 0),
      right: column > 0 && body.length > 0 && body.every((cell) => FIGURE.test(cell)),
    };
  });
  return rows.map((row) =>
    columns
      .map(({ width, right }, column) => (row[column] ?? '')[right ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd(),
  );
}

/** Shows what is being done, for how long and, when the work says, how far it has got. */
export async function withProgress<Result>(
  label: string,
  work: (report: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => undefined);
  const started = Date.now();
  let percent = '';
  const timer = setInterval(() => {
    process.stderr.write(`\r\x1b[K${label}… ${percent}${Math.round((Date.now() - started) / 1000)} s`);
  }, 250);
  try {
    return await work((fraction) => (percent = `${Math.floor(fraction * 100)}%, `));
  } finally {
    clearInterval(timer);
    process.stderr.write('\r\x1b[K');
  }
}

export function reportingSource(path: string, report: (fraction: number) => void): Source {
  return {
    async *open() {
      const { size } = statSync(path);
      let read = 0;
      for await (const chunk of fileSource(path).open()) {
        report((read += chunk.length) / size);
        yield chunk;
      }
    },
  };
}
