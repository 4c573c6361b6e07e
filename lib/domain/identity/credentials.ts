/** Passwords. A wrong one and an unknown person get the same answer, in the same time. */
import { and, eq, isNotNull } from 'drizzle-orm';
import { staffMembers, users } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { auditSignIn } from '../audit/sign-ins';
import { inTransaction, type Context } from '../context';
import { deviceTokenFor, isKnownDevice } from './devices';
import { findPerson, nameOfPerson, replaceSignIn, storePin } from './parent-sign-ins';
import { isEmail, normalEmail, PIN_LENGTH, SHORTEST_PASSWORD } from './rules';
import { awaitingSecondFactor, startSession } from './sessions';
import { guarded, type Check, type Limit } from './throttle';
import { findUser } from './users';

export { PIN_LENGTH };

export interface TypedPassword {
  email: string;
  password: string;
  /** The network address that it came from. */
  address: string;
  /** From this browser's last sign-in or reset. It gets past the limits that someone else's guesses have used up. */
  deviceToken?: string;
}

/** Gives the user's id. */
export async function checkPassword(ctx: Context, typed: TypedPassword): Promise<Check<number>> {
  const { deviceToken = '' } = typed;
  const email = normalEmail(typed.email);
  const user = await findUser(ctx, { email });
  const account = `${email} ${user?.unlocks ?? 0}`;
  const limits: [Limit, string][] = isKnownDevice(ctx, user, deviceToken)
    ? [['sign-in-on-known-device', `${deviceToken} ${account}`]]
    : [
        ['sign-in-from-address', `${typed.address} ${account}`],
        ['sign-in-to-any-account', typed.address],
        ['sign-in', account],
      ];
  return guarded(ctx.throttle, limits, async () => {
    const isRight = (await ctx.keys.checkPassword(user?.passwordHash, typed.password)) && user;
    if (isRight && !(await isDisabled(ctx, user.id))) return user.id;
    await auditSignIn(ctx, user, 'failed-sign-in', isRight ? 'Disabled' : 'Wrong email or password');
    return null;
  });
}

async function isDisabled(ctx: Context, userId: number): Promise<boolean> {
  const disabled = and(eq(staffMembers.userId, userId), isNotNull(staffMembers.disabledAt));
  return (await ctx.db.$count(staffMembers, disabled)) > 0;
}

export interface SignIn {
  sessionId: string;
  /** Until `passSecondFactor` succeeds, `sessionId` is not a session. */
  needsSecondFactor: boolean;
  /** To keep in a long-lived cookie, and give back at the next sign-in. */
  deviceToken: string;
}

export async function signIn(ctx: Context, typed: TypedPassword & { userAgent: string }): Promise<Check<SignIn>> {
  const check = await checkPassword(ctx, typed);
  if (check.outcome !== 'right') return check;
  const user = must(await findUser(ctx, { userId: check.found }), 'the user');
  const sessionId = await startSession(ctx, user.id, typed.userAgent);
  const needsSecondFactor = (await awaitingSecondFactor(ctx, sessionId)) !== null;
  if (!needsSecondFactor) await auditSignIn(ctx, user, 'signed-in', 'Password');
  return { outcome: 'right', found: { sessionId, needsSecondFactor, deviceToken: deviceTokenFor(ctx, user) } };
}

export interface Credentials {
  personId: string;
  email: string;
  password: string;
  pin: string;
}

/** Gives a parent a web sign-in and a phone PIN, in place of any that they had. The caller vouches for the address. */
export async function setCredentials(ctx: Context, actor: Actor, credentials: Credentials): Promise<void> {
  permit(actor, 'create-sign-ins');
  const { personId, password, pin } = credentials;
  const email = normalEmail(credentials.email);
  if (!isEmail(email)) throw new Refused(`${email} is not an email address.`);
  if (password.length < SHORTEST_PASSWORD)
    throw new Refused(`A password needs ${SHORTEST_PASSWORD} characters or more.`);
  if (!/^\d+$/.test(pin) || pin.length !== PIN_LENGTH) throw new Refused(`A PIN is ${PIN_LENGTH} digits.`);
  const person = await findPerson(ctx, personId);
  if (!person) throw new Refused(`Participant ${personId} is not known.`);
  const holder = await findUser(ctx, { email });
  if (holder && holder.personId !== personId) throw new Refused(`${email} is another person's sign-in.`);

  const [passwordHash, pinHash] = await Promise.all([ctx.keys.hashPassword(password), ctx.keys.hashPassword(pin)]);
  await inTransaction(ctx, async (tx) => {
    const createdAt = tx.clock.now();
    const details = { email, passwordHash, emailVerifiedAt: createdAt };
    const before = await findUser(tx, { personId });
    if (before) await replaceSignIn(tx, before, details, 'replaced');
    else
      await tx.db
        .insert(users)
        .values({ ...details, personId, name: nameOfPerson(person), language: person.language, createdAt });
    await storePin(tx, personId, pinHash);
    await audit(tx, actor, { action: 'set-sign-in', personId });
  });
}
