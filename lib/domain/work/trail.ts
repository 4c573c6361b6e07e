/** Where an item's money has been: each line that has carried it, with the state's answer to each. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Context } from '../context';
import type { Line, Posting } from '../payments/transitions';
import { TRACKING_NUMBER } from '../posting/lines';
import type { WorkItem } from './items';

export interface TrailLine extends Pick<Line, 'amount' | 'posting' | 'rejection' | 'receiptNumber' | 'answeredOn'> {
  trackingNumber: string;
  caseNumber: string | null;
  orderNumber: string | null;
  postingFile: string | null;
  /** The file that told the state to reverse it. */
  returnsFile: string | null;
}

/** The item's line, those that it replaced and those that have replaced it, oldest first. */
export async function trailOf(ctx: Context, { kind, subject, lineId, paymentId }: WorkItem): Promise<TrailLine[]> {
  const id = kind === 'state-disagrees' ? Number(subject.replace('line:', '')) : lineId;
  if (id === null) return [];
  return rows(
    ctx.db,
    sql`
      with recursive earlier as (
        select id, replaces_id from payment_lines where id = ${id}
        union all select l.id, l.replaces_id from earlier join payment_lines l on l.id = earlier.replaces_id
      ), later as (
        select id from payment_lines where id = ${id}
        union all select l.id from later join payment_lines l on l.payment_id = ${paymentId} and l.replaces_id = later.id
      )
      select ${TRACKING_NUMBER} as tracking_number, l.amount, l.posting, l.rejection, l.receipt_number, l.answered_on,
        o.case_number, o.order_number, (select name from outbound_files where id = l.posting_file_id) as posting_file,
        (select name from outbound_files where id = l.returns_file_id) as returns_file
      from payment_lines l left join orders o on o.id = l.order_id
      where l.id = any(array(select id from earlier union select id from later)) order by l.id`,
  );
}

const NOW: Record<Posting, string | null> = {
  expected: 'Waits for the money to settle',
  research: 'In research',
  waiting: 'Goes in the next posting file',
  sent: "Waits for the state's answer",
  acknowledged: null,
  rejected: null,
  recalled: null,
  withdrawn: 'The money has gone back',
  refunding: 'Being refunded',
  refunded: 'Refunded',
  replaced: 'Replaced',
};

/** What the state said of the line, if anything, and what has become of it since. */
export function describeOutcome({ posting, rejection, receiptNumber, answeredOn, returnsFile }: TrailLine): string {
  const answer = rejection
    ? `Rejected on ${answeredOn}, edit code ${rejection}`
    : `Accepted on ${answeredOn}${receiptNumber ? `, receipt ${receiptNumber}` : ''}`;
  const said = [answeredOn && answer, returnsFile && `Reversed in ${returnsFile}`, NOW[posting]];
  return `${said.filter(Boolean).join('. ')}.`;
}
