/** An ACH file that the bank received and would not run. */
import { and, eq, sql } from 'drizzle-orm';
import { first, lock } from '@/db/query';
import { outboundFiles } from '@/db/schema';
import { permit, Refused, type Actor } from '../access';
import { withdrawApproval } from '../approvals/request';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { BOOKS } from '../ledger/accounts';
import { openWorkItem } from '../work/items';
import { staffWords } from '../work/words';
import { fileSubject, updateFile } from './delivery-state';

/**
 * Puts the file in doubt, where nothing in it settles. That moves no money and must be done before the night, so one
 * person can do it. Sending the file again takes two, as for any bank's file in doubt.
 */
export async function holdRejectedFile(ctx: Context, actor: Actor, name: string, typed: string): Promise<void> {
  permit(actor, 'close-day');
  const reason = staffWords(typed, 'Say who at the bank rejected the file, and why.');
  await inTransaction(ctx, async (tx) => {
    // Settlement takes this too.
    await lock(tx.db, BOOKS);
    const [file] = await tx.db
      .select()
      .from(outboundFiles)
      .where(and(eq(outboundFiles.name, name), eq(outboundFiles.kind, 'ach'), eq(outboundFiles.delivery, 'delivered')))
      .for('no key update');
    if (!file)
      throw new Refused(`No delivered ACH file is named ${name}. The list of files shows how each one stands.`);
    if (await isInTheBooks(tx, file.id)) {
      throw new Refused(
        `Some of ${name} has been counted as settled or returned, so it cannot be held. ` +
          'Have the bank run it, or return every entry.',
      );
    }

    // Without its old time, its entries settle from the day on which the bank is next said to have it.
    await updateFile(tx, file, { delivery: 'in-doubt', publishedAt: null, lastError: `Rejected: ${reason}` });
    const subject = fileSubject(file);
    await withdrawApproval(tx, actor, { kind: 'send-again', subject }, 'The bank rejected the file.');
    await openWorkItem(tx, {
      kind: 'delivery-in-doubt',
      subject,
      amount: file.total,
      summary:
        `The bank rejected ${name}, so nothing in it will settle. If the bank runs its copy after all, record that ` +
        'it has the file. If the bank has discarded that and wants another, record that it does not.',
    });
    await audit(tx, actor, { action: 'held-rejected-file', detail: `${name}: ${reason}` });
  });
}

async function isInTheBooks(tx: Tx, fileId: number): Promise<boolean> {
  const entry = await first(
    tx.db,
    sql`
      select e.id from ach_entries e left join payments p on p.id = e.payment_id
      left join refunds r on r.ach_entry_id = e.id
      where e.file_id = ${fileId} and (e.return_code is not null or p.collected_on is not null or r.state = 'paid')
      limit 1`,
  );
  return Boolean(entry);
}
