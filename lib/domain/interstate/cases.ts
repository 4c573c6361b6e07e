import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { permit, seenPersonId, type Actor } from '../access';
import type { Context } from '../context';
import { stateName } from './states';

export interface OtherStateCase {
  caseNumber: string;
  stateName: string;
  otherCaseNumber: string;
}

/** For staff: the number by which another state knows each of a person's cases, from its newest disbursement. */
export async function otherStateCases(ctx: Context, actor: Actor): Promise<OtherStateCase[]> {
  permit(actor, 'see-people');
  const personId = seenPersonId(actor);
  const found = await rows<Omit<OtherStateCase, 'stateName'> & { otherFips: string }>(
    ctx.db,
    sql`
      select distinct on (case_number) case_number, other_fips, other_case_number from disbursements
      where other_fips is not null and other_case_number is not null
        and case_number in (select case_number from orders where payer_id = ${personId} or payee_id = ${personId})
      order by case_number, id desc`,
  );
  return found.map(({ otherFips, ...numbers }) => ({ ...numbers, stateName: stateName(otherFips) }));
}
