/** A file of hires waits here, sealed, while its rows are checked and mended. Nothing is reported until they say so. */
import { and, desc, eq } from 'drizzle-orm';
import { newHireUploads as uploads } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { HireAnswers, HiresResult } from '@/lib/formats/new-hires/types';
import type { Actor } from '../access';
import type { Context, Tx } from '../context';
import { asId, oneLine } from '../employers/input';
import { DONE, type Declined, type Done, type Member } from '../employers/membership';
import { csvDownload, type Download } from '../remittances/downloads';
import type { Address, AddressFaults } from '../requests/addresses';
import { checkHire, checkHireAddress, type HireCells, type HireFaults } from './check';
import { asReporter, asViewer, recordHires, settingOf } from './reports';
import { reviewRows, type NumberedRow, type ReviewedRow } from './review';

export { MOST_HIRES } from '@/lib/formats/new-hires/types';

type Reading<Row> =
  Exclude<HiresResult, { outcome: 'rows' }> | { outcome: 'rows'; rows: Row[]; unreadSheets: string[] };
type Upload = typeof uploads.$inferSelect;

const seal = (ctx: Context, reading: Reading<NumberedRow>): Buffer => ctx.keys.seal('record', JSON.stringify(reading));
const open = (ctx: Context, { reading }: Upload): Reading<NumberedRow> =>
  JSON.parse(ctx.keys.open('record', reading).toString());

const own = ({ employer }: Member, id: number) => and(eq(uploads.id, asId(id)), eq(uploads.employerId, employer.id));

async function findUpload(ctx: Context, member: Member, id: number): Promise<Upload | undefined> {
  return (await ctx.db.select().from(uploads).where(own(member, id)))[0];
}

/** Outside any transaction, since it can take seconds. */
async function read(
  ctx: Context,
  bytes: Uint8Array,
  answers: HireAnswers,
): Promise<Pick<Upload, 'file' | 'answers' | 'reading'>> {
  const result = await ctx.threads.readNewHires(bytes, answers).catch((error: NodeJS.ErrnoException): HiresResult => {
    // The error's message might quote the file.
    ctx.log.warn({ cause: error.code ?? error.name }, 'A file of new hires could not be read');
    return { outcome: 'refused', refusal: 'unreadable' };
  });
  const reading =
    result.outcome === 'rows' ? { ...result, rows: result.rows.map((row, at) => ({ ...row, id: at + 1 })) } : result;
  return {
    file: result.outcome === 'question' ? ctx.keys.seal('file', bytes) : null,
    answers,
    reading: seal(ctx, reading),
  };
}

export async function uploadHires(
  ctx: Context,
  actor: Actor,
  file: { name: string; bytes: Uint8Array },
): Promise<number> {
  await asViewer(ctx, actor, 'prepare');
  const found = await read(ctx, file.bytes, {});
  return asReporter(ctx, actor, async (tx, { employer }) => {
    const [made] = await tx.db
      .insert(uploads)
      .values({
        ...found,
        employerId: employer.id,
        fileName: oneLine(file.name).slice(-120),
        uploadedAt: tx.clock.now(),
      })
      .returning({ id: uploads.id });
    return must(made, 'the new upload').id;
  });
}

/** Adds to what is known of the table with this signature, and reads the file again. */
export async function answerHireColumns(
  ctx: Context,
  actor: Actor,
  id: number,
  signature: string,
  answer: HireAnswers[string],
): Promise<void> {
  const upload = await findUpload(ctx, await asViewer(ctx, actor, 'prepare'), id);
  if (!upload?.file) return;
  const earlier = upload.answers as HireAnswers;
  const answers = { ...earlier, [signature]: { ...earlier[signature], ...answer } };
  const found = await read(ctx, ctx.keys.open('file', upload.file), answers);
  // Unless someone else has answered meanwhile, and perhaps mended rows.
  await asReporter(ctx, actor, (tx, member) =>
    tx.db
      .update(uploads)
      .set(found)
      .where(and(own(member, id), eq(uploads.reading, upload.reading))),
  );
}

export type ReviewedUpload = Reading<ReviewedRow> & { fileName: string };

