import type { Cents } from '@/lib/base/money';
import type { CsvFile } from '@/lib/formats/csv/read';
import { trackSeen } from '@/lib/formats/text/seen';

/**
 * Gives a test of whether a row is the first for its key, and counts it if so. A repeat with the same values is
 * harmless. One with other values is an error, because nothing says which is right.
 */
export function firstMention(
  file: CsvFile,
  field: string,
  what: string,
): (key: string, values: object, line: number, amount?: Cents) => boolean {
  const seen = trackSeen();
  return (key, values, line, amount) => {
    const earlier = seen.add(key, line, JSON.stringify(Object.values(values)));
    if (!earlier) {
      file.count(line, amount);
      file.digest(values);
    } else if (!earlier.sameContent) {
      const message = `This ${what} is also on line ${earlier.line}, with different values. Remove the row that is wrong.`;
      file.problems.error(line, field, message);
    }
    return !earlier;
  };
}

/** For a file with control totals, in which even an exact repeat would count twice. */
export function onlyOnce(file: CsvFile, field: string, what: string): (key: string, line: number) => void {
  const seen = trackSeen();
  return (key, line) => {
    const earlier = seen.add(key, line);
    if (earlier)
      file.problems.error(line, field, `This ${what} is also on line ${earlier.line}. Remove one of the rows.`);
  };
}
