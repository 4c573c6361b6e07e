/** Asking for an activation code. A former partner knows every fact asked for, so it goes only to the state's address. */
import { randomUUID } from 'node:crypto';
import { and, eq, sql } from 'drizzle-orm';
import { lock, rows } from '@/db/query';
import { addressChanges, employerMembers } from '@/db/schema';
import { HOUR_MS, later } from '@/lib/base/clock';
import { addDays, parseDay } from '@/lib/base/day';
import { formatPhone, lastFour } from '@/lib/base/identifiers';
import { pathIn, type Language } from '@/lib/base/language';
import { normalized } from '@/lib/base/normalize';
import { formatDay } from '@/lib/messages/dates';
import { security } from '@/lib/messages/security';
import { wordsOf } from '@/lib/messages/words';
import { permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { today } from '../business-days';
import { isKeyed } from '../calls/keypad';
import { inTransaction, type Context, type Tx } from '../context';
import { writeToParent } from '../letters/to-parent';
import { WAITING } from '../requests/address-change';
import { digitsOf, issueCode, LETTER_CODE_DAYS, liveCodes } from './codes';
import { findPerson, ssnOf, type Person } from './parent-sign-ins';
import { answerRequest, putAside } from './requests';
import { tellOfChange } from './security-notices';
import { findUser } from './users';
import { PAGES } from './verification';

export const ACTIVATION = 'activation';

export const DAYS_BETWEEN_LETTERS = 7;
const MOST_LIVE_LETTERS = 2;

export interface ActivationClaim {
  /** A participant number or a case number. */
  number: string;
  /** YYYY-MM-DD. */
  birthDate: string;
  /** Empty for someone who has no SSN. */
  ssnLastFour: string;
  /** Of the page or the call. The letter is in this as well as the state's language for the person. */
  language?: Language;
}

type ClaimProblem = 'number-invalid' | 'birth-date-invalid' | 'ssn-invalid';

/** In the order in which the facts are asked for. */
export function problemsWithClaim({ number, birthDate, ssnLastFour }: ActivationClaim): ClaimProblem[] {
  const problems: ClaimProblem[] = [];
  if (!plainNumber(number)) problems.push('number-invalid');
  if (!parseDay(birthDate)) problems.push('birth-date-invalid');
  if (ssnLastFour.trim() && digitsOf(ssnLastFour).length !== 4) problems.push('ssn-invalid');
  return problems;
}

/** `accepted` says nothing of whether there is such a person, or whether a letter will go. */
export async function requestActivation(
  ctx: Context,
  typed: ActivationClaim & { address: string },
): Promise<'accepted' | 'throttled' | ClaimProblem> {
  const [problem] = problemsWithClaim(typed);
  if (problem) return problem;
  const claim = {
    number: plainNumber(typed.number),
    birthDate: typed.birthDate,
    ssnLastFour: digitsOf(typed.ssnLastFour),
    language: typed.language,
  };
  if (!(await ctx.throttle.allow('activation-from-address', typed.address))) return 'throttled';
  await putAside(ctx, 'answer-activation-request', claim);
  return 'accepted';
}

export function plainNumber(typed: string): string {
  return normalized(typed, 'NFKC')
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '')
    .slice(0, 30);
}

/** The participant with this number, or the parents on this case. It may have been keyed on a phone. */
export async function peopleNumbered(ctx: Context, typed: string): Promise<string[]> {
  const number = plainNumber(typed);
  const found = await rows<{ id: string }>(
    ctx.db,
    sql`
      select id from people where ${isKeyed(sql`id`, number)}
      union select unnest(array[payer_id, payee_id]) from orders where ${isKeyed(sql`case_number`, number)}
      order by 1`,
  );
  return found.map((row) => row.id);
}

export function answerActivationRequest(ctx: Context, id: number): Promise<void> {
  return answerRequest<ActivationClaim>(ctx, id, async (tx, claim) => {
    for (const personId of await peopleNumbered(tx, claim.number)) {
      const person = await findPerson(tx, personId);
      if (person && fits(tx, person, claim))
        await mailActivationCode(tx, person, { vouched: false, language: claim.language });
    }
  });
}

