import { SYSTEM } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { importFile } from '@/lib/domain/files/import';
import { closeThrough, currentBusinessDay } from '@/lib/domain/posting/close-day';
import { fileSource } from '@/lib/formats/source';

/** What the product's worker does with files. */
export type Work = { do: 'import'; path: string } | { do: 'close' | 'deliver' };

export async function doWork(ctx: Context, work: Work): Promise<unknown> {
  if (work.do !== 'import')
    return work.do === 'close' ? closeThrough(ctx, SYSTEM, currentBusinessDay(ctx)) : deliverFiles(ctx);
  const result = await importFile(ctx, SYSTEM, { name: work.path, source: fileSource(work.path) });
  if (result.status !== 'loaded') throw new Error(`${work.path}: ${JSON.stringify(result.problems[0])}`);
  return result;
}
