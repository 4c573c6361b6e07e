/** What a parent is told of their direct deposit: by email and text, or by letter if they have no email. */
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
import { findPerson, nameOfPerson } from '../identity/parent-sign-ins';
import { findUser, type User } from '../identity/users';
import { sendLetter } from '../letters/letters';
import { linkTo } from '../notices/letterhead';
import { notify, type Contact, type Notice } from '../notices/notify';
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
  /** A letter's words, if they differ from the email's. */
  letter?(language: Language): { paragraphs: string[]; code: string };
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
  // Whoever has the sign-in can change its language, but not the state's record of it.
  const { language, address } = person;
  const { subject, paragraphs } = compose(language);
  await sendLetter(tx, {
    key,
    personId,
    to: { name: nameOfPerson(person), address },
    language,
    subject,
    paragraphs,
    ...letter?.(language),
  });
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

/**
 * An old address may now be someone else's, so this names no account. Someone who is paid by check is told where their
 * checks go, since they may never have seen the sign-in that asked.
 */
export async function tellOfRequest(
  tx: Tx,
  { id, personId }: Enrollment,
  { paidByCheck }: { paidByCheck: boolean },
): Promise<void> {
  const terms = { ...FREEZE, lifeMs: FREEZE_DAYS * 24 * HOUR_MS, data: { personId, id } satisfies FreezeTarget };
  const token = await issueCode(tx, { ...terms, form: 'link' });
  const code = await issueCode(tx, { ...terms, form: 'letter' });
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
    letter(language) {
      const t = wordsOf(depositNotices, language);
      const url = tx.settings.url + pathIn(language, FREEZE_PAGE);
      return { paragraphs: [lead(language), t('asked.byLetter', { phone, url }), t('asked.you')], code };
    },
  });
}

function wordNotice(tx: Tx, language: Language, subject: string, paragraphs: string[]): Notice {
  const link = linkTo(tx, language, wordsOf(depositNotices, language)('see'), DEPOSIT_PAGE);
  return { subject, paragraphs, link, text: `${subject}. ${link.url}` };
}

export function tellOfEnrollment(
  tx: Tx,
  enrollment: Enrollment,
  event: 'active' | 'ended' | 'cancelled' | 'stopped' | 'frozen',
): Promise<void> {
  const { id, personId, lastFour } = enrollment;
  const values = { lastFour, phone: formatPhone(tx.policy.contact.phone) };
  return tell(tx, {
    key: `deposit-${event}:${id}`,
    personId,
    widely: event === 'stopped',
    compose(language) {
      const t = wordsOf(depositNotices, language);
      const why = event === 'ended' && whyEnded(enrollment);
      const cure = why ? [wordsOf(receiving, language)(`deposit.ended.${why}`, values)] : [];
      return wordNotice(tx, language, t(`${event}.subject`), [...cure, t(`${event}.lead`, values)]);
    },
  });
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
      return wordNotice(tx, language, t('returned.subject'), [t('returned.lead', values), t('returned.cure', values)]);
    },
  });
}
