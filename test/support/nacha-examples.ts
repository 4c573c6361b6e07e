/** Sound files for the tests of the NACHA reader and writer to vary. Tests of the domain use `bank-files.ts`. */
import { buffer } from 'node:stream/consumers';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import type {
  AchEntry,
  NachaReport,
  OutgoingBatch,
  OutgoingEntry,
  OutgoingFileHeader,
} from '@/lib/formats/bank-records';
import { readNacha } from '@/lib/formats/nacha/read';
import { writeNacha } from '@/lib/formats/nacha/write';
import { bytesSource, readAll } from '@/lib/formats/source';

const HEADER: OutgoingFileHeader = {
  destination: '231380104',
  destinationName: 'Sample Bank',
  origin: '121042882',
  originName: 'Sample Origin',
  createdOn: day('2026-12-18'),
  createdAt: '09:00',
  modifier: 'A',
};

export function trace(sequence: number): string {
  return `12104288${String(sequence).padStart(7, '0')}`;
}

export function entry(changes: Partial<OutgoingEntry> = {}): OutgoingEntry {
  return {
    direction: 'credit',
    accountType: 'checking',
    prenote: false,
    routingNumber: '231380104',
    accountNumber: '0001234567',
    amount: cents(10_000),
    idNumber: '',
    name: 'State SDU',
    trace: trace(1),
    ...changes,
  };
}

export function batch(entries: OutgoingBatch['entries'], changes: Partial<OutgoingBatch> = {}): OutgoingBatch {
  return {
    companyName: 'Riverbend Foundry',
    companyId: '1001000001',
    secCode: 'CCD',
    description: 'CHILD SUPP',
    effectiveOn: day('2026-12-21'),
    originatingBank: '121042882',
    direction: 'mixed',
    entries,
    ...changes,
  };
}

export async function write(batches: OutgoingBatch[], changes: Partial<OutgoingFileHeader> = {}): Promise<string> {
  return (await buffer(writeNacha({ ...HEADER, ...changes }, batches))).toString();
}

export function read(file: string | Uint8Array): Promise<{ items: AchEntry[]; report: NachaReport }> {
  return readAll(readNacha(bytesSource(file)));
}

/** Writes over part of a file, at a 1-based line and column. */
export function overwrite(file: string, line: number, column: number, text: string): string {
  const at = (line - 1) * 95 + column - 1;
  return file.slice(0, at) + text + file.slice(at + text.length);
}
