/** What every fixed-width file has in common: a header, a body, a trailer, and control figures that must agree. */
import { cents, formatDollars, type Cents } from '@/lib/base/money';
import type { Reading, Source } from '@/lib/formats/reading';
import { startTally, type Tally } from '@/lib/formats/text/tally';
import { frameRecords, type RawRecord } from './framing';
import type { Field, Fields, Layout, Values } from './layout';
import { SPACER } from './meanings';
import { parseRecord } from './record';

export interface FixedWidthFile extends Tally {
  /** The record's values, or null once its faults are reported. */
  parse<F extends Fields>(layout: Layout<F>, record: RawRecord): Values<F> | null;
  checkCount(line: number, field: Field, stated: number, found: number): void;
  checkAmount(line: number, field: Field, stated: Cents, found: number): void;
}

type Role = 'header' | 'body' | 'trailer';

/** What each type of record is. */
export type Roles = Partial<Record<string, Role>>;

export interface RecordHandlers<Item> {
  /** Null for a record of no known type. */
  roleOf(text: string, isFirst: boolean): Role | null;
  header(record: RawRecord): void;
  body(record: RawRecord): Item | null;
  trailer(record: RawRecord): void;
}

export interface FixedWidthFormat<Item> {
  kind: string;
  length: number;
  typeField: Field;
  start(file: FixedWidthFile): RecordHandlers<Item>;
}

export const SEND_AGAIN = 'Ask the sender for a corrected file.';
const MAY_HAVE_SHIFTED = 'A character outside ASCII may have shifted the columns. Ask for the file in ASCII or EBCDIC.';

function openFile(kind: string): FixedWidthFile & { unreadable(line: number, field: string, message: string): void } {
  const tally = startTally(kind);
  // Once a record is unreadable the totals must differ, and saying so would only bury the cause.
  let intact = true;

  const unreadable = (line: number, field: string, message: string): void => {
    intact = false;
    tally.problems.error(line, field, message);
  };
  const differs = (line: number, [name]: Field, stated: string, found: string): void => {
    const message = `This control figure is ${stated}, but the records give ${found}. ${SEND_AGAIN}`;
    if (intact) tally.problems.error(line, name, message);
  };

  return {
    ...tally,
    unreadable,
    parse(layout, { line, text, alternative }) {
      let parsed = parseRecord(layout, text);
      if ('faults' in parsed && alternative) parsed = parseRecord(layout, alternative);
      if ('values' in parsed) {
        tally.digest(parsed.values);
        return parsed.values;
      }
      const cure = (alternative ?? text).includes(SPACER) ? MAY_HAVE_SHIFTED : SEND_AGAIN;
      for (const { field, message } of parsed.faults) unreadable(line, field, `${message} ${cure}`);
      return null;
    },
    checkCount(line, field, stated, found) {
      if (stated !== found) differs(line, field, String(stated), String(found));
    },
    checkAmount(line, field, stated, found) {
      if (stated === found) return;
      differs(
        line,
        field,
        formatDollars(stated),
        Number.isSafeInteger(found) ? formatDollars(cents(found)) : 'far more',
      );
    },
  };
}

export function readFixedWidth<Item>(source: Source, format: FixedWidthFormat<Item>): Reading<Item> {
  const file = openFile(format.kind);
  const handlers = format.start(file);
  const [typeField, typeColumn] = format.typeField;
  let lastLine = 0;
  let ended = false;

  /** Why the rest of the file is not worth reading, if it is not. */
  function outOfPlace(role: string | null): string | null {
    if (ended) return 'There are records after the trailer. If two files were joined, load each by itself.';
    if (lastLine === 0) return role === 'header' ? null : `The file does not begin with a header. ${SEND_AGAIN}`;
    return role === 'header' ? `A second header comes before the first one's trailer. ${SEND_AGAIN}` : null;
  }

  async function* batches(): AsyncGenerator<Item[]> {
    for await (const records of frameRecords(source, format.length)) {
      const items: Item[] = [];
      for (const record of records) {
        const { line, text } = record;
        const role = handlers.roleOf(text, lastLine === 0);
        const misplaced = outOfPlace(role);
        if (misplaced) return file.problems.error(line, typeField, misplaced);
        lastLine = line;
        ended = role === 'trailer';

        if (text.length > format.length) {
          file.unreadable(line, 'record', `The record is longer than ${format.length} characters. ${SEND_AGAIN}`);
        } else if (role === null) {
          file.unreadable(line, typeField, `Column ${typeColumn} holds no record type of this file. ${SEND_AGAIN}`);
        } else if (role === 'body') {
          const item = handlers.body(record);
          if (item) items.push(item);
        } else {
          handlers[role](record);
        }
      }
      if (items.length) yield items;
    }
    if (lastLine === 0) file.problems.error(1, 'file', `The file is empty. ${SEND_AGAIN}`);
    else if (!ended) file.problems.error(lastLine, 'file', `The file has no trailer, so it was cut off. ${SEND_AGAIN}`);
  }

  return { batches: batches(), report: file.report };
}
