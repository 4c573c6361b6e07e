/** A call from the console's side: what taking and closing one does to the records that the agent has open. */
import type { Day } from '@/lib/base/day';
import { may, nameOf, permit, Refused, type StaffActor } from '../access';
import { audit } from '../audit/record';
import { today } from '../business-days';
import { closeCall, currentCall, takeNextCall, type ShownCall } from '../calls/agents';
import { CALL_REASONS, type CallReason } from '../calls/reasons';
import { inTransaction, type Context } from '../context';
import { openWorkItem } from '../work/items';
import { phoneOf } from './members';
import { closeRecords, grant, verifiedPersonId } from './opening';
import { wordsFrom } from './words';

export interface HeldCall extends ShownCall {
  /** Who gave their PIN, or else who last read back a code to this agent. */
  callerId: string | null;
}

/** The call that they have taken and not yet closed. Null too for staff who take no calls. */
export async function heldCall(ctx: Context, actor: StaffActor): Promise<HeldCall | null> {
  const call = may(actor, 'take-calls') ? await currentCall(ctx, actor) : null;
  return call && { ...call, callerId: call.personId ?? (await verifiedPersonId(ctx, actor)) };
}

export async function takeCall(ctx: Context, actor: StaffActor): Promise<ShownCall> {
  if (await currentCall(ctx, actor)) throw new Refused('Close the call that you have before taking another.');
  const phone = await phoneOf(ctx, actor);
  if (!phone) throw new Refused('You have no phone for calls. Ask an administrator to add one.');
  const call = await takeNextCall(ctx, actor, phone);
  if (!call) throw new Refused('Nobody is waiting now.');
  await closeRecords(ctx, actor);
  if (call.personId) await grant(ctx, actor, call.personId, 'pin');
  return call;
}

export interface Closing {
  callId: string;
  reason: CallReason;
  note: string;
  /** Defers it: the agent gets a work item that is due then. */
  dueOn?: Day;
}

export async function finishCall(
  ctx: Context,
  staff: StaffActor,
  { callId, reason, dueOn, ...typed }: Closing,
): Promise<void> {
  permit(staff, 'take-calls');
  const call = await heldCall(ctx, staff);
  if (call?.id !== callId) throw new Refused('This call has already been closed.');
  const note = dueOn || typed.note ? wordsFrom(typed.note, 'Say in the note what is still to be done.', 'note') : '';
  if (dueOn && dueOn < today(ctx)) throw new Refused('Choose today or a later date.', 'dueOn');
  const personId = call.callerId;
  const actor = personId ? { ...staff, serving: { personId, verified: true } } : staff;
  await inTransaction(ctx, async (tx) => {
    if (dueOn) {
      const summary = `${CALL_REASONS[reason]}: ${note}`;
      await openWorkItem(tx, {
        kind: 'follow-up',
        subject: `call:${callId}`,
        summary,
        personId,
        dueOn,
        owner: nameOf(actor),
      });
      await audit(tx, actor, { action: 'deferred-call', personId, detail: `Due ${dueOn}` });
    }
    await closeRecords(tx, actor);
    // Last, since it hangs up.
    await closeCall(tx, actor, callId, { reason, note });
  });
}
