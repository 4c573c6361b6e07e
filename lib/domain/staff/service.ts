/** What an agent does for a parent that the parent cannot do alone: notes, copies, letters and unlocking. */
import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import { personNotes, users } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { agents } from '@/lib/messages/agents';
import { wordsOf } from '@/lib/messages/words';
import { nameOf, ownPersonId, permit, Refused, seenPersonId } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';
import { isMoving, mailActivationCode } from '../identity/activation-letters';
import { unlockPin } from '../identity/calls';
import { findPerson, nameOfPerson } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import { sendLetter } from '../letters/letters';
import { linkTo } from '../notices/letterhead';
import { notify } from '../notices/notify';
import { textPayLink } from '../notices/pay-link';
import type { Paper } from '../records/downloads';
import type { Opened } from './opening';
import { wordsFrom } from './words';

export async function addNote(ctx: Context, { actor }: Opened, typed: string): Promise<void> {
  permit(actor, 'handle-requests');
  const [personId, text] = [seenPersonId(actor), wordsFrom(typed, 'Write the note.', 'note')];
  await inTransaction(ctx, async (tx) => {
    await tx.db.insert(personNotes).values({ personId, text, author: nameOf(actor), at: tx.clock.now() });
    await audit(tx, actor, { action: 'added-note', personId });
  });
}

/** Lifts the limits that wrong passwords, codes and PINs have used up. It changes none of them. */
export async function unlockAccount(ctx: Context, { actor }: Opened): Promise<void> {
  const personId = ownPersonId(actor);
  await inTransaction(ctx, async (tx) => {
    await tx.db
      .update(users)
      .set({ unlocks: sql`${users.unlocks} + 1` })
      .where(eq(users.personId, personId));
    await notify(tx, {
      key: `security:unlocked:${randomUUID()}`,
      to: { personId },
      topic: 'security',
      compose(language) {
        const t = wordsOf(agents, language);
        return { subject: t('unlocked.subject'), paragraphs: [t('unlocked.text')], text: t('unlocked.text') };
      },
    });
    await audit(tx, actor, { action: 'unlocked-account', personId });
  });
  await unlockPin(ctx, personId);
}

/** For an unverified caller it follows the public page's rules, and the agent is not told whether one went. */
export function mailActivationLetter(ctx: Context, { actor, personId }: Opened): Promise<void> {
  permit(actor, 'serve-parents');
  const vouched = actor.serving?.verified === true;
  return inTransaction(ctx, async (tx) => {
    const person = must(await findPerson(tx, personId), 'the person');
    const sent = await mailActivationCode(tx, person, { vouched });
    if (vouched && !sent) throw new Refused(NO_ADDRESS);
    await audit(tx, actor, { action: sent ? 'sent-activation-letter' : 'withheld-activation-letter', personId });
  });
}

const NO_ADDRESS = 'The state has no address for this person, or has yet to confirm their new one. Nothing was mailed.';

export async function sendPayLink(ctx: Context, { actor, language }: Opened): Promise<void> {
  const personId = ownPersonId(actor);
  if (!(await textPayLink(ctx, actor, language)))
    throw new Refused(`No text could be sent. Tell the caller to go to ${ctx.settings.url}/pay.`);
  await audit(ctx, actor, { action: 'texted-pay-link', personId });
}

export interface Copy {
  kind: 'receipt' | 'statement' | 'proof';
  by: 'email' | 'mail';
  /** What is mailed. */
  paper: Paper;
  /** Where the parent downloads it. An email holds only this link, since others may read it. */
  path: string;
}

export async function sendCopy(
  ctx: Context,
  { actor, language }: Opened,
  { kind, by, paper, path }: Copy,
): Promise<void> {
  const personId = ownPersonId(actor);
  const t = wordsOf(agents, language);
  const [key, subject] = [`${kind}-copy:${randomUUID()}`, t(`${kind}.subject`)];
  await inTransaction(ctx, async (tx) => {
    if (by === 'email') {
      if (!(await findUser(tx, { personId }))?.emailVerifiedAt)
        throw new Refused('This person has no verified email address. Mail it instead.');
      const notice = { subject, paragraphs: [t('signIn')], link: linkTo(tx, language, t(`${kind}.link`), path) };
      await notify(tx, { key, to: { personId }, topic: 'requested', language, compose: () => notice });
    } else {
      const person = must(await findPerson(tx, personId), 'the person');
      if (!person.address.line1 || (await isMoving(tx, person))) throw new Refused(NO_ADDRESS);
      const to = { name: nameOfPerson(person), address: person.address };
      const paragraphs = [t('enclosed'), paper.subtitle ?? paper.title];
      await sendLetter(tx, { key, personId, to, language, subject, paragraphs, blocks: paper.blocks });
    }
    await audit(tx, actor, { action: `sent-${kind}`, personId, detail: `By ${by}` });
  });
}
