/** What a parent is told of their direct deposit: by email and text, or by letter if they have no email. */
import { randomUUID } from 'node:crypto';
import { sql } from 'drizzle-orm';
import { instant, rows } from '@/db/query';
import { HOUR_MS } from '@/lib/base/clock';
import { must } from '@/lib/base/failure';
import { formatPhone } from '@/lib/base/identifiers';
import { pathIn, type Language } from '@/lib/base/language';
import { formatDollars, type Cents } from '@/lib/base/money';
import { formatMoment } from '@/lib/messages/dates';
import { depositNotices } from '@/lib/messages/deposit-notices';
import { receiving } from '@/lib/messages/receiving';
import { wordsOf } from '@/lib/messages/words';
import type { Tx } from '../context';
import { RETURNED_WAIT } from '../disbursements/routes';
import { formatCode, issueCode } from '../identity/codes';
import { findPerson } from '../identity/parent-sign-ins';
import { findUser, type User } from '../identity/users';
import type { LetterWords } from '../letters/letters';
import { writeToParent } from '../letters/to-parent';
import { linkTo } from '../notices/letterhead';
import { linkedNotice, notify, type Contact, type Notice } from '../notices/notify';
import { recentSince } from './risks';
import { FREEZE_DAYS, whyEnded, type Enrollment } from './status';

/** The code alone says whose change it is, so all share one subject. */
export const FREEZE = { purpose: 'freeze-deposit', subject: 'anyone' };
const FREEZE_PAGE = '/not-me';
const DEPOSIT_PAGE = '/account/direct-deposit';

export interface FreezeTarget {
  personId: string;
  id: number;
}

interface Telling {
  key: string;
  personId: string;
  compose(language: Language): Notice;
  /** A letter's code and words, if they differ from the email's. */
  letter?: { code: string; words(language: Language): Omit<LetterWords, 'subject'> };
  /** Also to the contact details that were lately replaced, and if there are any, by letter too. */
  widely?: boolean;
  /** By letter, whatever else reaches them. */
  byLetter?: boolean;
}

async function tell(tx: Tx, { key, personId, compose, letter, widely, byLetter }: Telling): Promise<void> {
  const user = await findUser(tx, { personId });
  const person = must(await findPerson(tx, personId), 'the payee');
  await notify(tx, { key, to: { personId }, topic: 'security', compose });
  const former = user && widely ? await formerContacts(tx, user) : [];
  for (const [index, contact] of former.entries()) {
    await notify(tx, {
      key: `${key}:${index}`,
      to: { ...contact, language: person.language },
      topic: 'security',
      compose,
    });
  }
  const justChanged = widely && user?.contactChangedAt && user.contactChangedAt >= recentSince(tx);
  if (!person.address.line1 || (user?.emailVerifiedAt && !justChanged && !byLetter)) return;
  const asLetter = (language: Language): LetterWords => {
    const { subject, paragraphs } = compose(language);
    return { subject, paragraphs, ...letter?.words(language) };
  };
  await writeToParent(tx, person, { key, code: letter?.code, compose: asLetter });
}

/** Every change of an email address or a number was announced to the old one, and those notices keep their addresses. */
async function formerContacts(tx: Tx, { id, email, mobile }: User): Promise<Contact[]> {
  const told = await rows<{ channel: 'email' | 'text'; address: string }>(
    tx.db,
    sql`
      select distinct s.channel, s.address from notifications n join notification_sends s on s.notification_id = n.id
      where n.user_id = ${id} and n.key like 'security:%' and n.created_at >= ${instant(recentSince(tx))}
        and s.address not in (${email}, ${mobile ?? ''}) order by 1, 2`,
  );
  return told.map(({ channel, address }) => (channel === 'email' ? { email: address } : { mobile: address }));
}

function issueFreezeCode(tx: Tx, data: FreezeTarget, form: 'link' | 'letter'): Promise<string> {
  return issueCode(tx, { ...FREEZE, lifeMs: FREEZE_DAYS * 24 * HOUR_MS, data, form });
}

/** Says what happened, and then how to freeze it with the code. */
function freezingLetter(tx: Tx, code: string, news: (language: Language) => string[]): Telling['letter'] {
  return {
    code,
    words(language) {
      const t = wordsOf(depositNotices, language);
      const how = t('asked.byLetter', {
        phone: formatPhone(tx.policy.contact.phone),
        url: tx.settings.url + pathIn(language, FREEZE_PAGE),
      });
      return { paragraphs: news(language).toSpliced(1, 0, how), codeLabel: t('asked.codeLabel') };
    },
  };
}

