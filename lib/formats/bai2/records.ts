/** BAI2's lines as logical records: a record, with the 88 records that continue it. */
import { frameRecords, peek } from '../fixed-width/framing';
import type { Source } from '../reading';

export interface LogicalRecord {
  line: number;
  type: string;
  /** Those after the type. Text, which is last, is cut at its commas like the rest. */
  fields: string[];
  /** How many lines it takes, which is what the trailers count. */
  size: number;
}

const LONGEST_RECORD = 64 * 1024;
/** Enough for the addenda of the largest CTX entry, which some banks copy into the text. */
const MOST_FIELDS = 20_000;

/** A file with no line breaks is cut at the record length that its header gives. */
async function recordLength(source: Source): Promise<number> {
  const [firstLine = ''] = (await peek(source)).text.split('\n', 1);
  const length = Number(firstLine.split(',')[6]);
  return Number.isInteger(length) && length > 0 && firstLine.startsWith('02,', length) ? length : LONGEST_RECORD;
}

export async function* logicalRecords(source: Source): AsyncGenerator<LogicalRecord[]> {
  let open: LogicalRecord | null = null;
  for await (const lines of frameRecords(source, await recordLength(source))) {
    const whole: LogicalRecord[] = [];
    for (const { line, text } of lines) {
      const [type = '', ...fields] = text.trimStart().replace(/\/$/, '').split(',');
      if (type === '88' && open) {
        if (open.fields.length < MOST_FIELDS) open.fields.push(...fields);
        open.size++;
        continue;
      }
      if (open) whole.push(open);
      open = { line, type, fields, size: 1 };
    }
    yield whole;
  }
  if (open) yield [open];
}
