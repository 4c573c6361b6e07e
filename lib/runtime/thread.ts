/** What a worker thread runs: one task, and then it ends. It is bundled as dist/thread.js. */
import { parentPort, workerData } from 'node:worker_threads';
import type { PlainDocument } from '@/lib/domain/threads';
import type { HireAnswers, HiresResult } from '@/lib/formats/new-hires/types';
import type { PayrollAnswers, PayrollResult } from '@/lib/formats/payroll/types';
import { documents } from '@/lib/formats/pdf';

export type Task =
  | { bytes: Uint8Array; answers: PayrollAnswers }
  | { hires: Uint8Array; answers: HireAnswers }
  | { document: PlainDocument };

/** The rows travel apart, as batches of JSON, so that the main thread can unpack them a few at a time. */
export interface PackedPayroll {
  result: PayrollResult;
  batches: string[];
}

const BATCH = 1000;

async function perform(task: Task): Promise<PackedPayroll | HiresResult | Uint8Array> {
  if ('document' in task) {
    const [word, of] = task.document.pageWords;
    return documents.render({ ...task.document, pageLabel: (page, pages) => `${word} ${page} ${of} ${pages}` });
  }
  if ('hires' in task) return (await import('@/lib/formats/new-hires/read')).readNewHires(task.hires, task.answers);
  const { readPayroll } = await import('@/lib/formats/payroll/read');
  const result = await readPayroll(task.bytes, task.answers);
  const batches = [];
  while (result.outcome === 'rows' && result.rows.length > 0)
    batches.push(JSON.stringify(result.rows.splice(0, BATCH)));
  return { result, batches };
}

parentPort?.postMessage(await perform(workerData as Task));
