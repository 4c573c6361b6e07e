/** Using the code from a letter: to set up an account, to recover one, or to choose a PIN by phone. */
import { randomUUID } from 'node:crypto';
import { eq, TransactionRollbackError } from 'drizzle-orm';
import { phonePins } from '@/db/schema';
import { HOUR_MS } from '@/lib/base/clock';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { writeToParent } from '../letters/to-parent';
import { forgetMethods, methodsOf } from '../payments/methods';
import { ACTIVATION, addressKey, isMoving, peopleNumbered, plainNumber } from './activation-letters';
import { checkCode, checkToken, issueCode, spendCode, type FoundCode } from './codes';
import { deviceTokenFor } from './devices';
import {
  findPerson,
  nameOfPerson,
  problemWithPassword,
  problemWithPin,
  replaceSignIn,
  storePin,
  type Person,
} from './parent-sign-ins';
import { isEmail, normalEmail, type PinProblem } from './rules';
import { describeChange, tellOfChange, type SecurityChange } from './security-notices';
import type { Check } from './throttle';
import { createUser, findUser, type User, type UserProblem } from './users';
import { sendVerification } from './verification';

const TICKET = 'activation-ticket';

export interface Activation {
  ticket: string;
  email: string;
  password: string;
  pin: string;
  language: Language;
}

type ChoiceProblem = UserProblem | PinProblem;
export type ActivationProblem = ChoiceProblem | 'expired';
type Activated = { userId: number; deviceToken: string } | { problem: ActivationProblem };

/**
 * Gives a ticket, good for an hour, that carries the right code through the remaining steps. The letter's code is not
 * spent until they are done. `from` is the network address or the calling number.
 */
export async function checkActivationCode(
  ctx: Context,
  typed: { number: string; code: string; from: string },
): Promise<Check<{ ticket: string; hasAccount: boolean }>> {
  const { number, code, from } = typed;
  const subject = await peopleNumbered(ctx, number);
  // Counted by what was typed and not by whom it names, or the limit would tell which numbers exist.
  const check = await checkCode<string>(ctx, { purpose: ACTIVATION, subject, code, from, named: plainNumber(number) });
  if (check.outcome !== 'right') return check;
  const letter = check.found;
  const person = must(await findPerson(ctx, letter.subject), "the code's person");
  if (letter.data !== addressKey(person) || (await isMoving(ctx, person))) return { outcome: 'wrong' };
  const ticket = await inTransaction(ctx, (tx) =>
    issueCode(tx, { purpose: TICKET, subject: person.id, form: 'link', lifeMs: HOUR_MS, data: letter }),
  );
  return {
    outcome: 'right',
    found: { ticket, hasAccount: (await findUser(ctx, { personId: person.id })) !== undefined },
  };
}

async function openTicket(ctx: Context, ticket: string): Promise<{ person: Person; letter: FoundCode<string> } | null> {
  const found = await checkToken<FoundCode<string>>(ctx, TICKET, ticket);
  return found && { person: must(await findPerson(ctx, found.subject), "the ticket's person"), letter: found.data };
}

/** Null once the ticket has expired. */
export async function readTicket(ctx: Context, ticket: string): Promise<{ hasAccount: boolean } | null> {
  const opened = await openTicket(ctx, ticket);
  return opened && { hasAccount: (await findUser(ctx, { personId: opened.person.id })) !== undefined };
}

async function hasPin(ctx: Context, personId: string): Promise<boolean> {
  return (await ctx.db.$count(phonePins, eq(phonePins.personId, personId))) > 0;
}

/** Whether going on with the ticket would remove saved cards or bank accounts, so that the person can be warned. */
export async function wouldForgetMethods(ctx: Context, ticket: string): Promise<boolean> {
  const id = (await openTicket(ctx, ticket))?.person.id;
  return id !== undefined && (await hasPin(ctx, id)) && (await methodsOf(ctx, id)).length > 0;
}

/** All that `activate` would refuse in these choices, so that a form can say it at once. */
export async function problemsWithChoices(ctx: Context, given: Activation): Promise<ChoiceProblem[]> {
  const opened = await openTicket(ctx, given.ticket);
  return opened ? problemsFor(ctx, opened.person, given) : [];
}