/**
 * An old address may now be someone else's, so this names no account. Someone who is paid by check is told where their
 * checks go, since they may never have seen the sign-in that asked.
 */
export async function tellOfRequest(
  tx: Tx,
  { id, personId }: Enrollment,
  { paidByCheck }: { paidByCheck: boolean },
): Promise<void> {
  const token = await issueFreezeCode(tx, { personId, id }, 'link');
  const code = await issueFreezeCode(tx, { personId, id }, 'letter');
  const phone = formatPhone(tx.policy.contact.phone);
  const lead = (language: Language): string =>
    wordsOf(depositNotices, language)('asked.lead', {
      moment: formatMoment(tx.clock.now(), tx.policy.timeZone, language),
    });
  await tell(tx, {
    key: `deposit-asked:${id}`,
    personId,
    widely: true,
    byLetter: paidByCheck,
    compose(language) {
      const t = wordsOf(depositNotices, language);
      const link = linkTo(tx, language, t('asked.link'), `${FREEZE_PAGE}?token=${token}`);
      const paragraphs = [lead(language), t('asked.you'), t('asked.notYou', { phone, code: formatCode(code) })];
      return { subject: t('asked.subject'), paragraphs, link, text: t('asked.text', { url: link.url }) };
    },
    letter: freezingLetter(tx, code, (language) => [lead(language), wordsOf(depositNotices, language)('asked.you')]),
  });
}

type Event = 'active' | 'ended' | 'cancelled' | 'stopped' | 'frozen' | 'kept';

export function tellOfEnrollment(
  tx: Tx,
  enrollment: Enrollment,
  event: Exclude<Event, 'active' | 'kept'>,
): Promise<void> {
  return tell(tx, newsOf(tx, enrollment, event));
}

/**
 * When checks end, a second letter says so, with a new code to freeze the account. The first may have been taken from
 * the mailbox, and the email address may be the thief's.
 */
export async function tellOfStart(
  tx: Tx,
  enrollment: Enrollment,
  { paidByCheck }: { paidByCheck: boolean },
): Promise<void> {
  const news = newsOf(tx, enrollment, 'active');
  if (!paidByCheck) return tell(tx, news);
  const { id, personId, lastFour } = enrollment;
  const letter = freezingLetter(tx, await issueFreezeCode(tx, { personId, id }, 'letter'), (language) => [
    wordsOf(depositNotices, language)('active.noChecks', { lastFour }),
  ]);
  await tell(tx, { ...news, byLetter: true, letter });
}

/** A stop of one enrollment can be asked for, and declined, more than once. */
export function tellOfDeclinedStop(tx: Tx, enrollment: Enrollment): Promise<void> {
  return tell(tx, { ...newsOf(tx, enrollment, 'kept'), key: `deposit-kept:${randomUUID()}` });
}

function newsOf(tx: Tx, enrollment: Enrollment, event: Event): Telling {
  const { id, personId, lastFour } = enrollment;
  const values = { lastFour, phone: formatPhone(tx.policy.contact.phone) };
  return {
    key: `deposit-${event}:${id}`,
    personId,
    widely: event === 'stopped',
    compose(language) {
      const t = wordsOf(depositNotices, language);
      const why = event === 'ended' && whyEnded(enrollment);
      const cure = why ? [wordsOf(receiving, language)(`deposit.ended.${why}`, values)] : [];
      return linkedNotice(
        t(`${event}.subject`),
        [...cure, t(`${event}.lead`, values)],
        linkTo(tx, language, t('see'), DEPOSIT_PAGE),
      );
    },
  };
}

export function tellOfReturn(
  tx: Tx,
  { personId, lastFour }: Enrollment,
  deposit: { id: number; amount: Cents },
): Promise<void> {
  const values = {
    lastFour,
    amount: formatDollars(deposit.amount),
    days: RETURNED_WAIT,
    phone: formatPhone(tx.policy.contact.phone),
  };
  return tell(tx, {
    key: `deposit-returned:${deposit.id}`,
    personId,
    compose(language) {
      const t = wordsOf(depositNotices, language);
      const link = linkTo(tx, language, t('returned.link'), '/account');
      return linkedNotice(t('returned.subject'), [t('returned.lead', values), t('returned.cure', values)], link);
    },
  });
}
