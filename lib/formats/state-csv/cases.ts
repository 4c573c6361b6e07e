import { oneOf } from '@/lib/formats/csv/cells';
import { countyCode, stateCode } from '@/lib/formats/csv/identifier-cells';
import { readCsv, type CsvFile, type RowHandlers } from '@/lib/formats/csv/read';
import type { Reading, Source } from '@/lib/formats/reading';
import type { OrderRecord } from '@/lib/formats/state-records';
import type { ReadOptions } from '@/lib/formats/state/format';
import { cellOf } from '@/lib/formats/state/identifiers';
import { firstMention } from './first-mention';

export const CASES_HEADINGS = [
  'case_number',
  'order_number',
  'order_state',
  'county_code',
  'status',
  'program',
  'payer_id',
  'payee_id',
] as const;

export function readCases(source: Source, { identifiers }: ReadOptions): Reading<OrderRecord> {
  const columns = {
    case_number: cellOf(identifiers.caseNumber),
    order_number: cellOf(identifiers.orderNumber),
    order_state: stateCode,
    county_code: countyCode,
    status: oneOf('open', 'closed'),
    program: oneOf('iv-d', 'non-iv-d'),
    payer_id: cellOf(identifiers.participantId),
    payee_id: cellOf(identifiers.participantId),
  } satisfies Record<(typeof CASES_HEADINGS)[number], unknown>;

  function start(file: CsvFile): RowHandlers<OrderRecord> {
    const isFirst = firstMention(file, 'order_number', 'order');
    return {
      row(row) {
        const cells = file.parse(columns, row);
        if (!cells) return null;
        const order = {
          caseNumber: cells.case_number,
          orderNumber: cells.order_number,
          orderState: cells.order_state,
          countyCode: cells.county_code,
          status: cells.status,
          program: cells.program,
          payerId: cells.payer_id,
          payeeId: cells.payee_id,
        };
        if (order.payerId === order.payeeId) {
          file.problems.error(row.line, 'payee_id', 'The same participant pays and receives. Correct one of the two.');
        }
        if (/^0+$/.test(order.caseNumber)) {
          file.problems.error(
            row.line,
            'case_number',
            'In the posting file, zeros mean no case. Enter the real number.',
          );
        }
        const key = `${order.caseNumber} ${order.orderNumber}`;
        return isFirst(key, order, row.line) ? { line: row.line, ...order } : null;
      },
    };
  }

  return readCsv(source, { kind: 'cases', columns, start });
}
