/** Outbound files live in the database. Every copy of one, on any node, is made from there. */
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { and, asc, desc, eq } from 'drizzle-orm';
import { fileChunks, outboundFiles } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { ZERO, type Cents } from '@/lib/base/money';
import type { PartnerName } from '@/lib/base/settings/partners';
import type { Reading, Source } from '@/lib/formats/reading';
import { STATE_FORMATS } from '@/lib/formats/state';
import type { PostingRecord } from '@/lib/formats/state-records';
import type { Sent } from '@/lib/formats/state/format';
import { permit, type Actor } from '../access';
import type { Context, Tx } from '../context';
import { checkFormatInForce } from './state-format';

export type OutboundFile = typeof outboundFiles.$inferSelect;

/** A file with no extension here takes that of the state's format. */
export const OUTBOUND: Record<OutboundFile['kind'], { to: PartnerName; extension?: string }> = {
  posting: { to: 'state' },
  returns: { to: 'state' },
  unidentified: { to: 'state' },
  'roster-changes': { to: 'state' },
  'address-changes': { to: 'state' },
  'disbursement-status': { to: 'state' },
  enrollments: { to: 'state' },
  'new-hires': { to: 'state' },
  journal: { to: 'ledger', extension: 'csv' },
  checks: { to: 'bank', extension: 'csv' },
  ach: { to: 'bank', extension: 'ach' },
};

const CHUNK_BYTES = 4 * 1024 * 1024;

/** Reserves the file, so that records can point to it. `fillFile` must follow in the same transaction. */
export async function createFile(tx: Tx, kind: OutboundFile['kind'], date: Day): Promise<number> {
  await checkFormatInForce(tx);
  const { stateFormat } = tx.settings;
  const extension = OUTBOUND[kind].extension ?? STATE_FORMATS[stateFormat].writers[kind as keyof Sent].extension;
  const name = `${kind}-${date.replaceAll('-', '')}.${extension}`;
  const [file] = await tx.db
    .insert(outboundFiles)
    .values({ kind, date, name, stateFormat, records: 0, total: ZERO, size: 0, sha256: '', createdAt: tx.clock.now() })
    .returning({ id: outboundFiles.id });
  return must(file, 'the new file').id;
}

export async function fillFile(
  tx: Tx,
  fileId: number,
  totals: { records: number; total: Cents },
  content: AsyncIterable<Uint8Array>,
): Promise<void> {
  const hash = createHash('sha256');
  let size = 0;
  let position = 0;
  for await (const chunk of rechunk(content)) {
    hash.update(chunk);
    size += chunk.length;
    const sealed = tx.keys.seal('file', await promisify(gzip)(chunk, { level: 1 }));
    await tx.db.insert(fileChunks).values({ fileId, position: position++, content: sealed });
  }
  await tx.db
    .update(outboundFiles)
    .set({ ...totals, size, sha256: hash.digest('hex') })
    .where(eq(outboundFiles.id, fileId));
}

async function* rechunk(content: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  let bytes = 0;
  for await (const piece of content) {
    held.push(piece);
    bytes += piece.length;
    if (bytes < CHUNK_BYTES) continue;
    yield Buffer.concat(held);
    [held, bytes] = [[], 0];
  }
  if (bytes > 0) yield Buffer.concat(held);
}

export function contentOf(ctx: Context, file: OutboundFile): Source {
  return {
    async *open() {
      for (let position = 0; ; position++) {
        const [chunk] = await ctx.db
          .select({ content: fileChunks.content })
          .from(fileChunks)
          .where(and(eq(fileChunks.fileId, file.id), eq(fileChunks.position, position)));
        if (!chunk) return;
        yield await promisify(gunzip)(ctx.keys.open('file', chunk.content));
      }
    },
  };
}

export function readPostingFile(ctx: Context, file: OutboundFile): Reading<PostingRecord> {
  return STATE_FORMATS[file.stateFormat].readPosting(contentOf(ctx, file));
}

export async function sha256Of(source: Source): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of source.open()) hash.update(chunk);
  return hash.digest('hex');
}

/** Newest day first, and in each day the posting file first. */
export async function listFiles(
  ctx: Context,
  actor: Actor,
  filter: { date?: Day; name?: string; limit?: number } = {},
): Promise<OutboundFile[]> {
  permit(actor, 'see-books');
  return ctx.db
    .select()
    .from(outboundFiles)
    .where(
      and(
        filter.date && eq(outboundFiles.date, filter.date),
        filter.name === undefined ? undefined : eq(outboundFiles.name, filter.name),
      ),
    )
    .orderBy(desc(outboundFiles.date), desc(eq(outboundFiles.kind, 'posting')), asc(outboundFiles.id))
    .limit(filter.limit ?? 100);
}
