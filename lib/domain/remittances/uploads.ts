/**
 * From an uploaded file to a draft. The file waits here, encrypted, while a job reads it: `beginUpload` and
 * `answerUpload` leave it `reading`, and the job passes `uploadToRead` to the reader and the result to `stageUpload`.
 */
import { setTimeout } from 'node:timers/promises';
import { and, eq, sql } from 'drizzle-orm';
import { columnAnswers, employers, remittanceRows, remittances, remittanceUploads } from '@/db/schema';
import { staging } from '@/db/staging';
import { parseDay, type Day } from '@/lib/base/day';
import type { ColumnAnswer, PayrollAnswers, PayrollResult, PayrollRow, PayrollStop } from '@/lib/formats/payroll/types';
import { LIMITS, megabytes } from '@/lib/formats/spreadsheets/limits';
import { permit, type Actor } from '../access';
import type { Context, Tx } from '../context';
import { oneLine } from '../employers/input';
import { asMember, authorize, DONE, inTurn, type Declined, type Done } from '../employers/membership';
import { enqueue } from '../queue';
import { checkNewRows, lookUpRows } from './check';
import { ownRemittance, startRemittance, updateRemittance } from './remittance';
import { valuesOf, type RowValues } from './stored-row';

export type { ColumnAnswer, PayrollQuestion } from '@/lib/formats/payroll/types';
export type { ColumnChoice, ColumnQuestion } from '@/lib/formats/spreadsheets/columns';

/** The reader's limits, as a page states them. */
export const UPLOAD_LIMITS = {
  ...LIMITS,
  megabytes: megabytes(LIMITS.bytes),
  unzipped: megabytes(LIMITS.unzippedBytes),
};

/** Small enough that other requests are served between batches. */
const BATCH = 1000;

/** How much of the bar is filled after each step. */
const STAGED_PERCENT = 50;
const CHECKED_PERCENT = 90;

const uploadOf = (id: number) => eq(remittanceUploads.remittanceId, id);

/** So many uploads are read at once. The rest wait without holding a worker, memory or a connection. */
const LANES = 3;

function queueReading(tx: Tx, employerId: number, id: number): Promise<void> {
  return enqueue(tx, 'read-upload', { id }, `uploads-${employerId % LANES}`);
}

export function beginUpload(
  ctx: Context,
  actor: Actor,
  file: { name: string; bytes: Uint8Array },
): Promise<{ remittanceId: number } | Declined<'empty' | 'too-large'>> {
  return asMember(ctx, actor, 'prepare', async (tx, member) => {
    if (file.bytes.length === 0) return { problem: 'empty' };
    if (file.bytes.length > LIMITS.bytes) return { problem: 'too-large' };
    const fileName = oneLine(file.name).slice(-120);
    const { id } = await startRemittance(tx, member, { origin: 'upload', state: 'reading', fileName });
    await tx.db.insert(remittanceUploads).values({ remittanceId: id, content: tx.keys.seal('file', file.bytes) });
    await queueReading(tx, member.employer.id, id);
    return { remittanceId: id };
  });
}

