/** The bank's statement, in version 2 of BAI's cash management format. */
import type { Day } from '@/lib/base/day';
import { cents, formatDollars, type Cents } from '@/lib/base/money';
import { parseCompactDay } from '../ded/compact-day';
import type { Reading, Source } from '../reading';
import { quote } from '../text/problems';
import { startTally, type Tally } from '../text/tally';
import { logicalRecords, type LogicalRecord } from './records';

/** One account on one day. */
export interface StatementHead {
  line: number;
  accountNumber: string;
  date: Day;
  opening: Cents | null;
  closing: Cents | null;
}

export interface Transaction {
  typeCode: string;
  /** Positive for a credit to the account. */
  amount: Cents;
  bankReference: string;
  customerReference: string;
  /** It may hold anything, SSNs included. */
  text: string;
}

/** An account's head comes first with no transaction, so that a day on which nothing moved is seen too. */
export interface StatementItem {
  line: number;
  head: StatementHead;
  transaction: Transaction | null;
}

export const OPENING_LEDGER = '010';
export const CLOSING_LEDGER = '015';
export const CHECK_PAID = '475';
const INFORMATION = '890';

const SEND_AGAIN = 'Ask the bank to send the file again.';

/** The file, a group and an account nest, and each ends in a trailer with a total and counts. */
const LEVELS = [
  { name: 'file', header: '01', trailer: '99', holds: 'groups' },
  { name: 'group', header: '02', trailer: '98', holds: 'accounts' },
  { name: 'account', header: '03', trailer: '49', holds: null },
] as const;

interface Section {
  total: bigint;
  records: number;
  parts: number;
  /** A record in it could not be read, so its total proves nothing. */
  damaged: boolean;
}

class Fault extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export function looksLikeBai2(text: string): boolean {
  return /^\s*01,[^,\n]*,[^,\n]*,\d{6,8}\s*,/.test(text);
}

function numberIn(text: string | undefined, field: string): bigint | null {
  const trimmed = text?.trim() ?? '';
  if (trimmed === '') return null;
  if (!/^[+-]?0*\d{1,15}$/.test(trimmed))
    throw new Fault(field, `${quote(trimmed)} is not a whole number. Amounts are in cents.`);
  return BigInt(trimmed);
}

function inDollars(total: bigint | number): string {
  return Number.isSafeInteger(Number(total)) ? formatDollars(cents(Number(total))) : `${total} cents`;
}

/** In a damaged record, what stands in a count's place may be an account's number. */
const asCount = (count: bigint | number): string => quote(String(count));

/** Takes a funds type off the front of the fields, with the availability that follows some kinds. */
function skipFundsType(fields: string[]): void {
  const type = fields.shift()?.trim().toUpperCase() ?? '';
  if (type === 'S') fields.splice(0, 3);
  else if (type === 'V') fields.splice(0, 2);
  else if (type === 'D') fields.splice(0, 2 * Number(numberIn(fields.shift(), 'funds type') ?? 0));
  else if (!/^[012Z]?$/.test(type))
    throw new Fault('funds type', `${quote(type)} is not one of 0, 1, 2, S, V, D and Z.`);
}

/** The standard gives each range of codes a direction, the banks' own codes too. */
function signOf(typeCode: string): 1 | -1 {
  const code = /^\d{3}$/.test(typeCode) ? Number(typeCode) : 0;
  if ((code > 100 && code < 400) || (code >= 920 && code < 960)) return 1;
  if ((code > 400 && code < 700) || code >= 960) return -1;
  throw new Fault('type code', `${quote(typeCode)} is not the code of a credit or a debit.`);
}

