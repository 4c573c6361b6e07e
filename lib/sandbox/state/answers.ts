/**
 * The simulated state reads our posting and returns files, keeps its own books, and acknowledges each line.
 * It takes every change of address, and confirms it in a people file.
 */
import { parse } from 'csv-parse/sync';
import { buffer } from 'node:stream/consumers';
import { HOUR_MS, later } from '@/lib/base/clock';
import { instantOf, type Day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { hasError } from '@/lib/formats/reading';
import { readAddressChanges } from '@/lib/formats/sets/address-changes';
import { readAll } from '@/lib/formats/source';
import { STATE_FORMATS } from '@/lib/formats/state';
import { readAddressChanges as readAddressChangesCsv } from '@/lib/formats/state-csv/sent';
import type { PostingRecord } from '@/lib/formats/state-records';
import { leaveFile, newFiles, type Outside, type ReceivedFile } from '../counterpart';
import { orderDisbursements } from './disbursements';
import { peopleFile, type StatePerson, type StateReceipt } from './files';
import { voiceOf } from './voice';

export const stateTables = `
  create table if not exists sandbox.state_receipts (
    tracking_number text primary key, confirmation text not null, order_number text, amount integer not null,
    posted_on date not null, rejected boolean not null, reversed boolean not null default false);
  create index if not exists state_receipts_confirmation on sandbox.state_receipts (confirmation);`;

/** A line for this much is rejected the first time that it is sent. */
export const REJECTED_AMOUNT = cents(1313);
export const STATE_ANSWERS_AFTER_MS = HOUR_MS;

export async function stateAnswers(outside: Outside): Promise<void> {
  for (const file of await newFiles(outside, 'state')) {
    if (file.name.startsWith('posting-') && !(await acknowledge(outside, file))) continue;
    if (file.name.startsWith('address-changes-') && !(await confirmAddresses(outside, file))) continue;
    if (file.name.startsWith('returns-')) await reverse(outside, file);
    await file.done();
  }
}

/** A file may have been sent before the setting changed. */
const isCsv = ({ name }: ReceivedFile): boolean => name.endsWith('.csv');

function tooEarly({ now, settings }: Outside, date: Day): boolean {
  const { cutoff, timeZone } = settings.policy;
  return now < later(instantOf(date, cutoff, timeZone), STATE_ANSWERS_AFTER_MS);
}

/** False while it is too early to answer. */
async function acknowledge(outside: Outside, file: ReceivedFile): Promise<boolean> {
  const { items, report } = await readAll(STATE_FORMATS[isCsv(file) ? 'csv' : 'sets'].readPosting(file.source));
  const date = report.businessDate;
  if (!date || hasError(report.problems))
    throw new Error(`The state refuses ${file.name}: ${report.problems[0]?.message}`);
  if (tooEarly(outside, date)) return false;

  const receipts: StateReceipt[] = [];
  for (const line of items) receipts.push(await post(outside, line, date));
  if (receipts.length === 0) return true;
  const { extension, acknowledgement } = voiceOf(outside);
  await leaveFile(outside, 'state', `acknowledgement-${date}.${extension}`, await acknowledgement(date, receipts));
  await orderDisbursements(
    outside,
    date,
    items.filter((_, index) => !receipts[index]?.rejection),
  );
  return true;
}

async function post({ sql }: Outside, line: PostingRecord, processedOn: Day): Promise<StateReceipt> {
  const { trackingNumber, confirmation, orderNumber, amount } = line;
  const [posted] = await sql<{ rejected: boolean }[]>`
    insert into sandbox.state_receipts as held
    values (${trackingNumber}, ${confirmation}, ${orderNumber}, ${amount}, ${processedOn}, ${amount === REJECTED_AMOUNT}
      and not exists (select from sandbox.state_receipts where confirmation = ${confirmation} and posted_on < ${processedOn}))
    on conflict (tracking_number) do update set rejected = held.rejected returning rejected`;
  const receiptNumber = processedOn.replaceAll('-', '') + trackingNumber.slice(1);
  return {
    trackingNumber,
    confirmation,
    amount,
    ...(posted?.rejected ? { receiptNumber: null, rejection: '101' } : { receiptNumber, rejection: null }),
  };
}

/** The rest of each row is as the state last sent it, which the product's own table remembers. False while too early. */
async function confirmAddresses(outside: Outside, file: ReceivedFile): Promise<boolean> {
  const { items, report } = await readAll((isCsv(file) ? readAddressChangesCsv : readAddressChanges)(file.source));
  if (hasError(report.problems)) throw new Error(`The state refuses ${file.name}: ${report.problems[0]?.message}`);
  const date = report.businessDate;
  if (!date) return true;
  if (tooEarly(outside, date)) return false;

  const moved: StatePerson[] = [];
  for (const { participantId, ssn, address } of items) {
    const [person] = await outside.sql<Omit<StatePerson, 'participantId' | 'ssn' | 'address'>[]>`
      select last_name as "lastName", first_name as "firstName", middle_initial as "middleInitial",
        birth_date::text as "birthDate", phone, language, protected, debit_blocked as "debitBlocked"
      from public.people where id = ${participantId}`;
    if (person) moved.push({ ...person, participantId, ssn, address });
  }
  await leaveFile(outside, 'state', `people-${date}.csv`, peopleFile(moved));
  return true;
}

async function reverse({ sql }: Outside, file: ReceivedFile): Promise<void> {
  const rows = parse<{ tracking_number: string }>(await buffer(file.source.open()), { columns: true, bom: true });
  await sql`update sandbox.state_receipts set reversed = true where tracking_number = any(${rows.map((row) => row.tracking_number)})`;
}
