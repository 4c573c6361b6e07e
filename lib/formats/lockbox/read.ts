import { cents, formatDollars, sum, type Cents } from '@/lib/base/money';
import type { LockboxItem, LockboxLine } from '@/lib/formats/bank-records';
import { totalColumns } from '@/lib/formats/csv/cells';
import { readCsv, type CsvFile, type CsvFormat, type RowHandlers, type Values } from '@/lib/formats/csv/read';
import type { Row } from '@/lib/formats/csv/rows';
import { formatCsv } from '@/lib/formats/csv/write';
import type { Reading, Source } from '@/lib/formats/reading';
import { trackSeen } from '@/lib/formats/text/seen';
import { DISPENSABLE, lineColumns, paymentColumns, recordColumn } from './columns';

type Payment = Values<typeof paymentColumns>;

interface OpenPayment {
  line: number;
  key: string;
  payment: Payment;
  lines: LockboxLine[];
}

/** A payment is held until its last line is read. */
const MOST_LINES = 50_000;
/** The most that the state's file of unidentified money can carry. */
const LARGEST_PAYMENT: Cents = cents(9_999_999_99);

export const lockboxFormat: CsvFormat<LockboxItem> = {
  kind: 'lockbox',
  columns: { ...recordColumn, ...paymentColumns, ...lineColumns, ...totalColumns },
  dispensable: DISPENSABLE,
  start,
};

export function readLockbox(source: Source): Reading<LockboxItem> {
  return readCsv(source, lockboxFormat);
}

function itemOf({ line, payment, lines }: OpenPayment): LockboxItem {
  return {
    line,
    office: payment.office,
    reference: payment.reference,
    receivedOn: payment.received_date,
    method: payment.method,
    checkNumber: payment.check_number,
    source: payment.source,
    senderName: payment.sender_name,
    fein: payment.fein,
    amount: payment.payment_amount,
    lines,
  };
}

function start(file: CsvFile): RowHandlers<LockboxItem> {
  const { problems } = file;
  const references = trackSeen();
  let open: OpenPayment | null = null;
  let totalLine: number | null = null;

  /** After an error some lines may be missing, and the sums that then differ would only bury the cause. */
  const isSound = (): boolean => problems.errors() === 0;

  function closePayment(): LockboxItem | null {
    const item = open && itemOf(open);
    open = null;
    if (!item || !isSound()) return null;
    const shared = sum(item.lines.map((line) => line.amount));
    if (shared === item.amount) return item;
    const figures = `The payment is ${formatDollars(item.amount)}, but its lines add up to ${formatDollars(shared)}.`;
    problems.error(item.line, 'payment_amount', `${figures} Correct the amounts, and keep a payment's lines together.`);
    return null;
  }

  function openPayment(line: number, key: string, payment: Payment): OpenPayment {
    const earlier = references.add(key, line);
    if (earlier) {
      const cure = "Keep a payment's lines together, and give each payment its own reference.";
      problems.error(line, 'reference', `This reference is also on line ${earlier.line}. ${cure}`);
    }
    return { line, key, payment, lines: [] };
  }

  function checkSamePayment(line: number, payment: Payment, first: OpenPayment): void {
    const differing = (Object.keys(payment) as (keyof Payment)[]).find((key) => payment[key] !== first.payment[key]);
    if (!differing) return;
    const cure = 'Make them agree, or give each payment its own reference.';
    problems.error(line, differing, `This differs from line ${first.line}, which has the same reference. ${cure}`);
  }

  function readLine(row: Row): LockboxItem | null {
    const { line } = row;
    const written = file.parse(paymentColumns, row);
    const share = file.parse(lineColumns, row);
    if (!written || !share) return null;
    // With the reference, the office is what stops a payment from loading twice, so its case must not matter.
    const payment = { ...written, office: written.office.toUpperCase() };
    const { amount, ssn } = share;
    if (amount === 0 || Math.max(amount, payment.payment_amount) > LARGEST_PAYMENT) {
      problems.error(
        line,
        'amount',
        `Amounts must be from $0.01 to ${formatDollars(LARGEST_PAYMENT)}. Correct the row.`,
      );
    }
    file.count(line, amount);
    file.digest({ ...payment, ...share });

    const key = `${payment.reference} ${payment.office}`;
    const closed = open?.key === key ? null : closePayment();
    open ??= openPayment(line, key, payment);
    checkSamePayment(line, payment, open);
    if (open.lines.length === MOST_LINES) {
      problems.error(line, 'reference', `A payment may have at most ${MOST_LINES} lines. Enter it as several.`);
    } else {
      const raw = formatCsv([row.cells]).trimEnd();
      open.lines.push({
        line,
        caseId: share.case_number,
        ssn,
        lastName: share.last_name,
        firstName: share.first_name,
        amount,
        raw,
      });
    }
    return closed;
  }

  function readTotal(row: Row): LockboxItem | null {
    totalLine = row.line;
    const closed = closePayment();
    const stated = file.parse(totalColumns, row);
    if (!stated || !isSound()) return closed;
    const cure = 'Look for a line that is missing or entered twice.';
    if (stated.line_count !== file.records()) {
      const figures = `The total row counts ${stated.line_count} lines, but there are ${file.records()}.`;
      problems.error(row.line, 'line_count', `${figures} ${cure}`);
    }
    if (stated.total_amount !== file.total()) {
      const figures = `The total is ${formatDollars(stated.total_amount)}, but the lines add up to ${formatDollars(file.total())}.`;
      problems.error(row.line, 'total_amount', `${figures} ${cure}`);
    }
    return closed;
  }

  return {
    row(row) {
      if (totalLine !== null) {
        problems.error(
          row.line,
          'record',
          `The total row on line ${totalLine} must be last. Send each file by itself.`,
        );
        return null;
      }
      const type = file.parse(recordColumn, row)?.record;
      if (!type) return null;
      return type === 'line' ? readLine(row) : readTotal(row);
    },
    end(lastLine) {
      if (totalLine !== null) return;
      problems.error(lastLine, 'record', 'There is no total row, so the file may be cut off. End it with its totals.');
    },
  };
}
