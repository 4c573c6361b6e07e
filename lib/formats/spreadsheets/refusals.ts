/** Why a file cannot be read at all. */
import { explainer, type Reason } from './coded';
import { LIMITS, megabytes } from './limits';

const EXPORT = 'Export the report as CSV or Excel (.xlsx) and use that file.';
const SPLIT = 'Remove what is not needed, or split it into smaller files.';

export const REFUSALS = {
  'file-empty': (): string => 'The file is empty. Export it again.',
  'file-too-large': (p: { megabytes: number }): string => `The file is larger than ${p.megabytes} MB. ${SPLIT}`,
  'file-too-large-unzipped': (p: { megabytes: number }): string =>
    `The workbook is larger than ${p.megabytes} MB once unzipped. Save it as CSV, or split it into smaller files.`,
  'too-many-rows': (p: { limit: number }): string =>
    `The file has more than ${p.limit.toLocaleString('en-US')} rows. ${SPLIT}`,
  'too-many-columns': (p: { limit: number }): string =>
    `The file has more than ${p.limit} columns. Remove those not needed.`,
  'file-pdf': (): string => `This is a PDF, from which amounts cannot be read safely. ${EXPORT}`,
  'file-archive': (): string =>
    `This is an archive or a document, not a workbook. Unpack it, if it is an archive. ${EXPORT}`,
  'file-unknown': (): string => `This is not a kind of file that can be read. ${EXPORT}`,
  'workbook-locked': (): string =>
    'The workbook has a password. Save a copy without one, or as CSV, and use that file.',
  'workbook-damaged': (): string => `The workbook is damaged, cut off or of a kind that cannot be read. ${EXPORT}`,
  'text-broken': (): string =>
    'A quotation mark is out of place or never closed, or the file was cut off here. Mend the row, or export the file again.',
};

export type Refusal = Reason<typeof REFUSALS> & { line: number };

const explain = explainer(REFUSALS);

const LIMIT_REASONS: Record<keyof typeof LIMITS, Reason<typeof REFUSALS>> = {
  bytes: explain('file-too-large', { megabytes: megabytes(LIMITS.bytes) }),
  unzippedBytes: explain('file-too-large-unzipped', { megabytes: megabytes(LIMITS.unzippedBytes) }),
  rows: explain('too-many-rows', { limit: LIMITS.rows }),
  columns: explain('too-many-columns', { limit: LIMITS.columns }),
};

type PlainCode = Exclude<keyof typeof REFUSALS, `${string}too-${string}`>;

export function refusal(code: PlainCode, line = 1): Refusal {
  return { ...explain(code), line };
}

export function overLimit(limit: keyof typeof LIMITS): Refusal {
  return { ...LIMIT_REASONS[limit], line: 1 };
}

export function tooManyRows(limit: number): Refusal {
  return { ...explain('too-many-rows', { limit }), line: 1 };
}

export function isRefusal(result: object): result is Refusal {
  return 'code' in result;
}
