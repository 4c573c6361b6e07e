import type { ReactNode } from 'react';
import { DataTable, Panel, type Column } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import { formatDollars } from '@/lib/base/money';
import { displayName } from '@/lib/base/names';
import type { OwedOrder } from '@/lib/domain/cases/bills';
import { stateName } from '@/lib/domain/interstate/states';
import { displayPhone } from '@/lib/domain/staff/phones';
import type { CaseRow } from '@/lib/domain/staff/record';

type Row = CaseRow & { bill?: OwedOrder['bill'] };

const CASE_COLUMNS: Column<Row>[] = [
  {
    heading: 'Case',
    cell: ({ caseNumber, elsewhere }) => (
      <>
        <strong>{caseNumber}</strong>
        {elsewhere.map(({ fips, caseNumber: theirs }) => (
          <span key={`${fips} ${theirs}`} className="block">
            {fips ? stateName(fips) : 'Other state'}: {theirs}
          </span>
        ))}
      </>
    ),
  },
  { heading: 'Order', cell: ({ orderNumber }) => orderNumber },
  { heading: 'Role', cell: ({ role, status }) => sentenceOf(role) + (status === 'closed' ? ' (closed)' : '') },
  {
    heading: 'County',
    cell: ({ county, countyPhone }) => (
      <>
        {displayName(county)}{' '}
        {countyPhone && <span className="whitespace-nowrap text-muted">{displayPhone(countyPhone)}</span>}
      </>
    ),
  },
];

const BILL_COLUMNS: Column<Row>[] = [
  {
    heading: 'Past due, by the state',
    cell: ({ bill }) => bill && `${formatDollars(bill.arrears)} on ${bill.arrearsAsOf}`,
  },
  { heading: 'Left to pay', numeric: true, cell: ({ bill }) => bill && formatDollars(bill.leftToPay) },
];

export function Cases({ cases, owed }: { cases: CaseRow[]; owed: OwedOrder[] }): ReactNode {
  const rows = cases.map((row) => ({ ...row, bill: owed.find(({ orderId }) => orderId === row.orderId)?.bill }));
  return (
    <Panel title="Cases">
      <DataTable
        caption="Cases"
        rows={rows}
        keyOf={({ orderId }) => orderId}
        empty="The state lists no case for this person."
        columns={rows.some(({ bill }) => bill) ? [...CASE_COLUMNS, ...BILL_COLUMNS] : CASE_COLUMNS}
      />
    </Panel>
  );
}
