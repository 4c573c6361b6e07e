import { formatConfirmation } from '@/lib/base/identifiers';
import { translator } from '@/lib/messages';
import { inTransaction, type Context } from '../context';
import { notify } from '../notices/notify';
import { sendNow } from '../notices/sending';
import { hasStopped } from '../notices/texts';
import type { Call } from './record';

/** Texts the calling number a confirmation number that it has just heard, once. False if it cannot go. */
export async function textConfirmation(ctx: Context, call: Call, confirmation: string): Promise<boolean> {
  if (!(await ctx.throttle.allow('texts-to-caller', call.caller))) return false;
  const key = `call:${call.id}:${confirmation}`;
  await inTransaction(ctx, (tx) =>
    notify(tx, {
      key,
      to: { mobile: call.caller, language: call.language ?? 'en' },
      topic: 'requested',
      compose(language) {
        const subject = `${translator(language, 'payments')('confirmation')}: ${formatConfirmation(confirmation)}`;
        return { subject, paragraphs: [], text: `${subject}.` };
      },
    }),
  );
  await sendNow(ctx, key);
  return !(await hasStopped(ctx, call.caller));
}
