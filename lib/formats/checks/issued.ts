/** The `checks` file. The print vendor prints its `issue` rows, and the bank's positive pay takes every row. */
import { cents, toDecimal, ZERO } from '@/lib/base/money';
import { formatCsv } from '@/lib/formats/csv/write';
import type { CheckRecord } from '@/lib/formats/disbursement-records';

// prettier-ignore
const HEADINGS = [
  'record', 'check_number', 'issue_date', 'void_after', 'amount', 'payee_name', 'address_1', 'address_2', 'city', 'state',
  'zip', 'case_number', 'disbursement_number', 'line_count', 'total_amount',
];

function cellsOf({ address, ...check }: CheckRecord): (string | null)[] {
  const { line1, line2, city, state, zip } = address ?? {};
  return [
    check.action,
    String(check.checkNumber),
    check.issuedOn,
    check.staleOn,
    toDecimal(check.amount),
    ...[check.payeeName, line1, line2, city, state, zip].map((words) => words?.replace(/\s+/g, ' ') ?? null),
    check.caseNumber,
    check.disbursementNumber,
    null,
    null,
  ];
}

/** The last row counts every row, and adds up those that issue a check. */
export async function* writeChecks(batches: AsyncIterable<CheckRecord[]>): AsyncIterable<Uint8Array> {
  let lines = 0;
  let total = ZERO;
  yield Buffer.from(formatCsv([HEADINGS]));
  for await (const batch of batches) {
    lines += batch.length;
    for (const { action, amount } of batch) if (action === 'issue') total = cents(total + amount);
    yield Buffer.from(formatCsv(batch.map(cellsOf)));
  }
  yield Buffer.from(formatCsv([['total', ...HEADINGS.slice(3).map(() => null), String(lines), toDecimal(total)]]));
}
