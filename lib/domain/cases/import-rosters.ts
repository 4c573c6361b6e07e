import { sql } from 'drizzle-orm';
import { staging } from '@/db/staging';
import { stateReader } from '@/lib/formats/state';
import type { EmployerRecord, RosterRecord } from '@/lib/formats/state-records';
import { problemsFrom, type Importer } from '../files/importer';
import { retryResearch } from '../receipts/research';
import { linesWithoutOrder } from './import-bills';

const SUPERSEDED = sql`
  from staged_tpns s join employer_tpns held using (tpn) where (held.month, held.processed_on) > (s.month, s.processed_on)`;

/** A TPN's roster is replaced whole, and never by an older one. */
export const rostersImporter: Importer<EmployerRecord | RosterRecord> = {
  read: stateReader('employer-bills'),
  async begin(tx) {
    const tpns = await staging<EmployerRecord>(tx.db, 'staged_tpns', {
      line: ['integer', (employer) => employer.line],
      tpn: ['text', (employer) => employer.tpn],
      name: ['text', (employer) => employer.name],
      fein: ['text', (employer) => employer.fein],
      address: ['jsonb', (employer) => employer.address],
      month: ['date', (employer) => employer.month],
      processed_on: ['date', (employer) => employer.processedOn],
    });
    const lines = await staging<RosterRecord>(tx.db, 'staged_roster', {
      line: ['integer', (employee) => employee.line],
      tpn: ['text', (employee) => employee.tpn],
      case_number: ['text', (employee) => employee.caseNumber],
      order_number: ['text', (employee) => employee.orderNumber],
      payer_id: ['text', (employee) => employee.payerId],
      last_name: ['text', (employee) => employee.lastName],
      first_name: ['text', (employee) => employee.firstName],
      pays_per_month: ['integer', (employee) => employee.paysPerMonth],
      per_pay: ['bigint', (employee) => employee.perPay],
      monthly: ['bigint', (employee) => employee.monthly],
    });
    return {
      async stage(records) {
        await tpns.add(records.filter((record) => record.type === 'employer'));
        await lines.add(records.filter((record) => record.type === 'employee'));
      },
      async check() {
        await lines.analyze();
        const superseded = sql`select s.line, 'We hold a newer roster for TPN ' || tpn || ', and keep it.' as message ${SUPERSEDED}`;
        return [
          ...(await problemsFrom(tx, 'warning', 'case_number', linesWithoutOrder('staged_roster'))),
          ...(await problemsFrom(tx, 'warning', 'processed_date', superseded)),
        ];
      },
      async apply() {
        await tx.db.execute(sql`
          with old as (delete from staged_tpns where tpn in (select tpn ${SUPERSEDED}) returning tpn)
          delete from staged_roster where tpn in (select tpn from old)`);
        await tpns.upsert('employer_tpns', { key: ['tpn'] });
        await tx.db.execute(sql`delete from roster_lines where tpn in (select tpn from staged_tpns)`);
        await lines.upsert('roster_lines', { key: ['tpn', 'case_number', 'order_number'] });
        await retryResearch(tx);
      },
    };
  },
};
