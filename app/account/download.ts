import { attachment } from '@/app/_lib/download';
import { keepWithin } from '@/app/_lib/limits';
import type { Visit } from '@/app/_lib/visit';
import { asCsv, asPdf, type Paper } from '@/lib/domain/records/downloads';
import { recordPapers } from '@/lib/messages/record-papers';
import { wordsOf } from '@/lib/messages/words';

export async function pdfResponse({ ctx, language }: Visit, name: string, paper: Paper): Promise<Response> {
  await keepWithin('papers-for-user');
  return attachment({ name: `${name}.pdf`, type: 'application/pdf', content: [await asPdf(ctx, language, paper)] });
}

export function csvResponse(name: string, rows: (string | null)[][]): Response {
  return attachment({ name: `${name}.csv`, type: 'text/csv; charset=utf-8', content: [asCsv(rows)] });
}

/** Such as "statement-2026", in the reader's language. */
export function fileName({ language }: Visit, kind: keyof typeof recordPapers.en.file, ...parts: string[]): string {
  return [wordsOf(recordPapers, language)(`file.${kind}`), ...parts].join('-');
}
