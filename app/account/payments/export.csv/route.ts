import { parentVisit } from '@/app/_lib/auth';
import { howWords, statusWords } from '@/components/records/words';
import { formatConfirmation } from '@/lib/base/identifiers';
import { toDecimal } from '@/lib/base/money';
import { counted, historyOf, receivedOn } from '@/lib/domain/records/history';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { csvResponse, fileName } from '../../download';
import { filterOf } from '../filter';

const COLUMNS = [
  'date',
  'received',
  'case',
  'order',
  'method',
  'status',
  'amount',
  'counted',
  'confirmation',
  'stateReceipt',
  'ended',
] as const;

/** A spreadsheet drops a number's leading zeros and rounds it to 15 digits, but leaves it alone with a # before it. */
function keptWhole(number: string | null): string | null {
  return number && /^(0\d*|\d{12,}|\d+E\d+)$/.test(number) ? `#${number}` : number;
}

/** The history page's filters, every page of it, and a row for each order of each payment. */
export async function GET(request: Request): Promise<Response> {
  const here = await parentVisit();
  const { ctx, actor, language } = here;
  const t = wordsOf(records, language);
  const entries = await historyOf(ctx, actor, filterOf(Object.fromEntries(new URL(request.url).searchParams)));
  const rows = entries.flatMap((entry) =>
    entry.lines.map((line) => {
      const { payment } = entry;
      const cells: Record<(typeof COLUMNS)[number], string | null> = {
        date: entry.on,
        received: payment && receivedOn(payment),
        case: keptWhole(line.caseNumber),
        order: keptWhole(line.orderNumber),
        method: howWords(language, entry),
        status: statusWords(language, entry),
        amount: toDecimal(line.amount),
        counted: toDecimal(counted(entry, line.amount)),
        confirmation: payment && formatConfirmation(payment.confirmation),
        stateReceipt: keptWhole(line.receiptNumber),
        ended: payment?.ended?.on ?? null,
      };
      return COLUMNS.map((column) => cells[column]);
    }),
  );
  return csvResponse(fileName(here, 'history'), [COLUMNS.map((column) => t(`column.${column}`)), ...rows]);
}
