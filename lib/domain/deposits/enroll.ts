/** Enrolling in direct deposit, or changing its account. The web, the phone and an agent all come through here. */
import { and, eq } from 'drizzle-orm';
import { lock } from '@/db/query';
import { achEntries, depositEnrollments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { formatPhone } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { ZERO } from '@/lib/base/money';
import { receiving } from '@/lib/messages/receiving';
import { wordsOf } from '@/lib/messages/words';
import { nameOf, ownPersonId, SYSTEM, type Actor } from '../access';
import { numberColumns, type TypedAccount } from '../ach/bank-accounts';
import { requestApproval } from '../approvals/request';
import { auditStaff } from '../audit/record';
import { businessDays, today } from '../business-days';
import { partsPlayedBy } from '../cases/receiving';
import { inTransaction, type Context } from '../context';
import { revokeCodes } from '../identity/codes';
import { letterheadOf } from '../notices/letterhead';
import { endEnrollment } from './manage';
import { tellOfRequest } from './notices';
import { codeFor, problemWithProof, type Proof, type ProofProblem } from './proof';
import { risksOf } from './risks';
import { accountOf, enrollmentsOf, isFrozen, type DepositAccount, type Enrollment } from './status';

/** A parent has one draft. Giving the same account again keeps it, so that a code in the mail stays good. */
export function draftEnrollment(
  ctx: Context,
  actor: Actor,
  typed: TypedAccount,
): Promise<{ draft: DepositAccount } | { problem: 'not-a-payee' | 'same-account' | 'frozen' }> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `deposit:${personId}`);
    if (!(await partsPlayedBy(tx, actor)).receives) return { problem: 'not-a-payee' };
    if (actor.kind !== 'staff' && (await isFrozen(tx, personId))) return { problem: 'frozen' };
    const { accountNumber, ...details } = typed;
    const account = { ...details, ...numberColumns(tx, accountNumber) };
    const same = (await enrollmentsOf(tx, personId)).filter(
      ({ routingNumber, type, number }) =>
        routingNumber === typed.routingNumber &&
        type === typed.type &&
        number &&
        tx.keys.open('account', number).toString() === accountNumber,
    );
    if (same.some(({ state }) => state === 'active' || state === 'pending')) return { problem: 'same-account' };

    const kept = same.find(({ state }) => state === 'draft');
    await tx.db
      .delete(depositEnrollments)
      .where(and(eq(depositEnrollments.personId, personId), eq(depositEnrollments.state, 'draft')));
    const [draft] = await tx.db
      .insert(depositEnrollments)
      .values({ id: kept?.id, personId, state: 'draft', ...account, begunOn: today(tx) })
      .returning();
    await auditStaff(tx, actor, 'drafted-deposit-change', `Ending ${account.lastFour}`);
    return { draft: accountOf(must(draft, 'the draft')) };
  });
}

/** The words to show or read out. They are kept with the enrollment. */
export function authorizationFor(
  ctx: Context,
  { type, lastFour }: Pick<DepositAccount, 'type' | 'lastFour'>,
  language: Language,
): string {
  const unit = letterheadOf(ctx, language).sender;
  return wordsOf(receiving, language)('deposit.authorization', {
    unit,
    type,
    lastFour,
    phone: formatPhone(ctx.policy.contact.phone),
  });
}

export type Confirmation = { outcome: 'confirmed' } | { problem: ProofProblem | 'no-draft' | 'frozen' };

/** Confirming twice is confirming once. Call it outside a transaction. */
export async function confirmEnrollment(
  ctx: Context,
  actor: Actor,
  { draftId, language, by }: { draftId: number; language: Language; by: Proof },
): Promise<Confirmation> {
  const personId = ownPersonId(actor);
  const unless = (found?: Enrollment): Confirmation =>
    found?.state === 'pending' ? { outcome: 'confirmed' } : { problem: 'no-draft' };
  const seen = (await enrollmentsOf(ctx, personId)).find(({ id }) => id === draftId);
  if (seen?.state !== 'draft') return unless(seen);
  const problem = await problemWithProof(ctx, actor, draftId, by);
  if (problem) return { problem };

  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `deposit:${personId}`);
    const all = await enrollmentsOf(tx, personId);
    const draft = all.find(({ id }) => id === draftId);
    if (draft?.state !== 'draft') return unless(draft);
    const byAgent = by.channel === 'agent';
    if (!byAgent && (await isFrozen(tx, personId))) return { problem: 'frozen' };

    const overtaken = all.find(({ state }) => state === 'pending');
    if (overtaken) await endEnrollment(tx, overtaken, 'cancelled');
    // Two payees who give one account at once must not both miss the other.
    await lock(tx.db, `deposit-account:${draft.routingNumber}:${draft.lastFour}`);
    const risks = await risksOf(tx, draft, byAgent);
    // Stopping first, or having an account closed, does not get round the wait.
    const isChange = all.some(({ activeOn }) => activeOn !== null);
    await tx.db
      .update(depositEnrollments)
      .set({
        state: 'pending',
        channel: by.channel,
        language,
        authorization: authorizationFor(tx, draft, language),
        authorizedAt: tx.clock.now(),
        authorizedBy: nameOf(actor),
        begunOn: today(tx),
        cooledOn: isChange ? businessDays(tx).add(today(tx), tx.policy.directDeposit.coolingDays) : null,
        awaitsApproval: risks.length > 0,
      })
      .where(eq(depositEnrollments.id, draftId));
    await revokeCodes(tx, codeFor(draftId));
    await tx.db.insert(achEntries).values({
      enrollmentId: draftId,
      secCode: 'PPD',
      description: 'CHILD SUPP',
      direction: 'credit',
      amount: ZERO,
      sendOn: today(tx),
    });
    if (risks.length > 0) {
      const account = `${draft.holderName}, routing ${draft.routingNumber}, ${draft.type} ending ${draft.lastFour}`;
      const summary = `${isChange ? 'Change' : 'Begin'} direct deposit to ${account}, asked for by ${by.channel}. ${risks.join(' ')}`;
      await requestApproval(tx, byAgent ? actor : SYSTEM, {
        kind: 'direct-deposit',
        subject: String(draftId),
        summary,
        personId,
        data: draftId,
      });
    }
    await tellOfRequest(tx, draft, { paidByCheck: !all.some(({ state }) => state === 'active') });
    return { outcome: 'confirmed' };
  });
}
