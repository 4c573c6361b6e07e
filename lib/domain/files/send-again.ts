/** Delivering a file a second time, byte for byte, when its recipient has lost it. */
import { eq } from 'drizzle-orm';
import { outboundFiles } from '@/db/schema';
import { formatDollars } from '@/lib/base/money';
import { permit, Refused, type Actor } from '../access';
import { requestApproval, type Approvable } from '../approvals/request';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { enqueue } from '../queue';
import { staffWords } from '../work/words';
import { fileSubject, markForSending } from './delivery-state';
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

export const secondDelivery: Approvable<Delivery> = {
  approved: async (tx, _approver, delivery) => markForSending(tx, await lockDelivered(tx, delivery)),
};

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
    if (OUTBOUND[file.kind].to === 'state') {
      await markForSending(tx, file);
      await audit(tx, actor, { action: 'sent-file-again', detail: `${file.name}: ${reason}` });
      return 'sending';
    }
    await requestApproval(tx, actor, {
      kind: 'send-again',
      subject: fileSubject(file),
      amount: file.total,
      summary:
        `Send ${file.name} (${formatDollars(file.total)}) to the bank again. ` +
        `If the bank has already run it, every payment in it is made twice. Reason: ${reason}`,
      data: delivery,
    });
    return 'awaiting-approval';
  });
}

/** Tries now, and not at the next minute, every file that has not got through. */
export async function retryDeliveries(ctx: Context, actor: Actor): Promise<void> {
  permit(actor, 'close-day');
  await inTransaction(ctx, (tx) => enqueue(tx, 'deliver-files', {}));
}
