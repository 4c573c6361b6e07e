/** The second factor that an enrollment needs: an authenticator app, or a code that we text or mail. */
import { randomUUID } from 'node:crypto';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { depositNotices } from '@/lib/messages/deposit-notices';
import { wordsOf } from '@/lib/messages/words';
import { Denied, ownPersonId, type Actor } from '../access';
import { inTransaction, type Context } from '../context';
import { checkCode, issueCode, LETTER_CODE_DAYS, liveCodes, type CodeFor } from '../identity/codes';
import { findPerson } from '../identity/parent-sign-ins';
import { passSecondFactor } from '../identity/second-factor';
import type { Session } from '../identity/sessions';
import { findUser, secondFactorEnrolled } from '../identity/users';
import { writeToParent } from '../letters/to-parent';
import { notify } from '../notices/notify';
import { enrollmentsOf } from './status';

/** An agent has no proof to offer, so a supervisor stands in for one. */
export type Proof =
  { channel: 'web'; session: Session; code?: string } | { channel: 'phone'; code: string } | { channel: 'agent' };

export type ProofProblem = 'second-factor-needed' | 'code-wrong' | 'throttled';
export type CodeWay = 'text' | 'letter';

const MOST_LETTERS = 2;

/** A code is good only for the account that its text or letter names. */
export const codeFor = (draftId: number): CodeFor => ({ purpose: 'direct-deposit', subject: String(draftId) });

/** A text goes only to a number that the parent has verified, and a letter only to the state's address. */
export async function sendDepositCode(
  ctx: Context,
  actor: Actor,
  by: CodeWay,
  askedIn?: Language,
): Promise<'sent' | 'no-mobile' | 'no-address' | 'no-draft' | 'throttled'> {
  const personId = ownPersonId(actor);
  const draft = (await enrollmentsOf(ctx, personId)).find(({ state }) => state === 'draft');
  if (!draft) return 'no-draft';
  const person = must(await findPerson(ctx, personId), 'the person');
  const user = await findUser(ctx, { personId });
  if (by === 'text' && !user?.mobile) return 'no-mobile';
  if (by === 'letter' && !person.address.line1) return 'no-address';
  if (by === 'letter' && (await codesSent(ctx, draft.id)).filter((way) => way === by).length >= MOST_LETTERS)
    return 'sent';
  if (!(await ctx.throttle.allow('texts-to-person', `deposit ${personId}`))) return 'throttled';

  await inTransaction(ctx, async (tx) => {
    const code = await issueCode(tx, { ...codeFor(draft.id), form: by, data: by });
    const key = `deposit-code:${randomUUID()}`;
    const values = { lastFour: draft.lastFour, days: LETTER_CODE_DAYS };
    if (by === 'text') {
      const language = askedIn ?? user?.language ?? person.language;
      const text = wordsOf(depositNotices, language)('code.text', { ...values, code });
      await notify(tx, {
        key,
        to: { mobile: user?.mobile, language },
        topic: 'requested',
        compose: () => ({ subject: '', paragraphs: [], text }),
      });
      return;
    }
    await writeToParent(tx, person, {
      key,
      code,
      chosen: askedIn,
      compose(language) {
        const t = wordsOf(depositNotices, language);
        return {
          subject: t('code.subject'),
          paragraphs: [t('code.lead', values), t('code.how', values), t('code.notYou')],
        };
      },
    });
  });
  return 'sent';
}

/** How each code that is still good for a draft was sent. */
export async function codesSent(ctx: Context, draftId: number): Promise<CodeWay[]> {
  return (await liveCodes<CodeWay>(ctx, codeFor(draftId))).map(({ data }) => data);
}

/** Call it outside a transaction. */
export async function problemWithProof(
  ctx: Context,
  actor: Actor,
  draftId: number,
  proof: Proof,
): Promise<ProofProblem | null> {
  if ((proof.channel === 'agent') !== (actor.kind === 'staff'))
    throw new Denied('An agent, and only an agent, acts as one');
  if (proof.channel === 'agent') return null;
  const session = proof.channel === 'web' ? proof.session : null;
  if (session && ownPersonId(session.actor) !== ownPersonId(actor))
    throw new Denied("This is another person's session");
  if (session?.freshSecondFactor) return null;
  if (!proof.code) return 'second-factor-needed';

  const outcome =
    session && (await secondFactorEnrolled(ctx, session.userId))
      ? await passSecondFactor(ctx, session.id, proof.code)
      : (await checkCode(ctx, { ...codeFor(draftId), code: proof.code })).outcome;
  return outcome === 'right' ? null : outcome === 'throttled' ? 'throttled' : 'code-wrong';
}
