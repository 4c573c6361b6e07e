/** One-time codes and link tokens, for any purpose: issue one, check what comes back, and spend it with what it allows. */
import { randomBytes, randomInt } from 'node:crypto';
import { and, eq, gt, inArray, isNull, type SQL } from 'drizzle-orm';
import { oneTimeCodes as codes } from '@/db/schema';
import { HOUR_MS, later, MINUTE_MS } from '@/lib/base/clock';
import { normalized } from '@/lib/base/normalize';
import type { Context, Tx } from '../context';
import { hashOf, openJson, sealJson } from './sealed';
import { guarded, type Check, type Limit } from './throttle';

export const LETTER_CODE_LENGTH = 12;
export const LETTER_CODE_DAYS = 30;
export const TEXT_CODE_LENGTH = 6;

/** Codes are all digits, so that they can be keyed on a phone. */
const FORMS = {
  letter: { make: () => randomDigits(LETTER_CODE_LENGTH), lifeMs: LETTER_CODE_DAYS * 24 * HOUR_MS },
  text: { make: () => randomDigits(TEXT_CODE_LENGTH), lifeMs: 10 * MINUTE_MS },
  link: { make: () => randomBytes(24).toString('base64url'), lifeMs: 24 * HOUR_MS },
};

export interface CodeFor {
  /** Such as `activation`. A code is good only for the purpose that it was issued for. */
  purpose: string;
  /** Whom or what it is for, such as a participant number or a user's id. */
  subject: string;
}

export interface FoundCode<Data = null> extends CodeFor {
  id: number;
  data: Data;
}

export function randomDigits(length: number): string {
  return String(randomInt(10 ** length)).padStart(length, '0');
}

/** "4821 9301 1742" */
export function formatCode(code: string): string {
  return code.replace(/(\d{4})(?=\d{4})/g, '$1 ');
}

export function digitsOf(typed: string): string {
  return normalized(typed, 'NFKC').replace(/\D/g, '');
}

/** Gives the code, which is not stored. Earlier ones stay good, so that asking again cannot void one in the mail. */
export async function issueCode(
  tx: Tx,
  {
    purpose,
    subject,
    form,
    lifeMs,
    data = null,
  }: CodeFor & { form: keyof typeof FORMS; lifeMs?: number; data?: unknown },
): Promise<string> {
  const code = FORMS[form].make();
  const issuedAt = tx.clock.now();
  await tx.db.insert(codes).values({
    purpose,
    subject,
    hash: hashOf(tx, form === 'link' ? 'token' : 'code', purpose, code),
    data: sealJson(tx, data),
    issuedAt,
    expiresAt: later(issuedAt, lifeMs ?? FORMS[form].lifeMs),
  });
  return code;
}

/**
 * Checks a typed code against one subject's, or several's. Wrong tries are counted against `from` (a network address or
 * a calling number) and never void the code, so a stranger cannot spoil a letter by guessing. Without `from` they are
 * counted against the subject, as a text's short code needs. With `named`, the number that was typed to say whose code
 * it is, one person's slips do not stop the others at the same address. Call it outside a transaction.
 */
export function checkCode<Data = null>(
  ctx: Context,
  typed: { purpose: string; subject: string | string[]; code: string; from?: string; named?: string },
): Promise<Check<FoundCode<Data>>> {
  const subjects = [typed.subject].flat().filter((subject) => !subject.includes('\0'));
  const hash = hashOf(ctx, 'code', typed.purpose, digitsOf(typed.code));
  const key = `${typed.purpose} ${typed.from ?? subjects.join()}`;
  const limits: [Limit, string][] =
    typed.named === undefined
      ? [['code-tries', key]]
      : [
          ['code-tries', `${key} ${typed.named}`],
          ['code-tries-for-anyone', key],
        ];
  return guarded(ctx.throttle, limits, () =>
    findLive<Data>(ctx, and(eq(codes.hash, hash), inArray(codes.subject, subjects))),
  );
}

/** A token is too long to guess, so it needs no limit. Checking does not spend it: mail scanners open links. */
export function checkToken<Data = null>(ctx: Context, purpose: string, token: string): Promise<FoundCode<Data> | null> {
  return findLive(ctx, eq(codes.hash, hashOf(ctx, 'token', purpose, token)));
}

/** True for only one caller. The subject's other codes for the same purpose are spent with it. */
export async function spendCode(tx: Tx, { id, purpose, subject }: CodeFor & { id: number }): Promise<boolean> {
  const live = await tx.db
    .select({ id: codes.id })
    .from(codes)
    .where(liveOf(tx, { purpose, subject }))
    .orderBy(codes.id)
    .for('update');
  if (!live.some((code) => code.id === id)) return false;
  await revokeCodes(tx, { purpose, subject });
  return true;
}

export async function revokeCodes(tx: Tx, which: CodeFor): Promise<void> {
  await tx.db.update(codes).set({ spentAt: tx.clock.now() }).where(liveOf(tx, which));
}

/** Those that could still be used, oldest first. */
export async function liveCodes<Data = null>(ctx: Context, which: CodeFor): Promise<{ issuedAt: Date; data: Data }[]> {
  const found = await ctx.db.select().from(codes).where(liveOf(ctx, which)).orderBy(codes.id);
  return found.map(({ issuedAt, data }) => ({ issuedAt, data: openJson<Data>(ctx, data) }));
}

function isLive(ctx: Context): SQL | undefined {
  return and(isNull(codes.spentAt), gt(codes.expiresAt, ctx.clock.now()));
}

function liveOf(ctx: Context, { purpose, subject }: CodeFor): SQL | undefined {
  return and(eq(codes.purpose, purpose), eq(codes.subject, subject), isLive(ctx));
}

async function findLive<Data>(ctx: Context, which: SQL | undefined): Promise<FoundCode<Data> | null> {
  const [code] = await ctx.db
    .select()
    .from(codes)
    .where(and(which, isLive(ctx)));
  return code ? { id: code.id, purpose: code.purpose, subject: code.subject, data: openJson(ctx, code.data) } : null;
}