function statementParser(tally: Tally) {
  const open: Section[] = [];
  let ended = false;
  let lost = false;
  /** Null within a group, or an account, that is passed over. */
  let group: { date: Day; currency: string } | null = null;
  let head: StatementHead | null = null;

  const addToTotals = (amount: bigint | null): void => open.forEach((section) => (section.total += amount ?? 0n));

  function fileHeader({ fields }: LogicalRecord): undefined {
    if (!/^0*2$/.test(fields[7]?.trim() ?? ''))
      throw new Fault('version', 'The file must be in version 2 of the format.');
  }

  function groupHeader({ line, fields }: LogicalRecord): undefined {
    group = null;
    const [, , status = '', asOf = '', , currency = '', modifier = ''] = fields.map((field) => field.trim());
    const date = parseCompactDay(asOf);
    if (!date) throw new Fault('as-of date', `${quote(asOf)} is not a date as YYMMDD.`);
    if (['2', '3', '4'].includes(status) || ['1', '3'].includes(modifier)) {
      const message = 'This group is a deletion, a correction, a test or an interim report, and is not loaded.';
      tally.problems.warning(line, 'group status', message);
    } else group = { date, currency };
  }

  function account({ line, fields }: LogicalRecord): StatementItem | undefined {
    head = null;
    const [accountNumber = '', currency = ''] = fields.splice(0, 2).map((field) => field.trim());
    if (!accountNumber) throw new Fault('account number', 'The account has no number.');
    const balances = new Map<string, Cents>();
    while (fields.length > 0) {
      const [code = '', text] = fields.splice(0, 3);
      const amount = numberIn(text, 'amount');
      skipFundsType(fields);
      addToTotals(amount);
      if (amount !== null) balances.set(code.trim(), cents(Number(amount)));
    }
    if (!group) return;
    if ((currency || group.currency || 'USD').toUpperCase() !== 'USD')
      return void tally.problems.warning(line, 'currency', 'This account is not in US dollars, and is not loaded.');
    const [opening = null, closing = null] = [OPENING_LEDGER, CLOSING_LEDGER].map((code) => balances.get(code));
    head = { line, accountNumber, date: group.date, opening, closing };
    tally.digest({ ...head, line: 0 });
    return { line, head, transaction: null };
  }

  function detail({ line, fields }: LogicalRecord): StatementItem | undefined {
    const [typeCode = '', text] = fields.splice(0, 2).map((field) => field.trim());
    const size = numberIn(text, 'amount');
    addToTotals(size);
    skipFundsType(fields);
    if (!head || typeCode === INFORMATION) return;
    const sign = signOf(typeCode);
    if (size === null || size < 0) throw new Fault('amount', 'A transaction needs an amount, with no minus sign.');
    const [bankReference = '', customerReference = '', ...words] = fields.map((field) => field.trim());
    const amount = cents(sign * Number(size));
    const transaction = { typeCode, amount, bankReference, customerReference, text: words.join(' ').trim() };
    tally.count(line, cents(Number(size)));
    tally.digest(transaction);
    return { line, head, transaction };
  }

  function trailer({ line, fields }: LogicalRecord): undefined {
    const section = open.pop();
    const level = LEVELS[open.length];
    if (!section || !level) return;
    ended = open.length === 0;
    const checks: [field: string, found: bigint | number][] = [['control total', section.total]];
    if (level.holds) checks.push([`number of ${level.holds}`, section.parts]);
    checks.push(['number of records', section.records]);
    checks.forEach(([field, found], index) => {
      const said = numberIn(fields[index], field);
      if (said === BigInt(found) || (index === 0 && section.damaged)) return;
      const [given, made] = index === 0 ? [inDollars, inDollars] : [asCount, String];
      const message = `The ${level.name}'s trailer gives ${said === null ? 'nothing' : given(said)}, and its records make it ${made(found)}. ${SEND_AGAIN}`;
      tally.problems.error(line, field, message);
    });
  }

  const READERS: Record<string, (record: LogicalRecord) => StatementItem | undefined> = {
    '01': fileHeader,
    '02': groupHeader,
    '03': account,
    '16': detail,
  };

  /** The types of record that may come next. */
  function expected(): string[] {
    if (ended) return [];
    return [LEVELS[open.length]?.header ?? '16', LEVELS[open.length - 1]?.trailer ?? []].flat();
  }

  return {
    take(record: LogicalRecord): StatementItem | undefined {
      if (lost) return undefined;
      if (!expected().includes(record.type)) {
        lost = true;
        const due = ended
          ? 'The file has ended, but more follows.'
          : `A record of type ${expected().join(' or ')} belongs here.`;
        return void tally.problems.error(record.line, 'record type', `${due} ${SEND_AGAIN}`);
      }
      if (record.type === LEVELS[open.length]?.header) {
        const outer = open.at(-1);
        if (outer) outer.parts++;
        open.push({ total: 0n, records: 0, parts: 0, damaged: false });
      }
      for (const section of open) section.records += record.size;
      try {
        return (READERS[record.type] ?? trailer)(record);
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        for (const section of open) section.damaged = true;
        tally.problems.error(record.line, fault.field, `${fault.message} ${SEND_AGAIN}`);
        return undefined;
      }
    },
    finish(line: number): void {
      if (!ended && !lost) tally.problems.error(line, 'file', `The file stops before its 99 trailer. ${SEND_AGAIN}`);
    },
  };
}

/** The report's total adds credits and debits alike, as the format's own totals do. */
export function readBai2(source: Source): Reading<StatementItem> {
  const tally = startTally('statement');
  async function* batches(): AsyncGenerator<StatementItem[]> {
    const parser = statementParser(tally);
    let line = 1;
    for await (const records of logicalRecords(source)) {
      line = records.at(-1)?.line ?? line;
      yield records.flatMap((record) => parser.take(record) ?? []);
    }
    parser.finish(line);
  }
  return { batches: batches(), report: tally.report };
}
