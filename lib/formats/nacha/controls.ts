/** The batch control (8) and the file control (9), against what the entries themselves add up to. */
import { cents, formatDollars } from '@/lib/base/money';
import type { Problems } from '@/lib/formats/text/problems';
import { field, numberField } from './columns';
import { MENTION, RESEND } from './cures';
import type { FramedRecord } from './framing';
import { BLOCKING_FACTOR, type Totals } from './layout';

type Figure = readonly [name: string, first: number, last: number, tallied: number, show?: (value: number) => string];

const dollars = (value: number): string => formatDollars(cents(value));
const asWritten = (hash: number): string => String(hash).padStart(10, '0');

export function checkBatchControl(control: FramedRecord, header: string, totals: Totals, problems: Problems): void {
  checkFigures(control, 'batch', problems, [
    ['entry and addenda count', 5, 10, totals.count],
    ['entry hash', 11, 20, totals.hash, asWritten],
    ['debit total', 21, 32, totals.debit, dollars],
    ['credit total', 33, 44, totals.credit, dollars],
  ]);
  const repeated = [
    ['service class', field(control.text, 2, 4), field(header, 2, 4)],
    ['company ID', field(control.text, 45, 54), field(header, 41, 50)],
    ['originating bank', field(control.text, 80, 87), field(header, 80, 87)],
    ['batch number', field(control.text, 88, 94), field(header, 88, 94)],
  ] as const;
  for (const [name, here, inHeader] of repeated) {
    if (here !== inHeader) problems.warning(control.line, name, `The ${name} differs from the header's. ${MENTION}`);
  }
}

export function checkFileControl(control: FramedRecord, batches: number, totals: Totals, problems: Problems): void {
  checkFigures(control, 'file', problems, [
    ['batch count', 2, 7, batches],
    ['entry and addenda count', 14, 21, totals.count],
    ['entry hash', 22, 31, totals.hash, asWritten],
    ['debit total', 32, 43, totals.debit, dollars],
    ['credit total', 44, 55, totals.credit, dollars],
  ]);
}

/** Blocks are framing, so a wrong count only warns. It may be with or without any extra filler. */
export function checkBlockCount(control: FramedRecord, records: number, filler: number, problems: Problems): void {
  const stated = numberField(control.text, 8, 13);
  const blocks = Math.ceil(records / BLOCKING_FACTOR);
  if (stated !== blocks && stated !== Math.ceil((records + filler) / BLOCKING_FACTOR)) {
    problems.warning(control.line, 'block count', `The block count should be ${blocks}. ${MENTION}`);
  }
}

function checkFigures({ text, line }: FramedRecord, scope: string, problems: Problems, figures: Figure[]): void {
  for (const [name, first, last, tallied, show = String] of figures) {
    const stated = numberField(text, first, last);
    if (stated === tallied) continue;
    const cause =
      stated === null
        ? `(columns ${first} to ${last}) is not a number`
        : `is ${show(stated)}, but the ${scope}'s records give ${show(tallied)}`;
    problems.error(line, name, `The ${scope} control's ${name} ${cause}. ${RESEND}`);
  }
}
