import { InvalidArgumentError, Option, type Command } from 'commander';
import { WORK_KINDS } from '@/db/schema/work';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars, parseDollars, type Cents } from '@/lib/base/money';
import { workDetails, type WorkDetails } from '@/lib/domain/work/details';
import { addNote, closeWorkItem, listWork, type WorkItem, type WorkKind } from '@/lib/domain/work/items';
import { KINDS } from '@/lib/domain/work/kinds';
import { applyItem, postItem, recordGoneBack, returnMoney } from '@/lib/domain/work/resolve';
import { parseShare, type Share } from '@/lib/domain/work/shares';
import { define, done, wholeNumber, withDatabase } from '../command';
import { table } from '../output';
import { addApprovalCommands } from './approvals';

interface Options {
  json?: boolean;
}

function share(text: string, earlier: Share[] = []): Share[] {
  try {
    return [...earlier, parseShare(text)];
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

function dollars(text: string): Cents {
  const amount = parseDollars(text);
  if (amount === null) throw new InvalidArgumentError('Give an amount such as 12.34.');
  return amount;
}

function asJson(item: WorkItem): object {
  const { id, kind, summary, amount, openedAt, dueOn, owner, resolvedAt, resolvedBy, resolution } = item;
  return { id, kind, summary, amountCents: amount, openedAt, dueOn, owner, resolvedAt, resolvedBy, resolution };
}

function describe(item: WorkDetails): string[] {
  const { payment, record, suggestions, notes } = item;
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : [];
  return [
    `${item.id}: ${item.kind}${item.amount === null ? '' : `, ${formatDollars(item.amount)}`}, due ${item.dueOn}`,
    item.summary,
    ...(item.moneyNow ? [item.moneyNow] : []),
    item.resolvedAt ? `Resolved by ${item.resolvedBy}: ${item.resolution}` : KINDS[item.kind].advice,
    ...section(
      'Payment',
      payment
        ? [
            `${formatConfirmation(payment.confirmation)}: ${payment.method} of ${formatDollars(payment.amount)} from ${payment.senderName}, collected ${payment.collectedOn ?? 'not yet'}`,
          ]
        : [],
    ),
    ...section('As it came', record?.split('\n') ?? []),
    ...section(
      'Likely orders',
      table(
        suggestions.map((each) => [
          `${each.caseNumber}/${each.orderNumber}`,
          each.payerName,
          each.status,
          each.because.join('; '),
        ]),
      ),
    ),
    ...section(
      'Notes',
      notes.map((note) => `${note.at.toISOString()} ${note.author}: ${note.text}`),
    ),
  ];
}

export function addWorkCommands(program: Command): void {
  const work = program.command('work').description('see and resolve what needs a person');
  const onItem = (name: string, description: string): Command =>
    define(work, name, description).argument('<id>', 'from "work list"', wholeNumber);

  define(work, 'list', 'list open work items, the soonest due first')
    .addOption(new Option('--kind <kind>', 'only this kind').choices(WORK_KINDS))
    .option('--resolved', 'resolved items instead')
    .option('--limit <count>', 'how many', wholeNumber, 200)
    .action((options: Options & { kind?: WorkKind; resolved?: boolean; limit: number }) =>
      withDatabase(options, async (ctx, operator) => {
        const items = await listWork(ctx, operator, options);
        const rows = items.map((item) => [
          String(item.id),
          item.kind,
          item.dueOn,
          item.amount === null ? '' : formatDollars(item.amount),
          item.summary,
        ]);
        return {
          json: { items: items.map(asJson) },
          text: rows.length > 0 ? table([['Id', 'Kind', 'Due', 'Amount', ''], ...rows]) : ['There are no such items.'],
        };
      }),
    );

  onItem('show', 'show an item with its record, likely orders and notes').action((id: number, options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      const item = await workDetails(ctx, operator, id);
      const { payment, record, suggestions, notes } = item;
      return {
        json: { ...asJson(item), confirmation: payment?.confirmation ?? null, record, suggestions, notes },
        text: describe(item),
      };
    }),
  );

  onItem('note', 'add a note, which only staff see')
    .argument('<text>')
    .action((id: number, text: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await addNote(ctx, operator, id, text);
        return done('The note is added.');
      }),
    );

  onItem('post', 'give money in suspense to an order, or split it across several')
    .argument('<share...>', 'CASE, CASE/ORDER or CASE/ORDER=12.34', share)
    .option('--remember', 'do the same when this sender says the same thing again')
    .action((id: number, shares: Share[], options: Options & { remember?: boolean }) =>
      withDatabase(options, async (ctx, operator) => {
        await postItem(ctx, operator, id, { shares, remember: options.remember ?? false });
        return done('The money will be in the next posting file, with its original date.');
      }),
    );

  onItem('return', 'ask for money in suspense to be paid back, which a second person must approve')
    .argument('<reason>')
    .action((id: number, reason: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await returnMoney(ctx, operator, id, reason);
        return done('The return waits for approval. No money has moved.');
      }),
    );

  onItem('refunded', 'record that money in suspense has gone back to its sender, or never came')
    .argument('[amount]', 'for a payment that went back in part: how much of that was from this line', dollars)
    .action((id: number, amount: Cents | undefined, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await recordGoneBack(ctx, operator, id, amount);
        return done('The money is out of suspense, and will not be posted.');
      }),
    );

  onItem('reverse', 'apply a return or a reversal that matched nothing to a payment')
    .argument('<confirmation>', "the payment's confirmation number")
    .action((id: number, confirmation: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await applyItem(ctx, operator, id, confirmation);
        return done('The payment is reversed.');
      }),
    );

  onItem('close', "close an item that was dealt with elsewhere, or answer a parent's request")
    .argument('<resolution>', 'what was done; for a missing-payment, the parent will read this, so write it to them')
    .action((id: number, resolution: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await closeWorkItem(ctx, operator, id, resolution);
        return done(`Work item ${id} is closed.`);
      }),
    );

  addApprovalCommands(work);
}
