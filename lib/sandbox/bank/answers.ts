/** The simulated bank reads our NACHA files, and answers for its test accounts with returns and notices of change. */
import { bankingDays } from '@/lib/base/calendar';
import { dayAt } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { ZERO } from '@/lib/base/money';
import type { AchEntry } from '@/lib/formats/bank-records';
import { readNacha } from '@/lib/formats/nacha/read';
import { hasError } from '@/lib/formats/reading';
import { readAll } from '@/lib/formats/source';
import { leaveFile, newFiles, type Outside } from '../counterpart';
import { checkTables, sendPaidChecks, takeChecks } from './checks';
import { noteDeposit } from './deposits';
import { bankFile, type BankBatch } from './nacha-file';
import { CORRECTED_NUMBER, TEST_ACCOUNTS, type TestAccount } from './test-accounts';

export const bankTables = `
  create table if not exists sandbox.bank_answers (trace text primary key, due_on date not null, batch jsonb not null, sent_in text);
  create table if not exists sandbox.bank_deposits (
    trace text primary key, last_four text not null, holder text not null, amount integer not null, settles_on date not null,
    micro boolean not null);
  ${checkTables}`;

function answers(account: TestAccount, entry: AchEntry): boolean {
  if (account.number !== entry.accountNumber) return false;
  if (account.on === 'any') return true;
  const validates = entry.prenote || entry.batch.description === 'ACCTVERIFY';
  if (account.on === 'prenote') return validates;
  if (validates) return false;
  if (account.on === 'live') return true;
  return entry.direction === 'debit' && (account.on === 'debit' || entry.batch.description !== 'RETRY PYMT');
}

function answerTo(entry: AchEntry, { code }: TestAccount): BankBatch {
  const { batch, direction, accountNumber, idNumber, name } = entry;
  const original = { code, originalTrace: entry.trace, originalBankId: entry.routingNumber.slice(0, 8) };
  const same = { direction, accountNumber, idNumber, name, prenote: false };
  const accountType = entry.transactionCode.startsWith('3') ? 'savings' : 'checking';
  const isNotice = code.startsWith('C');
  return {
    companyName: batch.companyName,
    companyId: batch.companyId,
    description: batch.description,
    secCode: isNotice ? 'COR' : (batch.secCode as BankBatch['secCode']),
    direction,
    entries: [
      isNotice
        ? { ...same, accountType, amount: ZERO, notice: { ...original, correctedData: CORRECTED_NUMBER } }
        : { ...same, accountType, amount: entry.amount, returned: original },
    ],
  };
}

export async function bankAnswers(outside: Outside): Promise<void> {
  const { sql, settings } = outside;
  for (const file of await newFiles(outside, 'bank')) {
    if (file.name.startsWith('checks-')) {
      await takeChecks(outside, file);
      await file.done();
      continue;
    }
    const { items, report } = await readAll(readNacha(file.source));
    if (hasError(report.problems)) throw new Error(`The bank refuses ${file.name}: ${report.problems[0]?.message}`);
    for (const entry of items) {
      const account = TEST_ACCOUNTS.find((each) => answers(each, entry));
      if (entry.direction === 'credit' && !entry.prenote && !account?.code.startsWith('R'))
        await noteDeposit(sql, entry);
      if (!account) continue;
      const dueOn = bankingDays.add(must(entry.batch.effectiveOn, 'an effective date'), account.after);
      await sql`
        insert into sandbox.bank_answers values (${entry.trace}, ${dueOn}, ${JSON.stringify(answerTo(entry, account))}::text::jsonb)
        on conflict do nothing`;
    }
    await file.done();
  }

  const date = dayAt(outside.now, settings.policy.timeZone);
  await sendPaidChecks(outside, date);
  const due = await sql<{ trace: string; batch: BankBatch }[]>`
    select trace, batch from sandbox.bank_answers where sent_in is null and due_on <= ${date} order by trace`;
  if (due.length === 0) return;
  const name = `returns-${date}-${due[0]?.trace.slice(8)}.ach`;
  await leaveFile(
    outside,
    'bank',
    name,
    bankFile(
      settings.policy,
      date,
      due.map((answer) => answer.batch),
    ),
  );
  await sql`update sandbox.bank_answers set sent_in = ${name} where trace = any(${due.map((answer) => answer.trace)})`;
}
