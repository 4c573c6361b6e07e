import { sql } from 'drizzle-orm';
import { staging } from '@/db/staging';
import { stateReader } from '@/lib/formats/state';
import type { OrderRecord } from '@/lib/formats/state-records';
import { attachActivity } from '../activity/import';
import { problemsFrom, type Importer } from '../files/importer';
import { retryResearch } from '../receipts/research';

/** The `cases` file has a row for each order. Rows add or update, and never delete. */
export const ordersImporter: Importer<OrderRecord> = {
  read: stateReader('cases'),
  async begin(tx) {
    const staged = await staging<OrderRecord>(tx.db, 'staged_orders', {
      line: ['integer', (order) => order.line],
      case_number: ['text', (order) => order.caseNumber],
      order_number: ['text', (order) => order.orderNumber],
      order_state: ['text', (order) => order.orderState],
      county_code: ['text', (order) => order.countyCode],
      status: ['text', (order) => order.status],
      program: ['text', (order) => order.program],
      payer_id: ['text', (order) => order.payerId],
      payee_id: ['text', (order) => order.payeeId],
    });
    const strangers = (field: 'payer_id' | 'payee_id') =>
      problemsFrom(
        tx,
        'error',
        field,
        sql`
          select line, 'Participant ' || ${sql.raw(field)} || ' is not known. Import the people file first.' as message
          from staged_orders where not exists (select from people where people.id = ${sql.raw(field)})`,
      );
    return {
      stage: staged.add,
      async check() {
        await staged.analyze();
        return [...(await strangers('payer_id')), ...(await strangers('payee_id'))];
      },
      async apply() {
        await staged.upsert('orders', { key: ['case_number', 'order_number'] });
        await attachActivity(tx);
        await retryResearch(tx);
      },
    };
  },
};