async function problemsFor(ctx: Context, person: Person, given: Activation): Promise<ChoiceProblem[]> {
  const who = { name: nameOfPerson(person), email: normalEmail(given.email), personId: person.id };
  const problems = [
    isEmail(who.email) ? null : ('email-invalid' as const),
    await problemWithPassword(ctx, who, given.password),
    problemWithPin(ctx, person, given.pin),
  ];
  return problems.filter((problem) => problem !== null);
}

/**
 * An account that the person already has is started afresh, and its old contact details are told. Whoever has the letter
 * may not be whose cards and bank accounts these are, so replacing a PIN removes them, here and by phone alike.
 */
export async function activate(ctx: Context, given: Activation): Promise<Activated> {
  const opened = await openTicket(ctx, given.ticket);
  if (!opened) return { problem: 'expired' };
  const { person, letter } = opened;
  const { password, pin, language } = given;
  const who = { name: nameOfPerson(person), email: normalEmail(given.email), personId: person.id };
  const [problem] = await problemsFor(ctx, person, given);
  if (problem) return { problem };
  const holder = await findUser(ctx, { email: who.email });
  if (holder && holder.personId !== person.id) return { problem: 'email-taken' };

  const pinHash = await ctx.keys.hashPassword(pin);
  try {
    return await inTransaction(ctx, async (tx): Promise<Activated> => {
      if (!(await spendCode(tx, letter))) return { problem: 'expired' };
      const before = await findUser(tx, { personId: person.id });
      if (before) await recover(tx, before, who.email, password);
      // Someone took the address a moment ago. The code must not be spent on that.
      else if ('problem' in (await createUser(tx, { ...who, password, language }))) tx.db.rollback();
      if (await hasPin(tx, person.id)) {
        await notePinByLetter(tx, person);
        await forgetMethods(tx, person.id);
        if (!before) await tellByLetter(tx, person, 'recovered');
      } else if (!before) await audit(tx, `parent:${person.id}`, { action: 'activated', personId: person.id });
      await storePin(tx, person.id, pinHash);
      const user = must(await findUser(tx, { personId: person.id }), 'the new user');
      return { userId: user.id, deviceToken: deviceTokenFor(tx, user) };
    });
  } catch (error) {
    // By its message, since the site and the database connection have a copy of Drizzle each.
    if ((error as Error).message === new TransactionRollbackError().message) return { problem: 'email-taken' };
    throw error;
  }
}

async function recover(tx: Tx, before: User, email: string, password: string): Promise<void> {
  const emailVerifiedAt = email === before.email ? before.emailVerifiedAt : null;
  await replaceSignIn(
    tx,
    before,
    { email, emailVerifiedAt, passwordHash: await tx.keys.hashPassword(password) },
    'recovered',
  );
  if (!emailVerifiedAt) await sendVerification(tx, before, email);
}

/** For someone with no internet. It spends the letter's code, and leaves any web sign-in as it is. */
export async function setPinWithTicket(
  ctx: Context,
  { ticket, pin }: { ticket: string; pin: string },
): Promise<{ personId: string } | { problem: PinProblem | 'expired' }> {
  const opened = await openTicket(ctx, ticket);
  if (!opened) return { problem: 'expired' };
  const { person, letter } = opened;
  const problem = problemWithPin(ctx, person, pin);
  if (problem) return { problem };
  const pinHash = await ctx.keys.hashPassword(pin);
  return inTransaction(ctx, async (tx) => {
    if (!(await spendCode(tx, letter))) return { problem: 'expired' };
    const replaces = await hasPin(tx, person.id);
    if (replaces) await forgetMethods(tx, person.id);
    await storePin(tx, person.id, pinHash);
    await notePinByLetter(tx, person);
    const change = replaces ? 'pin-recovered' : 'pin';
    const user = await findUser(tx, { personId: person.id });
    if (user) await tellOfChange(tx, user, change);
    if (!user?.emailVerifiedAt) await tellByLetter(tx, person, change);
    return { personId: person.id };
  });
}

/** For a while after this entry, a new direct deposit account needs a supervisor. */
function notePinByLetter(tx: Tx, { id }: Person): Promise<void> {
  return audit(tx, `parent:${id}`, { action: 'set-pin-by-letter', personId: id });
}

function tellByLetter(tx: Tx, person: Person, change: SecurityChange): Promise<void> {
  return writeToParent(tx, person, {
    key: `pin:${randomUUID()}`,
    compose(language) {
      const { subject, paragraphs } = describeChange(tx, change, language);
      return { subject, paragraphs };
    },
  });
}
