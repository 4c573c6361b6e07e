/** Everyone who can sign in: a parent, or someone with no person in the state's records, such as an employer's user. */
import { and, eq, isNotNull } from 'drizzle-orm';
import { secondFactors, staffMembers, users } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { ownUserId, type Actor } from '../access';
import type { Context, Tx } from '../context';
import { isEmail, normalEmail, passwordProblem, type PasswordProblem } from './rules';
import { sendVerification } from './verification';

export type User = typeof users.$inferSelect;
export type UserProblem = PasswordProblem | 'email-invalid' | 'email-taken' | 'name-missing';

export interface NewUser {
  email: string;
  password: string;
  name: string;
  language: Language;
  personId?: string;
  /** They came by a link that was sent to this address. Otherwise one is sent now, and notices wait for it. */
  emailVerified?: boolean;
}

const LONGEST_NAME = 100;

/** `email-taken` tells who has an account, so ask for proof of something, or limit the tries, before calling this. */
export async function createUser(tx: Tx, given: NewUser): Promise<{ userId: number } | { problem: UserProblem }> {
  const { language, personId, password } = given;
  const email = normalEmail(given.email);
  const name = given.name
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, LONGEST_NAME);
  if (!name) return { problem: 'name-missing' };
  if (!isEmail(email)) return { problem: 'email-invalid' };
  const problem = await passwordProblem(password, [name, email, tx.policy.name]);
  if (problem) return { problem };

  const createdAt = tx.clock.now();
  const emailVerifiedAt = given.emailVerified ? createdAt : null;
  const passwordHash = await tx.keys.hashPassword(password);
  const [user] = await tx.db
    .insert(users)
    .values({ email, emailVerifiedAt, passwordHash, name, language, personId, createdAt })
    .onConflictDoNothing({ target: users.email })
    .returning();
  if (!user) return { problem: 'email-taken' };
  if (!emailVerifiedAt) await sendVerification(tx, user, email);
  return { userId: user.id };
}

export async function secondFactorEnrolled(ctx: Context, userId: number): Promise<boolean> {
  return (
    (await ctx.db.$count(secondFactors, and(eq(secondFactors.userId, userId), isNotNull(secondFactors.enrolledAt)))) > 0
  );
}

export async function isStaff(ctx: Context, userId: number): Promise<boolean> {
  return (await ctx.db.$count(staffMembers, eq(staffMembers.userId, userId))) > 0;
}

export async function findUser(
  ctx: Context,
  by: { userId: number } | { personId: string } | { email: string },
): Promise<User | undefined> {
  const [user] = await ctx.db
    .select()
    .from(users)
    .where(
      'userId' in by
        ? eq(users.id, by.userId)
        : 'personId' in by
          ? eq(users.personId, by.personId)
          : eq(users.email, normalEmail(by.email)),
    );
  return user;
}

/** The actor's own sign-in, whether they are acting as a parent, as a user or for an employer. */
export async function ownUser(ctx: Context, actor: Actor): Promise<User> {
  const by = actor.kind === 'parent' ? { personId: actor.personId } : { userId: ownUserId(actor) };
  return must(await findUser(ctx, by), 'the signed-in user');
}
