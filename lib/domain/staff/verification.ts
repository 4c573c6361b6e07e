/**
 * Verifying a caller. A former partner knows the SSN, birth date, address and case number, so no fact is asked for: the
 * caller reads back a code that only the person could have received.
 */
import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { people } from '@/db/schema';
import { agents } from '@/lib/messages/agents';
import { wordsOf } from '@/lib/messages/words';
import { permit, Refused } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';
import { checkCode, issueCode, spendCode, type CodeFor } from '../identity/codes';
import { findPerson } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import { letterheadOf } from '../notices/letterhead';
import { notify } from '../notices/notify';
import { sendNow } from '../notices/sending';
import { sendText } from '../notices/texts';
import { grant, type Opened } from './opening';

export const CODE_ROUTES = ['mobile', 'email', 'phone'] as const;
export type CodeRoute = (typeof CODE_ROUTES)[number];

/** A code is good only with the agent who sent it. */
function codeFor({ actor, personId }: Opened): CodeFor {
  return { purpose: 'caller', subject: `${personId} ${actor.userId}` };
}

/** Only what the person has verified, or the state holds: never a number or an address that the caller gives. */
async function contactsOf(ctx: Context, personId: string): Promise<Partial<Record<CodeRoute, string>>> {
  const [person, user] = await Promise.all([findPerson(ctx, personId), findUser(ctx, { personId })]);
  // Someone fleeing violence may have left their phone behind, or be on the other parent's plan. Nor does the state's
  // number prove much once they have verified a mobile of their own, or if the state holds it for someone else too.
  const held = person?.protected || user?.mobile ? null : person?.phone;
  const isTheirs = held && (await ctx.db.$count(people, eq(people.phone, held))) === 1;
  return {
    mobile: user?.mobile ?? undefined,
    email: user?.emailVerifiedAt ? user.email : undefined,
    phone: isTheirs ? `+1${held}` : undefined,
  };
}

export async function codeRoutes(ctx: Context, { actor, personId }: Opened): Promise<CodeRoute[]> {
  permit(actor, 'serve-parents');
  const contacts = await contactsOf(ctx, personId);
  return CODE_ROUTES.filter((route) => contacts[route]);
}

export async function sendCallerCode(ctx: Context, opened: Opened, route: CodeRoute): Promise<void> {
  const { actor, personId, language } = opened;
  permit(actor, 'serve-parents');
  const address = (await contactsOf(ctx, personId))[route];
  if (!address) throw new Refused('A code cannot be sent that way. Choose another.');
  if (!(await ctx.throttle.allow('texts-to-person', personId)))
    throw new Refused('Too many messages have gone to this person in the last hour. Try later, or mail a letter.');

  const t = wordsOf(agents, language);
  const key = `caller-code:${randomUUID()}`;
  const words = await inTransaction(ctx, async (tx) => {
    const text = t('code.text', { code: await issueCode(tx, { ...codeFor(opened), form: 'text' }) });
    await audit(tx, actor, { action: 'sent-code', personId, detail: route });
    const compose = () => ({ subject: t('code.subject'), paragraphs: [text] });
    if (route === 'email') await notify(tx, { key, to: { email: address, language }, topic: 'requested', compose });
    return text;
  });
  if (route === 'email') return sendNow(ctx, key);
  const { outcome } = await sendText(ctx, address, `${letterheadOf(ctx, language).sender}: ${words}`);
  if (outcome !== 'done') throw new Refused('The text could not be sent. Try another way.');
}

export async function verifyByCode(ctx: Context, opened: Opened, code: string): Promise<void> {
  const { actor, personId } = opened;
  permit(actor, 'serve-parents');
  const check = await checkCode(ctx, { ...codeFor(opened), code, from: personId });
  if (check.outcome === 'throttled') throw new Refused('Too many wrong codes. The caller can try again in an hour.');
  const verified =
    check.outcome === 'right' &&
    (await inTransaction(ctx, async (tx) => {
      if (!(await spendCode(tx, check.found))) return false;
      await grant(tx, actor, personId, 'code');
      await audit(tx, actor, { action: 'verified-caller', personId, detail: 'One-time code' });
      return true;
    }));
  if (verified) return;
  await audit(ctx, actor, { action: 'failed-verification', personId });
  throw new Refused('That is not the code, or it has expired. Ask again, or send a new one.', 'code');
}
