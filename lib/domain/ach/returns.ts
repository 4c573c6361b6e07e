/** The bank's answers to entries that we sent: returns and notices of change. */
import { and, desc, eq, ne, sql } from 'drizzle-orm';
import { achEntries, bankAccounts } from '@/db/schema';
import { lastFour } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import type { AchEntry, AchNotice, AchReturn } from '@/lib/formats/bank-records';
import { isDispute, returnReason } from '@/lib/formats/nacha/codes';
import type { Actor } from '../access';
import { today } from '../business-days';
import type { Tx } from '../context';
import { correctEnrollment } from '../deposits/bank-answers';
import { returnCredit } from '../disbursements/returns';
import { tellOfMethod } from '../payments/method-notices';
import { lockPayment, reversePayment } from '../payments/reversals';
import { openWorkItem, type WorkKind } from '../work/items';
import { accountHash, correctAccount } from './bank-accounts';
import { limitAfterRepeatedReturns } from './debit-limits';
import { callOffDebits } from './debits';
import { returnRule } from './return-rules';

type SentEntry = typeof achEntries.$inferSelect;

/** `subject` names the entry's place in its file, for any work item. */
export async function applyReturn(
  tx: Tx,
  actor: Actor,
  entry: AchEntry,
  returned: AchReturn,
  subject: string,
): Promise<void> {
  const { code, originalTrace } = returned;
  const what =
    `Return ${code} (${returnReason(code) ?? 'an unknown code'}) of ${formatDollars(entry.amount)}, ` +
    `trace ${originalTrace}, account ending ${lastFour(entry.accountNumber)}`;
  const sent = (await sentEntries(tx, entry, originalTrace)).find(
    (each) => each.amount === entry.amount && each.direction === entry.direction,
  );
  const ask = (kind: WorkKind, advice: string): Promise<void> =>
    openWorkItem(tx, {
      kind,
      subject,
      summary: `${what}, ${advice}`,
      amount: entry.amount,
      paymentId: sent?.paymentId,
      record: entry.raw,
    });

  if (entry.returns.some((each) => isDispute(each.code))) {
    return ask('unusual-return', 'disputes an earlier return. Nothing was changed. Ask the bank.');
  }
  if (!sent) return ask('unmatched-return', 'matches no entry that we sent. Nothing was changed. Ask the bank.');
  if (sent.returnCode !== null) {
    return ask(
      'unusual-return',
      `is for an entry already returned as ${sent.returnCode}. Ask the bank if it took the money twice.`,
    );
  }

  await returnEntry(tx, actor, sent, code);
  if (sent.bankAccountId === null) return;
  const { why, unusual } = returnRule(code);
  // An account that does not exist sends back all three micro-entries, which leaves nothing owed.
  if (sent.description === 'ACCTVERIFY' && sent.direction === 'debit' && !why.startsWith('account-')) {
    await ask(
      'unusual-return',
      'was to take back two micro-entries. The account is disabled. Recover or write off the amount.',
    );
  } else if (unusual) await ask('unusual-return', 'was applied, and the payer was told. Check whether more is needed.');
}

export async function returnEntry(tx: Tx, actor: Actor, sent: SentEntry, code: string): Promise<void> {
  await tx.db
    .update(achEntries)
    .set({ returnCode: code, returnedOn: today(tx) })
    .where(eq(achEntries.id, sent.id));
  if (sent.bankAccountId === null) return returnCredit(tx, sent, code);
  const rule = returnRule(code);
  if (sent.paymentId !== null) {
    await reversePayment(tx, actor, {
      key: `return:${sent.id}`,
      paymentId: sent.paymentId,
      reason: code,
      total: sent.amount,
    });
    const { personId } = await lockPayment(tx, sent.paymentId);
    if (rule.why === 'no-funds' && personId) await limitAfterRepeatedReturns(tx, actor, personId);
  }
  // No live entry may follow a prenote or a micro-entry that came back, whatever the reason.
  if (rule.disables || sent.paymentId === null) {
    const [account] = await tx.db
      .update(bankAccounts)
      .set({ status: 'disabled', disabledReason: code })
      .where(and(eq(bankAccounts.id, sent.bankAccountId), ne(bankAccounts.status, 'disabled')))
      .returning();
    const told = await callOffDebits(tx, actor, sql`p.bank_account_id = ${sent.bankAccountId}`, 'account-disabled');
    const validated = sent.paymentId === null && sent.description !== 'REFUND';
    if (account && !told && validated) await tellOfMethod(tx, 'accountRefused', account);
  }
}

export async function applyNotice(tx: Tx, entry: AchEntry, notice: AchNotice, subject: string): Promise<void> {
  const [sent] = await sentEntries(tx, entry, notice.originalTrace);
  // Another state's account changes only with a second person's approval.
  if (sent && notice.correction && sent.stateFips === null) {
    await tx.db.update(achEntries).set({ changeCode: notice.code }).where(eq(achEntries.id, sent.id));
    if (sent.bankAccountId !== null) await correctAccount(tx, sent.bankAccountId, notice.correction);
    if (sent.enrollmentId !== null) await correctEnrollment(tx, sent.enrollmentId, notice.correction);
    return;
  }
  await openWorkItem(tx, {
    kind: 'notice-of-change',
    subject,
    paymentId: sent?.paymentId,
    record: entry.raw,
    summary:
      `Notice of change ${notice.code}, trace ${notice.originalTrace}, account ending ${lastFour(entry.accountNumber)}, ` +
      `${sent ? 'is incomplete or of a kind that is not applied by itself' : 'matches no entry that we sent'}. ` +
      'Nothing was changed. Ask the bank.',
  });
}

function sentEntries(tx: Tx, answer: AchEntry, trace: string): Promise<SentEntry[]> {
  return tx.db
    .select()
    .from(achEntries)
    .where(and(eq(achEntries.trace, trace), eq(achEntries.numberHash, accountHash(tx, answer.accountNumber))))
    .orderBy(desc(achEntries.id));
}
