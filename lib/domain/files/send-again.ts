/** Delivering a file a second time, byte for byte, when its recipient has lost it. */
import { eq } from 'drizzle-orm';
import { lock } from '@/db/query';
import { outboundFiles } from '@/db/schema';
import { formatDollars } from '@/lib/base/money';
import { permit, Refused, type Actor } from '../access';
import { requestApproval, withdrawApproval, type Approvable } from '../approvals/request';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { BOOKS } from '../ledger/accounts';
import { enqueue } from '../queue';
import { staffWords } from '../work/words';
import { fileSubject, markForSending, settleDoubt } from './delivery-state';
import { OUTBOUND, type OutboundFile } from './store';

interface Delivery {
  name: string;
  /** The delivery that was lost, as `deliveryStamp` gave it, so that one request sends one copy. */
  stamp: string;
}

export function deliveryStamp(file: OutboundFile): string {
  return file.publishedAt?.toISOString() ?? '';
}

async function lockDelivered(tx: Tx, { name, stamp }: Delivery): Promise<OutboundFile> {
  const [file] = await tx.db.select().from(outboundFiles).where(eq(outboundFiles.name, name)).for('no key update');
  if (!file) throw new Refused(`There is no file named ${name}.`);
  if (file.delivery !== 'delivered') throw new Refused(`${name} is still being delivered, so nothing more was sent.`);
  if (deliveryStamp(file) !== stamp) throw new Refused(`${name} has been sent again since, so nothing more was sent.`);
  return file;
}

export const secondDelivery: Approvable<Delivery | { inDoubt: string }> = {
  async approved(tx, approver, asked) {
    if ('inDoubt' in asked) await settleDoubt(tx, approver, asked.inDoubt, 'lost');
    else await markForSending(tx, await lockDelivered(tx, asked));
  },
};

function askToSendAgain(
  tx: Tx,
  actor: Actor,
  file: OutboundFile,
  reason: string,
  data: Delivery | { inDoubt: string },
): Promise<number> {
  return requestApproval(tx, actor, {
    kind: 'send-again',
    subject: fileSubject(file),
    amount: file.total,
    summary:
      `Send ${file.name} (${formatDollars(file.total)}) to the bank again. ` +
      `If the bank has already run it, every payment in it is made twice. Reason: ${reason}`,
    data,
  });
}

/** What the recipient says of a file in doubt. To call a bank's file lost is to send it again, so that waits too. */
export async function answerDoubt(
  ctx: Context,
  actor: Actor,
  name: string,
  answer: 'arrived' | 'lost',
): Promise<'delivered' | 'sending' | 'awaiting-approval'> {
  permit(actor, 'resolve-work');
  return inTransaction(ctx, async (tx) => {
    // Taken first, as a decision takes it, so that the two cannot cross.
    await lock(tx.db, BOOKS);
    const [file] = await tx.db.select().from(outboundFiles).where(eq(outboundFiles.name, name));
    if (file?.delivery === 'in-doubt' && OUTBOUND[file.kind].to === 'bank') {
      if (answer === 'lost') {
        await askToSendAgain(tx, actor, file, 'Its delivery is in doubt, and the bank is said not to have it.', {
          inDoubt: name,
        });
        return 'awaiting-approval';
      }
      await withdrawApproval(tx, actor, { kind: 'send-again', subject: fileSubject(file) }, 'The bank has the file.');
    }
    await settleDoubt(tx, actor, name, answer);
    return answer === 'arrived' ? 'delivered' : 'sending';
  });
}

/** A bank that runs a file twice takes or pays everyone's money twice, so its files wait for a second person. */
export async function sendAgain(
  ctx: Context,
  actor: Actor,
  delivery: Delivery,
  typed: string,
): Promise<'sending' | 'awaiting-approval'> {
  permit(actor, 'close-day');
  const reason = staffWords(typed, 'Say who asked for the file again, and why.');
  return inTransaction(ctx, async (tx) => {
    const file = await lockDelivered(tx, delivery);
    if (OUTBOUND[file.kind].to !== 'bank') {
      await markForSending(tx, file);
      await audit(tx, actor, { action: 'sent-file-again', detail: `${file.name}: ${reason}` });
      return 'sending';
    }
    await askToSendAgain(tx, actor, file, reason, delivery);
    return 'awaiting-approval';
  });
}

/** Tries now, and not at the next minute, every file that has not got through. */
export async function retryDeliveries(ctx: Context, actor: Actor): Promise<void> {
  permit(actor, 'close-day');
  await inTransaction(ctx, (tx) => enqueue(tx, 'deliver-files', {}));
}
