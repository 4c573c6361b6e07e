/** Files as the bank would send them. */
import { buffer } from 'node:stream/consumers';
import { day } from '@/lib/base/day';
import { policySchema } from '@/lib/base/settings/policy';
import { readNacha } from '@/lib/formats/nacha/read';
import { bytesSource, readAll } from '@/lib/formats/source';
import { bankFile } from '@/lib/sandbox/bank/nacha-file';
import type { Unit } from './unit';

const POLICY = policySchema.parse({});

const RIVERBEND = { companyName: 'RIVERBEND', companyId: '1001000001' };

/** A segment for Lena Muñoz, who is on Riverbend's roster, unless told otherwise. */
export function ded({
  code = 'CS',
  caseId = '7000005198',
  date = '261218',
  amount = 10_000,
  ssn = '300000048',
  name = 'MUNOZ,LEN',
} = {}) {
  return `DED*${code}*${caseId}*${date}*${amount}*${ssn}*N*${name}\\`;
}

export function entry(amount: number, remittance?: string, more = {}) {
  const account = { accountType: 'checking', accountNumber: '0001234567', idNumber: '', name: 'STATE SDU' };
  return { direction: 'credit', prenote: false, amount, remittance, ...account, ...more };
}

export function batch(entries, more = {}) {
  return { ...RIVERBEND, secCode: 'CCD', description: 'CHILD SUPP', direction: entries[0].direction, entries, ...more };
}

export function reversal(amount: number, remittance?: string) {
  return batch([entry(amount, remittance, { direction: 'debit' })], { description: 'REVERSAL' });
}

export function nacha(date: string, ...batches): Promise<Buffer> {
  return buffer(bankFile(POLICY, day(date), batches));
}

/** The entries in the file that we sent on a day. */
export async function sentEntries(unit: Unit, date: string) {
  const file = await unit.file('ach', date);
  return file ? (await readAll(readNacha(bytesSource(file.bytes)))).items : [];
}

/** A return of an entry of ours, or with `correctedData` a notice of change. */
export function answer(sent, code: string, { correctedData = undefined, ...changed } = {}) {
  const original = { code, originalTrace: sent.trace, originalBankId: sent.routingNumber.slice(0, 8) };
  const isNotice = correctedData !== undefined;
  const kind = isNotice ? { notice: { ...original, correctedData } } : { returned: original };
  const { companyName, companyId } = POLICY.bank;
  const answered = entry(isNotice ? 0 : sent.amount, undefined, {
    direction: 'debit',
    accountNumber: sent.accountNumber,
    ...kind,
    ...changed,
  });
  return batch([answered], { companyName, companyId, secCode: isNotice ? 'COR' : 'WEB' });
}
