/** Watches the state's files and the fees for what changes an installment, and gives Regulation E's notice of it. */
import { and, gt, inArray, lt, or } from 'drizzle-orm';
import { autopayChanges, autopays, inboundFiles } from '@/db/schema';
import { addDays, addMonths, latest, startOfMonth, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { today } from '../business-days';
import type { Context, Tx } from '../context';
import { calledFor, ordersOf, toldOf, totalOf, type Installment } from './amounts';
import { dateAfter, LIVE, updateAutopay, withAutopay, type Autopay } from './autopay';
import { tellOfAutopay } from './notices';

const NOTICE_DAYS = 10;
/** In one pass, so that a month's bills do not hold up a close. The rest wait a minute. */
const MOST_AT_ONCE = 1_000;

export async function watchAutopays(ctx: Context): Promise<void> {
  const files = await ctx.db.$count(inboundFiles, inArray(inboundFiles.kind, ['cases', 'obligor-bills']));
  const checked = `${today(ctx)}:${files}`;
  const unchecked = await ctx.db
    .select()
    .from(autopays)
    // "Not equal", in the form that an index serves.
    .where(and(LIVE, or(lt(autopays.checked, checked), gt(autopays.checked, checked))))
    .orderBy(autopays.dueOn)
    .limit(MOST_AT_ONCE);
  for (const each of unchecked) {
    await withAutopay(ctx, each, async (tx, autopay) => {
      if (!(await stopIfClosed(tx, autopay)) && autopay.status === 'active') await tellOfChanges(tx, autopay);
      await updateAutopay(tx, autopay.id, { checked });
    }).catch((err: unknown) =>
      ctx.log.error({ err, autopay: each.id }, 'An autopay could not be checked, and will be again'),
    );
  }
}

/** An autopay goes on for as long as any of its orders is open and this parent's. */
export async function stopIfClosed(tx: Tx, autopay: Autopay): Promise<boolean> {
  if ((await ordersOf(tx, autopay.terms, autopay.dueOn)).length > 0) return false;
  await updateAutopay(tx, autopay.id, { status: 'case-closed' });
  await tellOfAutopay(tx, autopay, { kind: 'case-closed', key: autopay.id });
  return true;
}

/** The state bills a month ahead, so the month after the next date's is looked at too. */
async function tellOfChanges(tx: Tx, autopay: Autopay): Promise<void> {
  const { terms, dueOn } = autopay;
  const thisMonth = startOfMonth(dueOn);
  for (const month of terms.rule ? [thisMonth, addMonths(thisMonth, 1)] : [thisMonth]) {
    const wanted = calledFor(tx, terms, await ordersOf(tx, terms, month));
    const told = await toldOf(tx, terms, month, { ripe: false });
    if (signatureOf(wanted) === signatureOf(told)) continue;

    const allowedFrom = addDays(today(tx), NOTICE_DAYS);
    const amounts = { total: totalOf(wanted), before: totalOf(told) };
    const raised = amounts.total >= amounts.before;
    const date = firstDateFrom(autopay, raised ? latest(month, allowedFrom) : month);
    // One scheduled payment that comes before the notice could run stays as it was agreed.
    if (!date) continue;
    const [change] = await tx.db
      .insert(autopayChanges)
      .values({ termsId: terms.id, month, ...wanted, allowedFrom })
      .returning();
    await tellOfAutopay(tx, autopay, {
      kind: raised ? 'raised' : 'lowered',
      key: must(change, 'the change').id,
      date,
      amounts,
    });
  }
}

function firstDateFrom({ terms, dueOn }: Autopay, from: Day): Day | null {
  return dueOn >= from ? dueOn : dateAfter(terms, addDays(from, -1));
}

function signatureOf({ lines, fee }: Installment): string {
  return [fee, ...lines.map((line) => `${line.orderId}:${line.amount}`).sort()].join();
}
