import { sql, type SQL } from 'drizzle-orm';
import { staging } from '@/db/staging';
import type { Day } from '@/lib/base/day';
import { stateReader } from '@/lib/formats/state';
import type { BillRecord, CountyRecord } from '@/lib/formats/state-records';
import { problemsFrom, type Importer } from '../files/importer';

/** The staged lines whose order the state has not sent, or has sent with another payer. */
export function linesWithoutOrder(table: string): SQL {
  return sql`
    select line, 'Order ' || order_number || ' of case ' || case_number || ' is not known for participant ' || payer_id
      || '. The line is kept, and counts once a cases file has that order.' as message
    from ${sql.identifier(table)} s where not exists (
      select from orders o where (o.case_number, o.order_number, o.payer_id) = (s.case_number, s.order_number, s.payer_id))`;
}

/** Each month's bill is kept. A month's bill is replaced only by one that the state made on the same day or later. */
export const billsImporter: Importer<CountyRecord | BillRecord> = {
  read: stateReader('obligor-bills'),
  async begin(tx) {
    const counties = new Map<string, CountyRecord>();
    let processedOn: Day | null = null;
    const stagedCounties = await staging<CountyRecord>(tx.db, 'staged_counties', {
      code: ['text', (county) => county.code],
      name: ['text', (county) => county.name],
      address: ['jsonb', (county) => county.address],
      phone: ['text', (county) => county.phone],
      processed_on: ['date', () => processedOn],
    });
    const stagedBills = await staging<BillRecord>(tx.db, 'staged_bills', {
      line: ['integer', (bill) => bill.line],
      case_number: ['text', (bill) => bill.caseNumber],
      order_number: ['text', (bill) => bill.orderNumber],
      month: ['date', (bill) => bill.month],
      processed_on: ['date', (bill) => bill.processedOn],
      payer_id: ['text', (bill) => bill.payerId],
      monthly: ['bigint', (bill) => bill.monthly],
      arrears: ['bigint', (bill) => bill.arrears],
      arrears_as_of: ['date', (bill) => bill.arrearsAsOf],
      items: ['jsonb', (bill) => bill.obligations],
    });
    return {
      async stage(records) {
        for (const record of records) {
          if (record.type === 'county') counties.set(record.code, record);
          else processedOn = record.processedOn;
        }
        await stagedBills.add(records.filter((record) => record.type === 'bill'));
      },
      async check() {
        await stagedBills.analyze();
        const superseded = sql`
          select s.line, 'We hold a newer bill for this order and month, made on ' || b.processed_on || ', and keep it.' as message
          from staged_bills s join bills b using (case_number, order_number, month) where b.processed_on > s.processed_on`;
        return [
          ...(await problemsFrom(tx, 'warning', 'case_number', linesWithoutOrder('staged_bills'))),
          ...(await problemsFrom(tx, 'warning', 'processed_date', superseded)),
        ];
      },
      async apply() {
        if (processedOn === null) return;
        await stagedCounties.add([...counties.values()]);
        await stagedCounties.upsert('counties', { key: ['code'], newerBy: ['processed_on'] });
        await stagedBills.upsert('bills', { key: ['case_number', 'order_number', 'month'], newerBy: ['processed_on'] });
      },
    };
  },
};
