/** The state's orders to pay. A disbursement's number is stored once, whatever file it comes in. */
import { sql } from 'drizzle-orm';
import { staging } from '@/db/staging';
import { addDays } from '@/lib/base/day';
import type { DisbursementRecord } from '@/lib/formats/disbursement-records';
import { stateReader } from '@/lib/formats/state';
import { today } from '../business-days';
import type { Tx } from '../context';
import { problemsFrom, type Importer } from '../files/importer';
import { identifiersOf } from '../files/state-format';
import { CARRIABLE_CASE_NUMBER } from '../interstate/ded';
import { book } from './entries';
import { raiseHeld } from './prepare';
import { openItems, raiseObstacles } from './work';

/** The most that a status record can report. */
const LARGEST = 999_999_999;

/** For so many days after we say that a payment is stopped, a new order like it may be the state's replacement. */
const REISSUE_DAYS = 90;

const TERMS = (of: string) =>
  sql.raw(`(${of}.case_number, ${of}.order_number, ${of}.amount, coalesce(${of}.other_fips, ''))`);
const KNOWN = sql`staged_disbursements s join disbursements d using (number)`;
const WITH_ORDER = sql`staged_disbursements s left join orders o using (case_number, order_number)`;

const ERRORS = {
  number: sql`
    select max(line) as line, 'Disbursement ' || number || ' is also on line ' || min(line)
      || ', with another order or amount. Ask the state which is right.' as message
    from staged_disbursements s group by number having count(distinct ${TERMS('s')}) > 1`,
  amount: sql`
    select line, 'The amount is ten million dollars or more. Ask the state to correct or divide it.' as message
    from staged_disbursements where amount > ${LARGEST}`,
};

/** Where numbers vary in length, a file that has been through a spreadsheet could otherwise be paid a second time. */
const LOST_ZEROS = sql`
  select s.line, 'Disbursement ' || s.number || ' was loaded before as ' || d.number
    || '. Ask the state for the file with this column as text.' as message
  from staged_disbursements s join disbursements d on ltrim(d.number, '0') = ltrim(s.number, '0') and d.number <> s.number`;

const WARNINGS = {
  number: sql`
    select s.line, 'Disbursement ' || number || ' was loaded before, and is not paid again.' || case
      when ${TERMS('s')} <> ${TERMS('d')} then ' It had another order or amount then: ask the state what it means.' else '' end as message
    from ${KNOWN}
    union all
    select max(line), 'Disbursement ' || number || ' is also on line ' || min(line) || '. It is paid once.'
    from staged_disbursements group by number having count(*) > 1`,
  amount: sql`select line, 'The amount is zero, so nothing is paid.' as message from staged_disbursements where amount = 0`,
  order: sql`
    select line, 'This order of case ' || case_number || ' is not known. It is paid once a cases file has the order.' as message
    from ${WITH_ORDER} where o.id is null`,
};

/** New orders that could pay the wrong person, or pay twice, since we pay again ourselves what we report as stopped. */
function doubted(tx: Tx) {
  return sql`(
    select distinct on (number) * from (
      select s.line, s.number, 'other-payee' as doubt, 'The SSN is not that of the payee of case ' || case_number as why
      from ${WITH_ORDER} join people p on p.id = o.payee_id where p.ssn_hash <> s.payee_ssn_hash
      union all
      select s.line, s.number, 'possible-reissue', 'This has the order, amount and collection date of disbursement ' || d.number
        || ', which was stopped and is ours to pay again'
      from payouts y join disbursements d on d.id = y.disbursement_id and d.state <> 'void'
      join staged_disbursements s on ${TERMS('s')} = ${TERMS('d')} and s.collected_on = d.collected_on
      where y.state in ('returned', 'stopped', 'stale') and y.ended_on >= ${addDays(today(tx), -REISSUE_DAYS)}
    ) found where not exists (select from disbursements known where known.number = found.number) order by number, doubt
  ) doubted`;
}

export const disbursementsImporter: Importer<DisbursementRecord> = {
  read: stateReader('disbursements'),
  async begin(tx) {
    const carriable = (number?: string | null) => (number && CARRIABLE_CASE_NUMBER.test(number) ? number : null);
    const staged = await staging<DisbursementRecord>(tx.db, 'staged_disbursements', {
      line: ['integer', (row) => row.line],
      number: ['text', (row) => row.number],
      case_number: ['text', (row) => row.caseNumber],
      order_number: ['text', (row) => row.orderNumber],
      amount: ['bigint', (row) => row.amount],
      collected_on: ['date', (row) => row.collectedOn],
      recorded_on: ['date', (row) => row.recordedOn],
      ordered_on: ['date', (row) => row.orderedOn],
      payee_ssn_hash: ['bytea', (row) => row.payeeSsn && tx.keys.lookup('ssn', row.payeeSsn)],
      medical: ['boolean', (row) => row.medical],
      other_fips: ['text', (row) => row.otherState?.fips ?? null],
      other_case_number: ['text', (row) => carriable(row.otherState?.caseNumber)],
    });
    return {
      stage: staged.add,
      async check() {
        await staged.analyze();
        const fixedLength = 'digits' in identifiersOf(tx).disbursementNumber;
        const problems = fixedLength ? [] : await problemsFrom(tx, 'error', 'number', LOST_ZEROS);
        for (const [field, query] of Object.entries(ERRORS))
          problems.push(...(await problemsFrom(tx, 'error', field, query)));
        for (const [field, query] of Object.entries(WARNINGS))
          problems.push(...(await problemsFrom(tx, 'warning', field, query)));
        const held = sql`select line, why || '. It is held for staff.' as message from ${doubted(tx)}`;
        problems.push(...(await problemsFrom(tx, 'warning', 'payee', held)));
        return problems;
      },
      async apply(_actor, fileId) {
        // One contradiction must not make every other family in the file wait.
        await openItems(
          tx,
          sql`
            select 'cannot-disburse', 'repeated:' || number, 'The state sent disbursement ' || number || ' again, now for case '
              || s.case_number || ' and this amount. Only the first is paid. If this one is meant, ask for it under a new number.',
              s.amount, d.payee_id
            from ${KNOWN} where ${TERMS('s')} <> ${TERMS('d')}`,
        );
        await tx.db.execute(sql`
          update disbursements d set other_case_number = s.other_case_number from staged_disbursements s
          where s.number = d.number and ${TERMS('s')} = ${TERMS('d')} and d.state = 'due' and s.other_case_number is not null`);
        await tx.db.execute(sql`
          insert into disbursements (number, file_id, case_number, order_number, payer_id, payee_id, amount, collected_on,
            recorded_on, ordered_on, medical, other_fips, other_case_number, state, held_for, held_on)
          select number, ${fileId}, case_number, order_number, o.payer_id, o.payee_id, amount, collected_on,
            recorded_on, ordered_on, medical, other_fips, other_case_number,
            case when doubt is null then 'due' else 'held' end, doubt, case when doubt is not null then ${today(tx)}::date end
          from ${WITH_ORDER} left join ${doubted(tx)} using (number) where amount > 0 order by s.line on conflict (number) do nothing`);
        await book(
          tx,
          'ordered',
          sql`select sum(amount), ${today(tx)}, ${`disbursements:${fileId}`}, null from disbursements where file_id = ${fileId}`,
        );
        await raiseHeld(tx);
        await raiseObstacles(tx);
      },
    };
  },
};
