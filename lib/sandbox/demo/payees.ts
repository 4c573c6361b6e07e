/** The demo's parents who receive support, and can sign in. They are fictional. */
import type { Sql } from 'postgres';
import { addMonths, startOfMonth, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { SYSTEM, type Actor } from '@/lib/domain/access';
import { inTransaction, type Context } from '@/lib/domain/context';
import { confirmEnrollment, draftEnrollment } from '@/lib/domain/deposits/enroll';
import { codeFor } from '@/lib/domain/deposits/proof';
import { issueCode } from '@/lib/domain/identity/codes';
import { setCredentials } from '@/lib/domain/identity/credentials';
import { TEST_ROUTING_NUMBER } from '../bank/test-accounts';
import { remember } from '../memory';
import { PAYS_ONLY } from '../state/disbursements';
import { DEMO_PASSWORD, DEMO_PIN, type DemoParent } from './cast';
import { FAMILIES, PEOPLE, type DemoOrder } from './world';

/** The demo's month, counted from 0, in which the state begins to pay every family and not only these two. */
const EVERYONE_FROM = 3;

function payeeOf(order: DemoOrder, story: string): DemoParent {
  const { participantId, firstName, lastName, phone, language } = must(
    PEOPLE.find((person) => person.participantId === order.payeeId),
    'the payee',
  );
  const email = `${firstName.toLowerCase()}@example.com`;
  return {
    participantId,
    firstName,
    lastName,
    email,
    phone: must(phone, 'a phone'),
    language,
    story,
    orders: [],
    habits: [],
  };
}

const BY_DEPOSIT = payeeOf(
  FAMILIES.byDeposit,
  'Receives Terrell’s support each week by direct deposit. The state is holding one payment.',
);
const BY_CHECK = payeeOf(
  FAMILIES.byCheck,
  'Receives the support on Marcus’s first order by check. Last month’s never came.',
);

export const DEMO_PAYEES: readonly DemoParent[] = [BY_DEPOSIT, BY_CHECK];

/** On the morning of each of the demo's days. Every step can be repeated. */
export async function liveAsPayees(ctx: Context, sql: Sql, firstMonth: Day, date: Day): Promise<void> {
  if (date === firstMonth) {
    await remember(
      sql,
      PAYS_ONLY,
      Object.values(FAMILIES).map((order) => order.caseNumber),
    );
    for (const { participantId, email } of DEMO_PAYEES) {
      await setCredentials(ctx, SYSTEM, { personId: participantId, email, password: DEMO_PASSWORD, pin: DEMO_PIN });
    }
    await enroll(ctx, BY_DEPOSIT);
  }
  if (date === addMonths(firstMonth, EVERYONE_FROM)) await remember(sql, PAYS_ONLY, null);
  if (startOfMonth(date) === addMonths(firstMonth, EVERYONE_FROM - 1)) {
    await sql`delete from sandbox.bank_checks where case_number = ${FAMILIES.byCheck.caseNumber} and sent_in is null`;
  }
}

async function enroll(ctx: Context, { participantId, firstName, lastName, language }: DemoParent): Promise<void> {
  const actor: Actor = { kind: 'parent', personId: participantId };
  const holderName = `${firstName} ${lastName}`;
  const made = await draftEnrollment(ctx, actor, {
    holderName,
    type: 'checking',
    routingNumber: TEST_ROUTING_NUMBER,
    accountNumber: '5550208831',
  });
  if ('problem' in made) return;
  const code = await inTransaction(ctx, (tx) => issueCode(tx, { ...codeFor(made.draft.id), form: 'letter' }));
  await confirmEnrollment(ctx, actor, { draftId: made.draft.id, language, by: { channel: 'phone', code } });
}