/** Answers the question at which an upload stopped. An answer about columns holds for every file with those headings. */
export function answerUpload(
  ctx: Context,
  actor: Actor,
  id: number,
  answer: { columns: ColumnAnswer } | { payDate: Day },
): Promise<Done | Declined<'not-found' | 'not-asked' | 'date-invalid'>> {
  return asMember(ctx, actor, 'prepare', async (tx, { employer, userId }) => {
    const remittance = await ownRemittance(tx, employer, id);
    if (!remittance) return { problem: 'not-found' };
    const stop = (await progressOf(tx, id))?.stop;

    if ('columns' in answer && stop?.outcome === 'question') {
      const { signature } = stop.question;
      await tx.db
        .insert(columnAnswers)
        .values({ employerId: employer.id, signature, answer: answer.columns })
        .onConflictDoUpdate({
          target: [columnAnswers.employerId, columnAnswers.signature],
          set: { answer: sql`${columnAnswers.answer} || excluded.answer` },
        });
    } else if (!('payDate' in answer && stop?.outcome === 'needs-pay-date')) return { problem: 'not-asked' };
    else if (!parseDay(answer.payDate)) return { problem: 'date-invalid' };

    const payDate = 'payDate' in answer ? answer.payDate : undefined;
    await tx.db.update(remittanceUploads).set({ stop: null, percent: 0, payDate }).where(uploadOf(id));
    const changed = {
      version: remittance.version + 1,
      editors: [...new Set([...remittance.editors, userId])],
      changedAt: tx.clock.now(),
    };
    await updateRemittance(tx, id, { state: 'reading', ...changed });
    await queueReading(tx, employer.id, id);
    return DONE;
  });
}

export async function hasColumnAnswers(ctx: Context, actor: Actor): Promise<boolean> {
  const { employer } = await authorize(ctx, actor, 'see');
  return (await ctx.db.$count(columnAnswers, eq(columnAnswers.employerId, employer.id))) > 0;
}

/** For an answer that was wrong: the next upload asks again. */
export function forgetColumnAnswers(ctx: Context, actor: Actor): Promise<Done> {
  return asMember(ctx, actor, 'prepare', async (tx, { employer }) => {
    await tx.db.delete(columnAnswers).where(eq(columnAnswers.employerId, employer.id));
    return DONE;
  });
}

export interface UploadProgress {
  percent: number;
  /** The reader's question, or why it refused the file. */
  stop: PayrollStop | null;
}

export async function progressOf(ctx: Context, id: number): Promise<UploadProgress | null> {
  const { percent, stop } = remittanceUploads;
  const [upload] = await ctx.db.select({ percent, stop }).from(remittanceUploads).where(uploadOf(id));
  return (upload as UploadProgress | undefined) ?? null;
}

/** Most files are read within three seconds, and their senders need never see a page of progress. */
export async function waitBriefly(ctx: Context, id: number): Promise<void> {
  for (let looks = 0; looks < 20 && (await progressOf(ctx, id))?.stop === null; looks++) await setTimeout(150);
}

export interface Reading {
  remittanceId: number;
  version: number;
  bytes: Buffer;
  answers: PayrollAnswers;
}

/** What to give the reader, or null when the upload is not waiting to be read. */
export async function uploadToRead(ctx: Context, actor: Actor, id: number): Promise<Reading | null> {
  permit(actor, 'read-uploads');
  const [found] = await ctx.db
    .select({ upload: remittanceUploads, version: remittances.version, employerId: remittances.employerId })
    .from(remittanceUploads)
    .innerJoin(remittances, eq(remittances.id, remittanceUploads.remittanceId))
    .where(and(uploadOf(id), eq(remittances.state, 'reading')));
  if (!found?.upload.content) return null;
  const given = await ctx.db.select().from(columnAnswers).where(eq(columnAnswers.employerId, found.employerId));
  const columns = Object.fromEntries(given.map(({ signature, answer }) => [signature, answer]));
  return {
    remittanceId: id,
    version: found.version,
    bytes: ctx.keys.open('file', found.upload.content),
    answers: { columns, payDate: found.upload.payDate ?? undefined },
  };
}

