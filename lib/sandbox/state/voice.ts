/** The simulated state speaks the format that is set. */
import { buffer } from 'node:stream/consumers';
import type { Day } from '@/lib/base/day';
import type { Settings } from '@/lib/base/settings';
import type { StateFormatName } from '@/lib/base/settings/state-format';
import { writeDisbursements } from '@/lib/formats/sets/disbursements';
import { csv } from '@/lib/formats/state-csv';
import { acknowledgement } from '@/lib/formats/state-csv/acknowledgement';
import { employerBills, obligorBills } from '@/lib/formats/state-csv/bills';
import { disbursements } from '@/lib/formats/state-csv/disbursements';
import { writeTable } from '@/lib/formats/state-csv/table';
import { acknowledgementFile, employerBillsFile, obligorBillsFile, type StateReceipt } from './files';

type Writes<File extends (...args: never[]) => Buffer> = (...args: Parameters<File>) => Buffer | Promise<Buffer>;

export interface Voice {
  extension: string;
  obligorBills: Writes<typeof obligorBillsFile>;
  employerBills: Writes<typeof employerBillsFile>;
  acknowledgement: Writes<typeof acknowledgementFile>;
  disbursements: Writes<typeof writeDisbursements>;
}

const asIs = <Row>(row: Row): Row => row;

function answerRow(processedOn: Day, { rejection, ...line }: StateReceipt) {
  return rejection
    ? ({ record: 'rejected', ...line, processedOn, rejection } as const)
    : ({ record: 'accepted', ...line, processedOn } as const);
}

export const VOICES: Record<StateFormatName, Voice> = {
  sets: {
    extension: 'dat',
    obligorBills: obligorBillsFile,
    employerBills: employerBillsFile,
    acknowledgement: acknowledgementFile,
    disbursements: writeDisbursements,
  },
  csv: {
    extension: 'csv',
    obligorBills(statement, counties, bills) {
      const rows = [
        ...counties.map((county) => ({ record: 'county' as const, ...county, ...county.address })),
        ...bills.flatMap((bill) => [
          { record: 'bill' as const, ...bill, ...statement },
          ...bill.obligations.map((obligation) => ({ record: 'obligation' as const, ...obligation })),
        ]),
      ];
      return buffer(writeTable(obligorBills(csv.identifiers), [rows], asIs));
    },
    employerBills(statement, employers) {
      const rows = employers.flatMap(({ employees, ...employer }) => [
        { record: 'employer' as const, ...employer, ...employer.address, ...statement },
        ...employees.map((employee) => ({ record: 'employee' as const, ...employee, tpn: employer.tpn })),
      ]);
      return buffer(writeTable(employerBills(csv.identifiers), [rows], asIs));
    },
    acknowledgement: (processedOn, lines) =>
      buffer(writeTable(acknowledgement, [[...lines]], (line) => answerRow(processedOn, line))),
    disbursements: (_processedOn, orders) =>
      buffer(
        writeTable(disbursements(csv.identifiers), [[...orders]], ({ otherState, ...order }) =>
          otherState
            ? { record: 'interstate' as const, ...order, fips: otherState.fips, theirCase: otherState.caseNumber }
            : { record: 'payee' as const, ...order, fips: null, theirCase: null },
        ),
      ),
  },
};

export function voiceOf({ settings }: { settings: Settings }): Voice {
  return VOICES[settings.stateFormat];
}
