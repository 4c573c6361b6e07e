/** An import whose outcome is kept, for a person who was not watching it happen. */
import { desc, eq } from 'drizzle-orm';
import { importReports } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { bytesSource } from '@/lib/formats/source';
import { nameOf, permit, type Actor } from '../access';
import { audit } from '../audit/record';
import type { Context } from '../context';
import { oneLine } from '../employers/input';
import { importFile, type ImportResult } from './import';

export type ImportReport = typeof importReports.$inferSelect;

const LONGEST_NAME = 200;

export const LARGEST_UPLOAD_MB = 100;

export async function keepReport(ctx: Context, actor: Actor, name: string, result: ImportResult): Promise<number> {
  const { kind, status, records, totalCents: total, problems } = result;
  const [report] = await ctx.db
    .insert(importReports)
    .values({ name, kind, status, records, total, problems, by: nameOf(actor), at: ctx.clock.now() })
    .returning({ id: importReports.id });
  return must(report, 'the new report').id;
}

/** Gives the id of its report. The file itself is not kept. */
export async function importUpload(
  ctx: Context,
  actor: Actor,
  upload: { name: string; bytes: Uint8Array; again: boolean },
): Promise<number> {
  const name = oneLine(upload.name).slice(0, LONGEST_NAME) || 'unnamed';
  const result = await importFile(ctx, actor, { name, source: bytesSource(upload.bytes), again: upload.again });
  await audit(ctx, actor, { action: 'uploaded-file', detail: `${name}: ${result.status}` });
  return keepReport(ctx, actor, name, result);
}

/** Its problems may name people, so reading it is logged. */
export async function findImportReport(ctx: Context, actor: Actor, id: number): Promise<ImportReport | undefined> {
  permit(actor, 'see-books');
  const [report] = await ctx.db.select().from(importReports).where(eq(importReports.id, id));
  if (report) await audit(ctx, actor, { action: 'viewed-import-report', detail: report.name });
  return report;
}

/** Newest first. */
export async function listImportReports(
  ctx: Context,
  actor: Actor,
  { name, limit }: { name?: string; limit: number },
): Promise<ImportReport[]> {
  permit(actor, 'see-books');
  return ctx.db
    .select()
    .from(importReports)
    .where(name === undefined ? undefined : eq(importReports.name, name))
    .orderBy(desc(importReports.id))
    .limit(limit);
}
