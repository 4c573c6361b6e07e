import type { Day } from '@/lib/base/day';
import { cents, ZERO } from '@/lib/base/money';
import { toEbcdic } from '@/lib/formats/fixed-width/ebcdic';
import type { RawRecord } from '@/lib/formats/fixed-width/framing';
import { readFixedWidth, SEND_AGAIN, type FixedWidthFile, type RecordHandlers } from '@/lib/formats/fixed-width/read';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import { writeFixedWidth } from '@/lib/formats/fixed-width/write';
import type { Reading, Source } from '@/lib/formats/reading';
import type { PostingRecord, StateFileOptions } from '@/lib/formats/state-records';
import type { DatedReport } from '@/lib/formats/state/format';
import { trackSeen } from '@/lib/formats/text/seen';
import { ROLES } from './codes';
import { detail, header, SORT_KEY_LENGTH, trailer } from './posting-layout';

/** The date, source and sequence, which every record of a file repeats. */
const FILE_KEY_LENGTH = 12;

function formatDetail(record: PostingRecord, { businessDate, source: unit }: StateFileOptions): string {
  try {
    return formatRecord(detail, {
      businessDate,
      unit,
      receivedOn: record.collectedOn,
      depositedOn: record.collectedOn,
      noOrder: record.orderNumber === null,
      hasCostRecovery: record.costRecovery > 0,
      ...record,
    });
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(`Posting line ${record.trackingNumber} cannot be written: ${cause.message}`, { cause });
  }
}

/** EBCDIC puts letters before digits. */
function sortKey(record: string, encoding: StateFileOptions['encoding']): string {
  const key = record.slice(0, SORT_KEY_LENGTH);
  return encoding === 'ebcdic' ? toEbcdic(key).toString('latin1') : key;
}

/**
 * Details must come sorted by state, county, FEIN, case and order, byte by byte in the file's encoding, with nulls first.
 * Throws if they do not, or if a value does not fit; what was written by then has no trailer.
 */
export function writePosting(
  batches: AsyncIterable<PostingRecord[]>,
  options: StateFileOptions,
): AsyncIterable<Uint8Array> {
  const { businessDate, source: unit, postingFileId: fileId, encoding } = options;
  let total = ZERO;
  let previousKey = '';

  return writeFixedWidth(batches, encoding, {
    header: () => formatRecord(header, { businessDate, unit, fileId }),
    detail(record) {
      const text = formatDetail(record, options);
      const key = sortKey(text, encoding);
      if (key < previousKey) throw new RangeError(`Posting line ${record.trackingNumber} is out of order`);
      previousKey = key;
      total = cents(total + record.amount);
      return text;
    },
    trailer: (details) => formatRecord(trailer, { businessDate, unit, details, total }),
  });
}

/** Reads a posting file as the state would, with every check that the state could make. */
export function readPosting(source: Source): Reading<PostingRecord, DatedReport> {
  let businessDate: Day | null = null;

  function start(file: FixedWidthFile): RecordHandlers<PostingRecord> {
    const trackingNumbers = trackSeen();
    let previousKey = '';
    // A file may have been translated on its way, so either encoding's order will do.
    let orders: StateFileOptions['encoding'][] = ['ascii', 'ebcdic'];

    function checkKey({ line, text }: RawRecord): void {
      const key = text.padEnd(SORT_KEY_LENGTH).slice(0, SORT_KEY_LENGTH);
      const kept = orders.filter((order) => sortKey(key, order) >= sortKey(previousKey, order));
      if (kept.length > 0) orders = kept;
      if (previousKey && !key.startsWith(previousKey.slice(0, FILE_KEY_LENGTH))) {
        file.problems.error(line, 'DTE-SETTLEMENT', `Columns 1-12 differ from the record before. ${SEND_AGAIN}`);
      } else if (kept.length === 0) {
        file.problems.error(line, 'record', `The record is out of order by columns 1-60. ${SEND_AGAIN}`);
      }
      previousKey = key;
    }

    return {
      roleOf: (text) => ROLES[text.charAt(FILE_KEY_LENGTH)] ?? null,
      header(record) {
        checkKey(record);
        businessDate = file.parse(header, record)?.businessDate ?? null;
      },
      body(record) {
        checkKey(record);
        const values = file.parse(detail, record);
        if (!values) return null;
        const { businessDate, unit, receivedOn, depositedOn, noOrder, hasCostRecovery, ...posting } = values;
        file.count(record.line, posting.amount);
        const earlier = trackingNumbers.add(posting.trackingNumber, record.line);
        if (earlier) {
          const message = `This tracking number is also on line ${earlier.line}. ${SEND_AGAIN}`;
          file.problems.error(record.line, 'NBR-CSS-TRACKING', message);
        }
        return posting;
      },
      trailer(record) {
        checkKey(record);
        const values = file.parse(trailer, record);
        if (!values) return;
        file.checkCount(record.line, trailer.fields.details, values.details, file.records());
        file.checkAmount(record.line, trailer.fields.total, values.total, file.total());
      },
    };
  }

  const reading = readFixedWidth(source, {
    kind: 'posting',
    length: header.length,
    typeField: header.fields.type,
    start,
  });
  return { batches: reading.batches, report: () => ({ ...reading.report(), businessDate }) };
}