/** Says whether a letter went. `vouched` is when the person is known to be the one asking. */
export async function mailActivationCode(
  tx: Tx,
  person: Person,
  { vouched, language }: { vouched: boolean; language?: Language },
): Promise<boolean> {
  if (await isMoving(tx, person)) return false;
  if (!vouched && ((await actsForEmployer(tx, person)) || !(await mayHaveAnother(tx, person)))) return false;
  return mailCode(tx, person, language);
}

/** Someone who has told us of a move may have left a former partner at the address that the state still holds. */
export async function isMoving(ctx: Context, person: Person): Promise<boolean> {
  return (await ctx.db.$count(addressChanges, and(eq(addressChanges.personId, person.id), WAITING))) > 0;
}

/** A letter to someone's home must not open their employer's payroll. Staff can still send one. */
async function actsForEmployer(ctx: Context, person: Person): Promise<boolean> {
  const user = await findUser(ctx, { personId: person.id });
  return user !== undefined && (await ctx.db.$count(employerMembers, eq(employerMembers.userId, user.id))) > 0;
}

/** Every fact that the state holds must match, and it must hold one. */
function fits(ctx: Context, person: Person, claim: ActivationClaim): boolean {
  const ssn = ssnOf(ctx, person);
  const held = [person.birthDate && person.birthDate === claim.birthDate, ssn && lastFour(ssn) === claim.ssnLastFour];
  return held.includes(true) && !held.includes(false);
}

/** Whenever this refuses, a code that still works has been sent to the address that the state now holds. */
async function mayHaveAnother(tx: Tx, person: Person): Promise<boolean> {
  await lock(tx.db, `activation:${person.id}`);
  const live = await liveCodes<string>(tx, { purpose: ACTIVATION, subject: person.id });
  const sent = live.filter((code) => code.data === addressKey(person));
  const since = later(tx.clock.now(), -DAYS_BETWEEN_LETTERS * 24 * HOUR_MS);
  return sent.length < MOST_LIVE_LETTERS && sent.every((code) => code.issuedAt <= since);
}

/** Kept with each code, which stops working if the person moves: whoever stayed behind may get the letter. */
export function addressKey({ address }: Person): string {
  return [address.line1, address.line2, address.zip.slice(0, 5)].join('|').toUpperCase();
}

/** For staff, whatever has been sent before. */
export async function sendActivationLetter(ctx: Context, actor: Actor, personId: string): Promise<void> {
  permit(actor, 'create-sign-ins');
  const person = await findPerson(ctx, personId);
  if (!person) throw new Refused(`Participant ${personId} is not known.`);
  await inTransaction(ctx, async (tx) => {
    if (!(await mailCode(tx, person)))
      throw new Refused(`The state has no address for participant ${personId}. Ask it to add one.`);
    await audit(tx, actor, { action: 'sent-activation-letter', personId });
  });
}

/** The letter leaves out the participant number, so that it is not enough by itself. */
async function mailCode(tx: Tx, person: Person, chosen?: Language): Promise<boolean> {
  if (!person.address.line1) return false;
  const lastWholeDay = addDays(today(tx), LETTER_CODE_DAYS - 1);
  await writeToParent(tx, person, {
    key: `activation:${randomUUID()}`,
    chosen,
    code: await issueCode(tx, { purpose: ACTIVATION, subject: person.id, form: 'letter', data: addressKey(person) }),
    compose(language) {
      const t = wordsOf(security, language);
      const paragraphs = [
        t('letter.lead', { date: formatDay(lastWholeDay, language, 'long') }),
        t('letter.online', { url: tx.settings.url + pathIn(language, PAGES.activate) }),
        t('letter.byPhone', { phone: formatPhone(tx.policy.contact.phone) }),
        t('letter.secret'),
        t('letter.notYou'),
      ];
      return { subject: t('letter.subject'), paragraphs };
    },
  });
  const user = await findUser(tx, { personId: person.id });
  if (user) await tellOfChange(tx, user, 'letter-sent');
  return true;
}
