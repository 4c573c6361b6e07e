import type { HireAnswers, HiresResult } from '@/lib/formats/new-hires/types';
import type { PayrollAnswers, PayrollResult } from '@/lib/formats/payroll/types';
import type { PdfDocument } from '@/lib/formats/pdf/document';

/** A document that can cross to another thread: its tables' rows are arrays, and its page label is two words. */
export type PlainDocument = Omit<PdfDocument, 'pageLabel'> & { pageWords: [page: string, of: string] };

/** Work that would stall every other request if it ran on the main thread. Each rejects past its time or memory. */
export interface Threads {
  readPayroll(bytes: Uint8Array, answers: PayrollAnswers): Promise<PayrollResult>;
  readNewHires(bytes: Uint8Array, answers: HireAnswers): Promise<HiresResult>;
  renderPdf(document: PlainDocument): Promise<Uint8Array>;
}
