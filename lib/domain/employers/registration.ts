/**
 * Joining. A FEIN is no secret, so it proves nothing: the proof is a code mailed to the state's address for it, or the
 * staff's word. Whoever asks gets the same answer whether the FEIN is known, unknown or registered already.
 */
import { and, desc, eq, ne } from 'drizzle-orm';
import { lock } from '@/db/query';
import { employerMembers, employerRegistrations as registrations, employers, type Address } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { formatPhone } from '@/lib/base/identifiers';
import { pathIn } from '@/lib/base/language';
import { employerNotices } from '@/lib/messages/employer-notices';
import { wordsOf } from '@/lib/messages/words';
import { ownUserId, permit, Refused, type Actor } from '../access';
import { today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { checkCode, issueCode, LETTER_CODE_DAYS, spendCode } from '../identity/codes';
import { allowAll, type Limit } from '../identity/throttle';
import { findUser, ownUser, type User } from '../identity/users';
import { addressLines, sendLetter } from '../letters/letters';
import { notify } from '../notices/notify';
import { auditItem } from '../work/audit';
import { findWorkItem, mustBeOpen, openWorkItem, resolveSubject } from '../work/items';
import { staffWords } from '../work/words';
import { tpnsOf } from './accounts';
import { digitsFrom, nameFrom, oneLine } from './input';
import { DONE, type Declined, type Done, type Employer } from './membership';
import { EMPLOYER_PATHS } from './paths';
import { tellMembers } from './tell';

type Registration = typeof registrations.$inferSelect;

const PURPOSE = 'employer-registration';

export const REGISTRATION_FIELDS = ['fein', 'name', 'phone', 'line1', 'line2', 'city', 'state', 'zip'] as const;

/** Everyone gives the name, phone and address, though only the staff use them, so that the form tells nothing. */
export type RegistrationForm = Record<(typeof REGISTRATION_FIELDS)[number], string>;

function readForm(form: RegistrationForm) {
  const zip = digitsFrom(form.zip, 5) ?? digitsFrom(form.zip, 9);
  const state = oneLine(form.state).toUpperCase();
  const line2 = oneLine(form.line2);
  const read = {
    fein: digitsFrom(form.fein, 9),
    name: nameFrom(form.name),
    phone: digitsFrom(form.phone.replace(/^\s*\+?1/, ''), 10),
    line1: nameFrom(form.line1),
    line2: line2.length <= 60 ? line2 : null,
    city: nameFrom(form.city),
    state: /^[A-Z]{2}$/.test(state) ? state : null,
    zip,
  };
  const faults = (Object.keys(read) as (keyof RegistrationForm)[]).filter((field) => read[field] === null);
  return faults.length > 0 ? { faults } : (read as RegistrationForm);
}

async function employerWith(ctx: Context, fein: string): Promise<Employer | undefined> {
  return (await ctx.db.select().from(employers).where(eq(employers.fein, fein)))[0];
}

const itemFor = (registration: Registration) =>
  ({ kind: 'new-employer', subject: `registration:${registration.id}` }) as const;

/** `from` is the network address. Asking again sends a new letter, and leaves the earlier one good. */
export async function requestRegistration(
  ctx: Context,
  actor: Actor,
  form: RegistrationForm,
  from: string,
): Promise<Done | { faults: (keyof RegistrationForm)[] } | Declined<'throttled'>> {
  const userId = ownUserId(actor);
  const read = readForm(form);
  if ('faults' in read) return read;
  const { fein, name: employerName, phone, ...address } = read;
  const limits = [`user ${userId}`, `address ${from}`, `fein ${fein}`].map((key): [Limit, string] => [PURPOSE, key]);
  if (!(await allowAll(ctx.throttle, limits))) return { problem: 'throttled' };

  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, `fein:${fein}`);
    const user = await ownUser(tx, actor);
    const employer = await employerWith(tx, fein);
    const [known] = await tpnsOf(tx, { fein });
    const route = employer ? 'administrator' : known ? 'letter' : 'staff';
    const values = { userId, fein, employerName, phone, address, route, requestedAt: tx.clock.now() } as const;
    const [saved] = await tx.db
      .insert(registrations)
      .values(values)
      .onConflictDoUpdate({
        target: [registrations.userId, registrations.fein],
        targetWhere: eq(registrations.status, 'open').inlineParams(),
        set: values,
      })
      .returning();
    const registration = must(saved, 'the registration');
    // Staff must decide on what was last said.
    await resolveSubject(tx, actor, itemFor(registration), 'The user asked again.');

    if (employer) {
      const news = { key: `${userId}:${today(tx)}`, values: { name: user.name, email: user.email } };
      await tellMembers(tx, employer, { kind: 'askedToJoin', to: 'manage', ...news });
    } else if (known) await mailCode(tx, registration, user, known);
    else {
      const summary =
        `${user.name} (${user.email}${user.emailVerifiedAt ? '' : ', which is NOT verified'}, ${formatPhone(phone)}) asks to register FEIN ${fein}, which the state does not ` +
        `know, as ${addressLines({ name: employerName, address }).join(', ')}. They will see any roster that the state ` +
        'later sends for it. Check who they are, then approve or decline.';
      await openWorkItem(tx, { ...itemFor(registration), summary });
    }
  });
  return DONE;
}

