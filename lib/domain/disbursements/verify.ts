import { sql, type SQL } from 'drizzle-orm';
import { ROUTE, SUBJECT } from './routes';

/** Each gives the `message` of every record that breaks a rule. */
export const DISBURSEMENT_RULES: Record<string, SQL> = {
  disbursements: sql`
    select 'Disbursement ' || d.number || ' is ' || d.state || ', and has ' || count(y.id) || ' payouts that stand.' as message
    from disbursements d left join payouts y on y.disbursement_id = d.id and y.state in ('sent', 'cashed')
    group by d.id having count(y.id) <> (d.state = 'issued')::integer`,
  payouts: sql`
    select 'Disbursement ' || d.number || ' has a ' || y.state || ' credit, which its entry for the bank does not bear out.' as message
    from payouts y join disbursements d on d.id = y.disbursement_id left join ach_entries e on e.payout_id = y.id
    left join deposit_enrollments n on n.id = e.enrollment_id
    where y.method <> 'check' and (e.amount, e.file_id, e.return_code is not null, coalesce(n.person_id, e.state_fips))
      is distinct from (d.amount, y.file_id, y.state = 'returned', coalesce(left(d.other_fips, 2), d.payee_id))`,
  'disbursement statuses': sql`
    select 'Disbursement ' || d.number || ' is ' || d.state || ', and its last status for the state is ' || coalesce(s.status, 'missing') || '.' as message
    from disbursements d left join (
      select distinct on (disbursement_id) disbursement_id, status from disbursement_statuses order by disbursement_id, id desc
    ) s on s.disbursement_id = d.id
    where coalesce(s.status, 'stopped') <> case when d.state in ('issued', 'void') then d.state else 'stopped' end`,
  'unpaid disbursements': sql`
    select 'Disbursement ' || d.number || ' is ' || d.state || ', and nothing will pay it or bring it to a person.' as message
    from disbursements d join inbound_files f on f.id = d.file_id
    where not exists (select from work_items w where w.subject = ${SUBJECT} and w.resolved_at is null) and (d.state = 'held'
      or (d.state = 'due' and ${ROUTE} in ('unknown-case', 'no-case-number', 'no-address')
        and not exists (select from work_items w where w.subject = ${SUBJECT})
        and exists (select from closed_days where closed_at > f.loaded_at)))`,
  'disbursement files': sql`
    with recorded (file_id, amount) as (
      select y.file_id, d.amount from payouts y join disbursements d on d.id = y.disbursement_id
      union all select recall_file_id, 0 from payouts where recall_file_id is not null
      union all select checks_file_id, 0 from refunds where checks_file_id is not null
      union all select s.file_id, d.amount from disbursement_statuses s join disbursements d on d.id = s.disbursement_id
      union all select file_id, 0 from enrollment_reports
    )
    select f.name || ' was made with ' || f.records || ' records for ' || f.total || ' cents. The records have '
      || count(r.amount) || ' for ' || coalesce(sum(r.amount), 0) || '.' as message
    from outbound_files f left join recorded r on r.file_id = f.id where f.kind in ('checks', 'disbursement-status', 'enrollments')
    group by f.id having (f.records, f.total) <> (count(r.amount), coalesce(sum(r.amount), 0))`,
};

/** What the records say the ledger should hold: an account, and credits less debits. */
export const DISBURSEMENT_MOVEMENTS = sql`
  select side.* from disbursements d
  left join payouts y on y.disbursement_id = d.id and (y.state = 'cashed' or (y.state = 'sent' and y.method <> 'check')),
    lateral (values ('disbursed', -d.amount), (case when y.id is null then 'payable' else 'bank' end, d.amount)) side
  where d.state <> 'void'`;