/** Keeps the reader's result, whole or not at all. A second or outdated result for the same upload is dropped. */
export async function stageUpload(
  ctx: Context,
  actor: Actor,
  { remittanceId: id, version }: Pick<Reading, 'remittanceId' | 'version'>,
  result: PayrollResult,
  onProgress: (percent: number) => void = () => undefined,
): Promise<void> {
  permit(actor, 'read-uploads');
  // Written outside the transaction, where a page can see it.
  const report = async (percent: number): Promise<void> => {
    await ctx.db.update(remittanceUploads).set({ percent }).where(uploadOf(id));
    onProgress(percent);
  };
  const [owner] = await ctx.db
    .select({ employer: employers })
    .from(remittances)
    .innerJoin(employers, eq(employers.id, remittances.employerId))
    .where(eq(remittances.id, id));
  if (!owner) return;
  const { employer } = owner;
  const whileReading = (work: (tx: Tx) => Promise<unknown>): Promise<void> =>
    inTurn(ctx, employer.id, async (tx) => {
      const upload = await ownRemittance(tx, employer, id);
      if (upload?.state === 'reading' && upload.version === version) await work(tx);
    });

  if (result.outcome !== 'rows') {
    return whileReading(async (tx) => {
      const content = result.outcome === 'refused' ? null : undefined;
      await tx.db.update(remittanceUploads).set({ stop: result, content }).where(uploadOf(id));
      await updateRemittance(tx, id, { state: 'stopped' });
    });
  }
  await whileReading(async (tx) => {
    // Left by a job that was cut off before its last step.
    await tx.db.delete(remittanceRows).where(eq(remittanceRows.remittanceId, id));
    await insertRows(tx, id, result.rows, report);
    // The reader's fingerprint could confirm a guess at a small file's contents.
    const fingerprint = tx.keys.lookup('claim', result.fingerprint).toString('hex');
    const upload = await updateRemittance(tx, id, { fingerprint, fileProblems: result.problems });
    await checkNewRows(tx, employer, upload, result.rows.length);
  });
  await report(CHECKED_PERCENT);
  await lookUpRows(ctx, employer, id);
  await whileReading(async (tx) => {
    await updateRemittance(tx, id, { state: 'draft' });
    await tx.db.delete(remittanceUploads).where(uploadOf(id));
  });
  onProgress(100);
}

async function insertRows(
  tx: Tx,
  id: number,
  rows: readonly PayrollRow[],
  report: (percent: number) => Promise<void>,
): Promise<void> {
  type Row = RowValues & Pick<PayrollRow, 'sheet' | 'line'> & { position: number };
  const columns = {
    sheet: ['text', (row: Row) => row.sheet],
    line: ['integer', (row: Row) => row.line],
    case_number: ['text', (row: Row) => row.caseNumber],
    order_number: ['text', (row: Row) => row.orderNumber],
    ssn: ['bytea', (row: Row) => row.ssn],
    ssn_hash: ['bytea', (row: Row) => row.ssnHash],
    last_name: ['text', (row: Row) => row.lastName],
    first_name: ['text', (row: Row) => row.firstName],
    name_key: ['text', (row: Row) => row.nameKey],
    pay_date: ['date', (row: Row) => row.payDate],
    amount: ['bigint', (row: Row) => row.amount],
    medical: ['boolean', (row: Row) => row.medical],
    terminated: ['boolean', (row: Row) => row.terminated],
    lump_sum: ['boolean', (row: Row) => row.lumpSum],
    problems: ['jsonb', (row: Row) => row.problems],
    faulty_cells: ['bytea', (row: Row) => row.faultyCells],
    unreadable: ['boolean', (row: Row) => row.unreadable],
  } as const;
  const staged = await staging<Row>(tx.db, 'staged_rows', { ...columns, position: ['integer', (row) => row.position] });
  for (let from = 0; from < rows.length; from += BATCH) {
    const batch = rows.slice(from, from + BATCH);
    await staged.add(
      batch.map((row, at) => ({
        ...valuesOf(tx, row.cells, row),
        sheet: row.sheet,
        line: row.line,
        position: from + at,
      })),
    );
    await report(Math.round(((from + batch.length) / rows.length) * STAGED_PERCENT));
  }
  const names = sql.raw(Object.keys(columns).join(', '));
  await tx.db.execute(sql`
    insert into remittance_rows (remittance_id, ${names}) select ${id}, ${names} from staged_rows order by position`);
}
