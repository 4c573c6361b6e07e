/** "This was not me." Freezing can only keep money from a new account, so it asks for less proof than anything else. */
import { eq } from 'drizzle-orm';
import { lock } from '@/db/query';
import { depositEnrollments } from '@/db/schema';
import { ownPersonId, permit, seenPersonId, type Actor } from '../access';
import { audit } from '../audit/record';
import { today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { checkCode, checkToken } from '../identity/codes';
import { endSessionsOf } from '../identity/sessions';
import { openWorkItem } from '../work/items';
import { cancelEnrollment, endEnrollment } from './manage';
import { FREEZE, tellOfEnrollment, type FreezeTarget } from './notices';
import { enrollmentsOf, isFreezable } from './status';

export async function freezeLinkIsGood(ctx: Context, token: string): Promise<boolean> {
  return (await checkToken(ctx, FREEZE.purpose, token)) !== null;
}

/** False if the link is not ours, or too old. Using it twice changes nothing more. */
export async function freezeByLink(ctx: Context, token: string): Promise<boolean> {
  const link = await checkToken<FreezeTarget>(ctx, FREEZE.purpose, token);
  if (link) await freeze(ctx, link.data, 'the link in our notice');
  return link !== null;
}

/** The code in the notice needs no sign-in or PIN, since a thief may have changed both. `from` is a number or an address. */
export async function freezeByCode(
  ctx: Context,
  code: string,
  from: string,
): Promise<'frozen' | 'wrong' | 'throttled'> {
  const check = await checkCode<FreezeTarget>(ctx, { ...FREEZE, code, from });
  if (check.outcome !== 'right') return check.outcome;
  await freeze(ctx, check.found.data, 'the code in our notice');
  return 'frozen';
}

/** For the parent, or for an agent even before the caller is verified. False if there is no recent change. */
export async function freezeChange(ctx: Context, actor: Actor): Promise<boolean> {
  if (actor.kind === 'staff') permit(actor, 'serve-parents');
  const personId = actor.kind === 'staff' ? seenPersonId(actor) : ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    const newest = (await enrollmentsOf(tx, personId)).find((each) => isFreezable(tx, each));
    if (!newest) return false;
    await freeze(tx, { personId, id: newest.id }, actor.kind === 'staff' ? 'an agent' : 'the parent');
    if (actor.kind === 'staff') await audit(tx, actor, { action: 'froze-deposit-change', personId });
    return true;
  });
}

/** Whatever was asked for after the disowned change is frozen with it: a thief may have replaced their own. */
function freeze(ctx: Context, { personId, id }: FreezeTarget, by: string): Promise<void> {
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `deposit:${personId}`);
    const since = (await enrollmentsOf(tx, personId)).filter((each) => each.id >= id && each.state !== 'draft');
    const disowned = since.at(-1);
    if (!disowned || disowned.state === 'frozen' || disowned.state === 'deceased') return;

    for (const enrollment of since) await endEnrollment(tx, enrollment, 'frozen');
    await tx.db.update(depositEnrollments).set({ state: 'frozen' }).where(eq(depositEnrollments.id, disowned.id));
    // The parent must not be invited to finish what a thief began.
    await cancelEnrollment(tx, { kind: 'parent', personId }, 'draft');
    await endSessionsOf(tx, personId);
    await tellOfEnrollment(tx, disowned, 'frozen');
    const begun = since.some(({ activeOn }) => activeOn)
      ? 'It had begun, so see what was paid into it.'
      : 'Nothing was paid into it.';
    await openWorkItem(tx, {
      kind: 'frozen-change',
      subject: `person:${personId}`,
      personId,
      dueOn: today(tx),
      summary:
        `A change of direct deposit to the account ending ${disowned.lastFour} was frozen by ${by}. ${begun} The parent was signed out ` +
        'everywhere. Reach them at details that you trust, and secure their sign-in. They can enroll again once this is closed.',
    });
  });
}