/** The code works only for the user who asked, whom the letter names so that the employer can tell a stranger. */
async function mailCode(
  tx: Tx,
  { id }: Registration,
  user: User,
  to: { name: string; address: Address },
): Promise<void> {
  const t = wordsOf(employerNotices, user.language);
  const url = tx.settings.url + pathIn(user.language, EMPLOYER_PATHS.register);
  await sendLetter(tx, {
    key: `employer-registration:${id}:${tx.clock.now().toISOString()}`,
    to: { name: to.name, address: to.address },
    language: user.language,
    subject: t('letter.subject'),
    paragraphs: [
      t('letter.asked', { name: user.name, email: user.email, employer: to.name }),
      t('letter.use', { url, days: String(LETTER_CODE_DAYS) }),
      t('letter.stranger'),
    ],
    code: await issueCode(tx, { purpose: PURPOSE, subject: String(id), form: 'letter' }),
  });
}

export type ShownRegistration = Pick<Registration, 'fein' | 'employerName' | 'requestedAt'> & { declined: boolean };

function unaccepted(ctx: Context, userId: number): Promise<Registration[]> {
  return ctx.db
    .select()
    .from(registrations)
    .where(and(eq(registrations.userId, userId), ne(registrations.status, 'accepted')))
    .orderBy(desc(registrations.id));
}

/** Only what the user typed, and whether the staff have declined it. */
export async function registrationsOf(ctx: Context, actor: Actor): Promise<ShownRegistration[]> {
  return (await unaccepted(ctx, ownUserId(actor))).map(({ fein, employerName, requestedAt, status }) => ({
    fein,
    employerName,
    requestedAt,
    declined: status === 'declined',
  }));
}

/** `already-registered` is told only to someone who holds a letter: they are to ask its administrator. */
export async function completeRegistration(
  ctx: Context,
  actor: Actor,
  code: string,
): Promise<{ employerId: number } | Declined<'wrong' | 'throttled' | 'already-registered'>> {
  const userId = ownUserId(actor);
  const open = (await unaccepted(ctx, userId)).filter(({ status }) => status === 'open');
  const subject = open.map(({ id }) => String(id));
  const check = await checkCode(ctx, { purpose: PURPOSE, subject, code, from: `user ${userId}` });
  if (check.outcome !== 'right') return { problem: check.outcome };
  const registration = must(open[subject.indexOf(check.found.subject)], 'the registration');

  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `fein:${registration.fein}`);
    if (!(await spendCode(tx, check.found))) return { problem: 'wrong' };
    const [known] = await tpnsOf(tx, registration);
    const employer = await enrollEmployer(tx, {
      ...registration,
      employerName: known?.name ?? registration.employerName,
    });
    return employer ? { employerId: employer.id } : { problem: 'already-registered' };
  });
}

/** Makes the user the first administrator. Null if the FEIN has one. The caller must have its proof. */
export async function enrollEmployer(
  tx: Tx,
  { userId, fein, employerName: name }: Pick<Registration, 'userId' | 'fein' | 'employerName'>,
): Promise<Employer | null> {
  const [employer] = await tx.db
    .insert(employers)
    .values({ fein, name, createdAt: tx.clock.now() })
    .onConflictDoNothing()
    .returning();
  if (employer) await addMember(tx, employer, userId, 'administrator');
  return employer ?? null;
}

/** Someone who works there already keeps their role. */
export async function addMember(
  tx: Tx,
  employer: Employer,
  userId: number,
  role: (typeof employerMembers.$inferSelect)['role'],
): Promise<void> {
  await tx.db
    .insert(employerMembers)
    .values({ employerId: employer.id, userId, role, joinedAt: tx.clock.now() })
    .onConflictDoNothing();
  await tx.db
    .update(registrations)
    .set({ status: 'accepted' })
    .where(and(eq(registrations.userId, userId), eq(registrations.fein, employer.fein)));
}

/** The staff's answer to a `new-employer` work item. The reason for declining is for the record, and is not sent. */
export async function decideRegistration(
  ctx: Context,
  actor: Actor,
  itemId: number,
  decision: { approve: true } | { approve: false; reason: string },
): Promise<void> {
  permit(actor, 'resolve-work');
  const item = await findWorkItem(ctx, itemId);
  if (item.kind !== 'new-employer') throw new Refused(`Work item ${itemId} is not about a new employer.`);
  const theirs = eq(registrations.id, Number(item.subject.split(':')[1]));
  const load = async (from: Context) =>
    must((await from.db.select().from(registrations).where(theirs))[0], 'the request');

  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, `fein:${(await load(tx)).fein}`);
    mustBeOpen(await findWorkItem(tx, itemId));
    const registration = await load(tx);
    const { fein, userId, employerName } = registration;
    const key = `registration:${registration.id}`;
    await resolveSubject(
      tx,
      actor,
      item,
      decision.approve ? 'Approved.' : `Declined: ${staffWords(decision.reason, 'Say why it is declined.')}`,
    );
    await auditItem(tx, actor, decision.approve ? 'approved-employer' : 'declined-employer', item);

    if (decision.approve) {
      const employer = await enrollEmployer(tx, registration);
      if (!employer) throw new Refused(`FEIN ${fein} has been registered since. Decline this request.`);
      return tellMembers(tx, employer, { kind: 'approved', key });
    }
    await tx.db.update(registrations).set({ status: 'declined' }).where(theirs);
    const t = wordsOf(employerNotices, must(await findUser(tx, { userId }), 'the user').language);
    const notice = { subject: t('declined.subject', { employer: employerName }), paragraphs: [t('declined.body')] };
    await notify(tx, { key, to: { userId }, topic: 'requested', compose: () => notice });
  });
}
