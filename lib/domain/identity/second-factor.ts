/** An authenticator app, with recovery codes for when it is lost. Its codes run on real time, as the phone's clock does. */
import { and, eq, isNotNull, isNull, lt, sql, type SQL } from 'drizzle-orm';
import { Secret, TOTP } from 'otpauth';
import { recoveryCodes, secondFactors, sessions } from '@/db/schema';
import { systemClock } from '@/lib/base/clock';
import { Denied, permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { auditSignIn } from '../audit/sign-ins';
import { inTransaction, type Context, type Tx } from '../context';
import { letterheadOf } from '../notices/letterhead';
import { digitsOf, formatCode, randomDigits } from './codes';
import { proveOwner, type OwnerProblem } from './owner';
import { hashOf, openJson, sealJson } from './sealed';
import { tellOfChange } from './security-notices';
import { awaitingSecondFactor, endSessionsOfUser, noteSecondFactor, peekSession, type Session } from './sessions';
import { guarded, type Check } from './throttle';
import { findUser, isStaff, ownUser, secondFactorEnrolled, type User } from './users';

const RECOVERY_CODES = { count: 10, length: 12 };

export interface Enrollment {
  /** The key in groups of four, for typing by hand. */
  key: string;
  /** The otpauth: link, which opens the app on the same phone. */
  uri: string;
  qrSvg: string;
}

/** Asked again, it gives the same key, so a page can be reloaded. Null if there is already a second factor. */
export async function beginSecondFactor(ctx: Context, session: Session): Promise<Enrollment | null> {
  const user = await ownUser(ctx, session.actor);
  // A key that another session has seen is never used: someone else may have scanned it.
  const [factor] = await ctx.db
    .insert(secondFactors)
    .values({ userId: user.id, secret: sealJson(ctx, newSecret()), begunIn: session.id })
    .onConflictDoUpdate({
      target: secondFactors.userId,
      set: {
        secret: sql`case when ${secondFactors.begunIn} = excluded.begun_in then ${secondFactors.secret} else excluded.secret end`,
        begunIn: session.id,
      },
      setWhere: isNull(secondFactors.enrolledAt),
    })
    .returning();
  return factor ? enrollmentOf(ctx, user, openJson<string>(ctx, factor.secret)) : null;
}

export function newSecret(): string {
  return new Secret({ size: 20 }).base32;
}

export async function enrollmentOf(ctx: Context, user: User, secret: string): Promise<Enrollment> {
  const uri = new TOTP({ issuer: letterheadOf(ctx, user.language).sender, label: user.email, secret }).toString();
  return { key: secret.replace(/.{4}(?!$)/g, '$& '), uri, qrSvg: await ctx.documents.qrCode(uri) };
}

/** Turns it on, signs out other devices, and gives the recovery codes, which cannot be shown again. */
export async function confirmSecondFactor(
  ctx: Context,
  session: Session,
  { password, code }: { password: string; code: string },
): Promise<{ recoveryCodes: string[] } | { problem: OwnerProblem | 'code-wrong' }> {
  const user = await proveOwner(ctx, session, password);
  if ('problem' in user) return user;
  return inTransaction(ctx, async (tx) => {
    const begunHere = and(isNull(secondFactors.enrolledAt), eq(secondFactors.begunIn, session.id));
    if (!(await spendAppCode(tx, user.id, digitsOf(code), begunHere))) return { problem: 'code-wrong' };
    await tx.db.update(secondFactors).set({ enrolledAt: tx.clock.now() }).where(eq(secondFactors.userId, user.id));
    await noteSecondFactor(tx, session.id);
    await endSessionsOfUser(tx, user.id, session.id);
    await tellOfChange(tx, user, 'second-factor-on');
    return { recoveryCodes: await makeRecoveryCodes(tx, user.id) };
  });
}

/** Takes the app's code or a recovery code. It completes a sign-in that waits for one, or makes a session's fresh. */
export async function passSecondFactor(
  ctx: Context,
  sessionId: string,
  code: string,
): Promise<Check<true>['outcome'] | 'expired'> {
  const signingIn = await awaitingSecondFactor(ctx, sessionId);
  const userId = signingIn ?? (await peekSession(ctx, sessionId))?.userId;
  if (userId === undefined) return 'expired';
  const user = await ownUser(ctx, { kind: 'user', userId });
  const digits = digitsOf(code);
  // Counted by password, so that changing it both shuts out whoever knew it and lifts the limit that they used up.
  const key = `${userId} ${user.passwordHash} ${user.unlocks}`;
  const { outcome } = await guarded(
    ctx.throttle,
    [
      ['second-factor', key],
      ['second-factor-daily', key],
      ['second-factor-weekly', String(userId)],
    ],
    () =>
      inTransaction(ctx, async (tx) => {
        const isRecovery = digits.length === RECOVERY_CODES.length;
        const right = isRecovery
          ? await spendRecoveryCode(tx, userId, digits)
          : await spendAppCode(tx, userId, digits, isNotNull(secondFactors.enrolledAt));
        if (!right) return null;
        await noteSecondFactor(tx, sessionId);
        if (signingIn) await auditSignIn(tx, user, 'signed-in', `Password and ${isRecovery ? 'recovery' : 'app'} code`);
        if (isRecovery) await tellOfChange(tx, user, 'recovery-code-used');
        return true;
      }),
  );
  if (outcome === 'wrong')
    await auditSignIn(ctx, user, signingIn ? 'failed-sign-in' : 'failed-proof', 'Wrong second factor');
  return outcome;
}

/** The old ones stop working. */
export async function renewRecoveryCodes(
  ctx: Context,
  session: Session,
  password: string,
): Promise<{ recoveryCodes: string[] } | { problem: OwnerProblem }> {
  if (!session.freshSecondFactor || !(await secondFactorEnrolled(ctx, session.userId)))
    return { problem: 'second-factor-needed' };
  const user = await proveOwner(ctx, session, password);
  if ('problem' in user) return user;
  return inTransaction(ctx, async (tx) => {
    await tellOfChange(tx, user, 'recovery-codes');
    return { recoveryCodes: await makeRecoveryCodes(tx, user.id) };
  });
}

export async function removeSecondFactor(
  ctx: Context,
  session: Session,
  password: string,
): Promise<{ done: true } | { problem: OwnerProblem }> {
  if (session.actor.kind === 'staff') throw new Denied('Staff must have a second factor');
  const user = await proveOwner(ctx, session, password);
  if ('problem' in user) return user;
  await inTransaction(ctx, (tx) => deleteSecondFactor(tx, user));
  return { done: true };
}

/** For an employer's user who has lost the app and the recovery codes, and has no letter to get back in with. */
export async function removeLostSecondFactor(ctx: Context, actor: Actor, email: string): Promise<void> {
  permit(actor, 'create-sign-ins');
  const user = await findUser(ctx, { email });
  if (!user) throw new Refused(`Nobody signs in as ${email}.`);
  if (user.personId) throw new Refused(`${email} is a parent. Run "opensdu parent letter ${user.personId}".`);
  if (await isStaff(ctx, user.id)) throw new Refused(`${email} is a member of staff. Use "opensdu staff reset".`);
  if (!(await secondFactorEnrolled(ctx, user.id))) throw new Refused(`${email} has no authenticator app.`);
  await inTransaction(ctx, async (tx) => {
    await deleteSecondFactor(tx, user);
    await endSessionsOfUser(tx, user.id);
    await audit(tx, actor, { action: 'removed-authenticator', detail: `user:${user.id}` });
  });
}

async function deleteSecondFactor(tx: Tx, user: User): Promise<void> {
  const [removed] = await tx.db.delete(secondFactors).where(eq(secondFactors.userId, user.id)).returning();
  await tx.db.update(sessions).set({ secondFactorAt: null }).where(eq(sessions.userId, user.id));
  if (removed?.enrolledAt) await tellOfChange(tx, user, 'second-factor-off');
}

/** The half-minute to which a right code belongs. It allows for a clock that is one of them out. */
export function stepOfCode(secret: string, code: string): number | null {
  const totp = new TOTP({ secret });
  const timestamp = systemClock.now().getTime();
  const drift = totp.validate({ token: digitsOf(code), timestamp, window: 1 });
  return drift === null ? null : totp.counter({ timestamp }) + drift;
}

/** Of two requests with one code, only one moves `lastStep`. */
async function spendAppCode(tx: Tx, userId: number, token: string, state: SQL | undefined): Promise<boolean> {
  const theirs = and(eq(secondFactors.userId, userId), state);
  const [factor] = await tx.db.select().from(secondFactors).where(theirs);
  if (!factor) return false;
  const lastStep = stepOfCode(openJson<string>(tx, factor.secret), token);
  if (lastStep === null) return false;
  const moved = await tx.db
    .update(secondFactors)
    .set({ lastStep })
    .where(and(theirs, lt(secondFactors.lastStep, lastStep)))
    .returning();
  return moved.length > 0;
}

async function spendRecoveryCode(tx: Tx, userId: number, code: string): Promise<boolean> {
  const match = and(eq(recoveryCodes.userId, userId), eq(recoveryCodes.hash, hashOf(tx, 'recovery', userId, code)));
  return (await tx.db.delete(recoveryCodes).where(match).returning()).length > 0;
}

async function makeRecoveryCodes(tx: Tx, userId: number): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODES.count }, () => randomDigits(RECOVERY_CODES.length));
  await tx.db.delete(recoveryCodes).where(eq(recoveryCodes.userId, userId));
  await tx.db
    .insert(recoveryCodes)
    .values(codes.map((code) => ({ userId, hash: hashOf(tx, 'recovery', userId, code) })));
  return codes.map(formatCode);
}
