/** Good files of each kind, for the fuzzer to damage. */
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { writeBai2 } from '@/lib/formats/bai2/write';
import { readOptions, STATE_FORMATS } from '@/lib/formats/state';
import { answer, batch, ded, entry, nacha } from '../support/bank-files';
import { workbook } from '../support/payroll-files';
import { PAYMENT } from '../support/posting-lines';
import { inBatches, WRITING } from '../support/state-files';
import { fixture } from '../support/templates';

export const files = (...names: string[]): Buffer[] => names.map((name) => readFileSync(fixture(name)));
export const texts = (...each: string[]): Buffer[] => each.map((text) => Buffer.from(text));

/** No message may hold one of the samples' SSNs. */
export const SSN = /(?<!\d)(300|012)000\d{3}(?!\d)/;

/** The wider of the two formats' identifiers, which every sample fits. */
export const OPTIONS = readOptions('csv');

export async function bankFiles(): Promise<Buffer[]> {
  const sent = { trace: '121042880000001', routingNumber: '121042882', accountNumber: '4400125566', amount: 500 };
  const answers = [answer(sent, 'R01'), answer(sent, 'C01', { correctedData: '4400125567' })];
  return [
    ...files('bank/credits.ach', 'employer/payroll-ccd.ach', 'employer/payroll-ctx.ach'),
    await nacha('2026-12-21', ...answers, batch([entry(10_000, ded())])),
  ];
}

export function statement(): Buffer[] {
  const transactions = [12_345, -678].map((amount) => ({
    typeCode: amount > 0 ? '165' : '475',
    amount: cents(amount),
    bankReference: 'REF1',
    customerReference: '1001',
    text: 'CHILD SUPP 300000048',
  }));
  const account = { routingNumber: '121042882', accountNumber: '0001234567' };
  return texts(writeBai2({ ...account, date: day('2026-12-21'), opening: cents(100_000), transactions }));
}

export function acknowledgement(format: 'sets' | 'csv'): Buffer[] {
  const record = (type: number, rest: string) => `${`20261222001${type}        ${rest}`.padEnd(100)}\n`;
  const detail = `${'0000000011'.padEnd(27)}00000000412026122200000000700000012345000`;
  return texts(
    format === 'sets'
      ? record(0, '') + record(1, detail) + record(9, '000000001')
      : 'record,processed_date,tracking_number,confirmation,amount,receipt_number,rejection_code,line_count,total_amount\n' +
          'accepted,2026-12-22,0000000041,0000000011,123.45,R7,,,\nrejected,2026-12-22,0000000042,0000000011,1.00,,014,,\n' +
          'total,,,,,,,2,124.45\n',
  );
}

const SENT = {
  posting: PAYMENT,
  'address-changes': {
    participantId: '300000000114',
    changedOn: day('2026-12-21'),
    lastName: 'Muñoz',
    firstName: 'Lena',
    middleInitial: '',
    ssn: '300000048',
    address: { line1: '1 Elm St', line2: '', city: 'Dayton', state: 'OH', zip: '45402' },
  },
};

export async function sent(format: 'sets' | 'csv', kind: keyof typeof SENT): Promise<Buffer[]> {
  return [await buffer(STATE_FORMATS[format].writers[kind].write(inBatches([SENT[kind]]), WRITING))];
}

/** A CSV as a workbook of each form. */
export function workbooks(name: string, ...forms: Parameters<typeof workbook>[1][]): Buffer[] {
  const rows = String(files(name)[0])
    .split('\n')
    .map((line) => line.split(','));
  return forms.map((form) => workbook({ Sheet1: rows }, form));
}
