/** Work that the operators are emailed about. */
import { sql, type SQL } from 'drizzle-orm';
import { first, rows } from '@/db/query';
import type { Cents } from '@/lib/base/money';
import { permit, type Actor } from '../access';
import type { Context, Tx } from '../context';
import { enqueue } from '../queue';
import { findWorkItem, type WorkKind } from './items';
import { URGENT } from './kinds';

/** One email stands for all of these that are found together. Their own summaries can quote the bank's text. */
const FOR_MANY: Partial<Record<WorkKind, string>> = {
  difference:
    'Our books differ from the records of the bank, the card processor or the state. "opensdu reconcile" lists each difference.',
  rejected:
    'The state has rejected one or more lines of a posting file. That money reaches no family until it is posted again. ' +
    '"opensdu work list --kind rejected" lists each line.',
};

export async function sendAlert(ctx: Context, itemId: number): Promise<void> {
  const item = await findWorkItem(ctx, itemId);
  const summary = FOR_MANY[item.kind] ?? item.summary;
  ctx.log.error({ workItem: item.id, kind: item.kind }, summary);
  await ctx.mail.send({
    to: ctx.policy.contact.alertEmail,
    subject: `OpenSDU needs attention: ${item.kind}`,
    text: `${summary}\n\nFor details: ${ctx.settings.url}/staff/work/${item.id}\nor: opensdu work show ${item.id}\n`,
    messageId: `<alert-${item.id}@${new URL(ctx.settings.url).hostname}>`,
  });
}

/** One alert for all of the lines whose ids a query gives, if any of them waits as a rejection. */
export async function alertOfRejections(tx: Tx, lineIds: SQL): Promise<void> {
  const item = await first<{ id: number }>(
    tx.db,
    sql`select id from work_items where kind = 'rejected' and resolved_at is null and line_id in (${lineIds})
      order by id desc limit 1`,
  );
  if (item) await enqueue(tx, 'send-alert', item);
}

export interface OpenAlerts {
  kind: WorkKind;
  items: number;
  amount: Cents | null;
  oldestId: number;
}

const ALERTS = [...URGENT, ...Object.keys(FOR_MANY), 'stalled-queue'];

/** By kind, the oldest first. */
export function openAlerts(ctx: Context, actor: Actor): Promise<OpenAlerts[]> {
  permit(actor, 'see-books');
  return rows(
    ctx.db,
    sql`select kind, count(*) as items, sum(amount)::bigint as amount, min(id) as oldest_id from work_items
      where resolved_at is null and kind in ${ALERTS} group by kind order by min(id)`,
  );
}
