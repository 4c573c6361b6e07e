/** For a posting file that the state rejected whole, whose lines are too many to post again one by one. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { sum, type Cents } from '@/lib/base/money';
import { permit, Refused, type Actor } from '../access';
import type { Context } from '../context';
import { listFiles } from '../files/store';
import { postItem } from './resolve';

export interface Reposted {
  lines: number;
  amount: Cents;
  /** The items that a person must still decide on. */
  left: { id: number; why: string }[];
}

/**
 * Gives each open rejection of the file to the order that it had. Each is a transaction of its own, so that a close
 * need not wait for them all, and a run that is cut short can be run again.
 */
export async function repostFile(
  ctx: Context,
  actor: Actor,
  name: string,
  onProgress: (fraction: number) => void = () => undefined,
): Promise<Reposted> {
  permit(actor, 'close-day');
  const [file] = await listFiles(ctx, actor, { name });
  if (file?.kind !== 'posting') throw new Refused(`No posting file is named ${name}. The list of files has each name.`);
  const items = await rows<{
    id: number;
    amount: Cents;
    caseNumber: string | null;
    orderNumber: string;
    asked: boolean;
  }>(
    ctx.db,
    sql`
      select w.id, l.amount, o.case_number, o.order_number,
        exists (select from approvals a where a.subject = w.subject and a.decision is null) as asked
      from payment_lines l join work_items w on w.line_id = l.id and w.resolved_at is null
      left join orders o on o.id = l.order_id
      where l.posting = 'rejected' and l.posting_file_id = ${file.id} order by w.id`,
  );
  const posted: Cents[] = [];
  const left: Reposted['left'] = [];
  for (const [index, { id, amount, caseNumber, orderNumber, asked }] of items.entries()) {
    try {
      if (caseNumber === null) throw new Refused('It was sent as unidentified, and has no order.');
      if (asked) throw new Refused('A refund or a correction of it waits for approval.');
      await postItem(ctx, actor, id, { shares: [{ caseNumber, orderNumber }], remember: false });
      posted.push(amount);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      left.push({ id, why: error.message });
    }
    onProgress(index / items.length);
  }
  return { lines: posted.length, amount: sum(posted), left };
}
