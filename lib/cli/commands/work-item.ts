/** A work item as the `work` commands print it. */
import { dayAt, timeAt } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import type { WorkDetails } from '@/lib/domain/work/details';
import type { WorkItem } from '@/lib/domain/work/items';
import { KINDS } from '@/lib/domain/work/kinds';
import { describeOutcome } from '@/lib/domain/work/trail';
import { table, type Outcome } from '../output';

export function itemAsJson(item: WorkItem): object {
  const { id, kind, summary, amount, openedAt, dueOn, owner, resolvedAt, resolvedBy, resolution } = item;
  return { id, kind, summary, amountCents: amount, openedAt, dueOn, owner, resolvedAt, resolvedBy, resolution };
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : [];
}

function describePayment({
  confirmation,
  method,
  amount,
  senderName,
  collectedOn,
}: NonNullable<WorkDetails['payment']>): string {
  return `${formatConfirmation(confirmation)}: ${method} of ${formatDollars(amount)} from ${senderName}, collected ${collectedOn ?? 'not yet'}`;
}

export function shownItem(item: WorkDetails, timeZone: string): Outcome {
  const { payment, record, suggestions, notes, trail } = item;
  const lines = trail.map((line) => [
    line.trackingNumber,
    line.caseNumber ? `${line.caseNumber}/${line.orderNumber}` : 'no order',
    formatDollars(line.amount),
    line.postingFile ?? '',
    describeOutcome(line),
  ]);
  const orders = suggestions.map((each) => [
    `${each.caseNumber}/${each.orderNumber}`,
    each.payerName,
    each.status,
    each.because.join('; '),
  ]);
  return {
    json: {
      ...itemAsJson(item),
      confirmation: payment?.confirmation ?? null,
      record,
      suggestions,
      notes,
      lines: trail.map(({ amount, ...line }) => ({ ...line, amountCents: amount })),
    },
    text: [
      `${item.id}: ${item.kind}${item.amount === null ? '' : `, ${formatDollars(item.amount)}`}, due ${item.dueOn}`,
      item.summary,
      ...(item.moneyNow ? [item.moneyNow] : []),
      item.resolvedAt ? `Resolved by ${item.resolvedBy}: ${item.resolution}` : KINDS[item.kind].advice,
      ...section('Payment', payment ? [describePayment(payment)] : []),
      ...section('Where the money has been, by tracking number', table(lines)),
      ...section('As it came', record?.split('\n') ?? []),
      ...section('Likely orders', table(orders)),
      ...section(
        'Notes',
        notes.map(({ at, author, text }) => `${dayAt(at, timeZone)} ${timeAt(at, timeZone)} ${author}: ${text}`),
      ),
    ],
  };
}
