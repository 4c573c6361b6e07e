/** The state's activity is kept to be shown. It makes no payment, so it cannot reach the ledger, a file or a bill. */
import { sql } from 'drizzle-orm';
import { staging } from '@/db/staging';
import { stateReader } from '@/lib/formats/state';
import type { ActivityRecord } from '@/lib/formats/state-records';
import type { Tx } from '../context';
import { problemsFrom, type Importer } from '../files/importer';

const CONTRADICTED = sql`
  select s.line, 'This reference was loaded before with another order, date, kind or amount. '
    || 'Send the change as an adjustment, under a new reference.' as message
  from staged_activity s join state_activity a using (reference)
  where (s.case_number, s.order_number, s.date, s.kind, s.amount) <> (a.case_number, a.order_number, a.date, a.kind, a.amount)`;

const WITHOUT_ORDER = sql`
  select line, 'This order of case ' || case_number || ' is not known. The row is kept, and shows once a cases file has the order.' as message
  from staged_activity s where not exists (
    select from orders o where (o.case_number, o.order_number) = (s.case_number, s.order_number))`;

const UNLINKED = sql`
  select line, 'No row and no receipt number of this order has this reference. The row is kept, and is linked if one comes.' as message
  from staged_activity s
  where refers_to is not null
    and not exists (select from staged_activity t where (t.reference, t.case_number, t.order_number) = (s.refers_to, s.case_number, s.order_number))
    and not exists (select from state_activity t where (t.reference, t.case_number, t.order_number) = (s.refers_to, s.case_number, s.order_number))
    and not exists (select from orders o join payment_lines l on l.payer_id = o.payer_id and l.order_id = o.id
      where (o.case_number, o.order_number, l.receipt_number) = (s.case_number, s.order_number, s.refers_to))`;

/** A reference is stored once. When it comes again, only its link and a hold's category and date may change. */
export const activityImporter: Importer<ActivityRecord> = {
  read: stateReader('activity'),
  async begin(tx) {
    const staged = await staging<ActivityRecord>(tx.db, 'staged_activity', {
      line: ['integer', (row) => row.line],
      reference: ['text', (row) => row.reference],
      case_number: ['text', (row) => row.caseNumber],
      order_number: ['text', (row) => row.orderNumber],
      date: ['date', (row) => row.date],
      kind: ['text', (row) => row.kind],
      amount: ['bigint', (row) => row.amount],
      hold_category: ['text', (row) => row.holdCategory],
      expected_release: ['date', (row) => row.expectedRelease],
      refers_to: ['text', (row) => row.refersTo],
    });
    return {
      stage: staged.add,
      async check() {
        await staged.analyze();
        return [
          ...(await problemsFrom(tx, 'error', 'reference', CONTRADICTED)),
          ...(await problemsFrom(tx, 'warning', 'order_number', WITHOUT_ORDER)),
          ...(await problemsFrom(tx, 'warning', 'refers_to', UNLINKED)),
        ];
      },
      async apply() {
        await staged.upsert('state_activity', { key: ['reference'] });
        await attachActivity(tx);
      },
    };
  },
};

/** Fixes whose each new row is, so that it does not pass to the other parent if an order changes hands. */
export async function attachActivity(tx: Tx): Promise<void> {
  await tx.db.execute(sql`
    update state_activity a set payer_id = o.payer_id, payee_id = o.payee_id from orders o
    where a.payer_id is null and (o.case_number, o.order_number) = (a.case_number, a.order_number)`);
}