export async function reviewUpload(ctx: Context, actor: Actor, id: number): Promise<ReviewedUpload | null> {
  const member = await asViewer(ctx, actor, 'prepare');
  const upload = await findUpload(ctx, member, id);
  if (!upload) return null;
  const [reading, { fileName }] = [open(ctx, upload), upload];
  if (reading.outcome !== 'rows') return { ...reading, fileName };
  return { ...reading, fileName, rows: await reviewRows(ctx, member, reading.rows) };
}

export async function listUploads(
  ctx: Context,
  actor: Actor,
): Promise<Pick<Upload, 'id' | 'fileName' | 'uploadedAt'>[]> {
  const { employer } = await asViewer(ctx, actor, 'prepare');
  const { id, fileName, uploadedAt } = uploads;
  return ctx.db
    .select({ id, fileName, uploadedAt })
    .from(uploads)
    .where(eq(uploads.employerId, employer.id))
    .orderBy(desc(id));
}

/** Changes an upload's rows in the employer's turn. It is deleted with its last row. */
function withRows<Result>(
  ctx: Context,
  actor: Actor,
  id: number,
  work: (tx: Tx, member: Member, rows: NumberedRow[]) => Promise<[NumberedRow[], Result]>,
): Promise<Result | Declined<'not-found'>> {
  return asReporter(ctx, actor, async (tx, member) => {
    const upload = await findUpload(tx, member, id);
    const reading = upload && open(tx, upload);
    if (reading?.outcome !== 'rows') return { problem: 'not-found' };
    const [rows, result] = await work(tx, member, reading.rows);
    if (rows.length === 0) await tx.db.delete(uploads).where(own(member, id));
    else
      await tx.db
        .update(uploads)
        .set({ reading: seal(tx, { ...reading, rows }) })
        .where(own(member, id));
    return result;
  });
}

/** The SSN is never shown again, so a blank one means the one that was uploaded. */
export function mendRow(
  ctx: Context,
  actor: Actor,
  id: number,
  rowId: number,
  typed: HireCells,
): Promise<Done | { faults: HireFaults } | Declined<'not-found'>> {
  return withRows<Done | { faults: HireFaults } | Declined<'not-found'>>(ctx, actor, id, async (tx, member, rows) => {
    const row = rows.find((each) => each.id === rowId);
    if (!row) return [rows, { problem: 'not-found' }];
    const cells = { ...typed, ssn: typed.ssn.trim() || row.cells.ssn };
    const checked = checkHire(cells, await settingOf(tx, member));
    if ('faults' in checked) return [rows, checked];
    return [rows.with(rows.indexOf(row), { ...row, cells, fein: null, marks: [] }), DONE];
  });
}

export function removeRow(
  ctx: Context,
  actor: Actor,
  id: number,
  rowId: number,
): Promise<Done | Declined<'not-found'>> {
  return withRows(ctx, actor, id, async (_tx, _member, rows) => [rows.filter((row) => row.id !== rowId), DONE]);
}

type Outcome = { reported: number; left: number } | { employerFaults: AddressFaults };

/** Reports the rows that are ready and drops the repeats. Those with faults stay, to be mended. */
export function reportUpload(
  ctx: Context,
  actor: Actor,
  id: number,
  employerAddress: Address,
): Promise<Outcome | Declined<'not-found'>> {
  return withRows<Outcome>(ctx, actor, id, async (tx, member, rows) => {
    const checked = checkHireAddress(employerAddress, (await settingOf(tx, member)).ownState);
    if ('faults' in checked) return [rows, { employerFaults: checked.faults }];
    const reviewed = await reviewRows(tx, member, rows);
    const ready = reviewed.flatMap(({ status, hire }) => (status === 'ready' && hire ? hire : []));
    const faulty = rows.filter((_row, at) => reviewed[at]?.status === 'faulty');
    return [faulty, { reported: await recordHires(tx, member, ready, checked.address), left: faulty.length }];
  });
}

export async function discardUpload(ctx: Context, actor: Actor, id: number): Promise<void> {
  await asReporter(ctx, actor, (tx, member) => tx.db.delete(uploads).where(own(member, id)));
}

const TEMPLATE =
  'first_name middle_name last_name ssn birth_date address_1 address_2 city state zip hire_date state_of_hire';

/** Only the headings, so that no example can be reported by mistake. */
export function hiresTemplate(): Download {
  return csvDownload('new-hires-template', [[TEMPLATE.split(' ')]]);
}
