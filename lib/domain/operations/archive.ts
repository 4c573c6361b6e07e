/** Every file sent and loaded. */
import { and, asc, desc, eq, getTableColumns, gt, gte, lt, lte, ne, or, sql, type SQL } from 'drizzle-orm';
import { inboundFiles, outboundFiles } from '@/db/schema';
import { addDays, instantOf, type Day } from '@/lib/base/day';
import { permit, type Actor } from '../access';
import type { Context } from '../context';
import type { InboundFile } from '../files/import';
import type { OutboundFile } from '../files/store';

const PAGE = 50;

export interface SentFile extends OutboundFile {
  /** Of a posting file's lines: those that the state has not answered, and its rejections that are still open. */
  unanswered: number;
  rejected: number;
}

export interface ArchiveFilter {
  kind?: string;
  /** This day and earlier. */
  until?: Day;
  /** Counted from 1. */
  page: number;
}

/** Each state has a partial index, so neither count reads the lines that the state has accepted. */
function linesThatAre(posting: 'sent' | 'rejected'): SQL<number> {
  return sql`(select count(*) from payment_lines where posting = ${sql.raw(`'${posting}'`)} and posting_file_id = outbound_files.id)`;
}

function sentFiles(ctx: Context, which: SQL | undefined, limit: number, offset = 0): Promise<SentFile[]> {
  return ctx.db
    .select({ ...getTableColumns(outboundFiles), unanswered: linesThatAre('sent'), rejected: linesThatAre('rejected') })
    .from(outboundFiles)
    .where(which)
    .orderBy(desc(outboundFiles.date), desc(eq(outboundFiles.kind, 'posting')), asc(outboundFiles.id))
    .limit(limit)
    .offset(offset);
}

function paged<File>(found: File[]): { files: File[]; hasMore: boolean } {
  return { files: found.slice(0, PAGE), hasMore: found.length > PAGE };
}

export async function listSent(
  ctx: Context,
  actor: Actor,
  { kind, until, page }: ArchiveFilter,
): Promise<{ files: SentFile[]; hasMore: boolean }> {
  permit(actor, 'see-books');
  const which = and(kind ? sql`${outboundFiles.kind} = ${kind}` : undefined, until && lte(outboundFiles.date, until));
  return paged(await sentFiles(ctx, which, PAGE + 1, (page - 1) * PAGE));
}

export async function findSent(ctx: Context, actor: Actor, name: string): Promise<SentFile | undefined> {
  permit(actor, 'see-books');
  return (await sentFiles(ctx, eq(outboundFiles.name, name), 1))[0];
}

/** The files of a day and after, and any older one that is not yet delivered and answered, or has a rejection open. */
export async function filesInHand(ctx: Context, actor: Actor, since: Day): Promise<SentFile[]> {
  permit(actor, 'see-books');
  const unsettled = and(
    eq(outboundFiles.kind, 'posting'),
    or(gt(linesThatAre('sent'), 0), gt(linesThatAre('rejected'), 0)),
  );
  return sentFiles(ctx, or(gte(outboundFiles.date, since), ne(outboundFiles.delivery, 'delivered'), unsettled), PAGE);
}

export function newestSent(ctx: Context, actor: Actor, limit: number): Promise<SentFile[]> {
  permit(actor, 'see-books');
  return sentFiles(ctx, undefined, limit);
}

export async function listLoaded(
  ctx: Context,
  actor: Actor,
  { kind, until, page }: ArchiveFilter,
): Promise<{ files: InboundFile[]; hasMore: boolean }> {
  permit(actor, 'see-books');
  const before = until && instantOf(addDays(until, 1), '00:00', ctx.policy.timeZone);
  const found = await ctx.db
    .select()
    .from(inboundFiles)
    .where(and(kind ? eq(inboundFiles.kind, kind) : undefined, before && lt(inboundFiles.loadedAt, before)))
    .orderBy(desc(inboundFiles.id))
    .limit(PAGE + 1)
    .offset((page - 1) * PAGE);
  return paged(found);
}
