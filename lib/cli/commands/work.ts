import { InvalidArgumentError, Option, type Command } from 'commander';
import { WORK_KINDS } from '@/db/schema/work';
import { formatDollars, parseDollars, type Cents } from '@/lib/base/money';
import { workDetails } from '@/lib/domain/work/details';
import { addNote, closeWorkItem, listWork, type WorkKind } from '@/lib/domain/work/items';
import { applyItem, postItem, recordGoneBack, returnMoney, reviewPosting } from '@/lib/domain/work/resolve';
import { parseShare, type Share } from '@/lib/domain/work/shares';
import { define, done, wholeNumber, withDatabase, type Options } from '../command';
import { table } from '../output';
import { addApprovalCommands, awaitingApproval } from './approvals';
import { itemAsJson, shownItem } from './work-item';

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

export function addWorkCommands(program: Command): void {
  const work = program.command('work').description('see and resolve what needs a person');
  const onItem = (name: string, description: string): Command =>
    define(work, name, description).argument('<id>', 'from "work list"', wholeNumber);

  define(work, 'list', 'list open work items, the soonest due first')
    .addOption(new Option('--kind <kind>', 'only this kind').choices(WORK_KINDS))
    .option('--resolved', 'resolved items instead, the latest first')
    .option('--limit <count>', 'how many', wholeNumber, 200)
    .action((options: Options & { kind?: WorkKind; resolved?: boolean; limit: number }) =>
      withDatabase(options, async (ctx, operator) => {
        const found = await listWork(ctx, operator, { ...options, limit: options.limit + 1 });
        const [items, hasMore] = [found.slice(0, options.limit), found.length > options.limit];
        const rows = items.map((item) => [
          String(item.id),
          item.kind,
          item.dueOn,
          item.amount === null ? '' : formatDollars(item.amount),
          item.resolution ?? item.summary,
        ]);
        const text =
          found.length > 0 ? table([['Id', 'Kind', 'Due', 'Amount'], ...rows]) : ['There are no such items.'];
        if (hasMore) text.push('There are more. Raise --limit, or choose a --kind.');
        return { json: { items: items.map(itemAsJson), hasMore }, text };
      }),
    );

  onItem('show', 'show an item: what to do, where its money has been, likely orders and notes').action(
    (id: number, options: Options) =>
      withDatabase(options, async (ctx, operator) =>
        shownItem(await workDetails(ctx, operator, id), ctx.policy.timeZone),
      ),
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
        const orders = await reviewPosting(ctx, operator, id, shares);
        await postItem(ctx, operator, id, { shares, remember: options.remember ?? false });
        const said = done('The money will be in the next posting file, with its original date.');
        const rows = orders.map(({ caseNumber, orderNumber, payerName, amount, status }) => [
          `  ${caseNumber}/${orderNumber}`,
          payerName,
          formatDollars(amount),
          status === 'closed' ? 'closed order' : '',
        ]);
        return { ...said, text: [...said.text, ...table(rows)] };
      }),
    );

  onItem('return', 'ask for money in suspense to be paid back, which a second person must approve')
    .argument('<reason>')
    .action((id: number, reason: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const approvalId = await returnMoney(ctx, operator, id, reason);
        return awaitingApproval(ctx, approvalId, 'No money has moved: the return waits for a second person.');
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
