/** No notice gives the address or the answer: someone else may read the person's mail. */
import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { missingPayments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { formatPhone } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatMoment } from '@/lib/messages/dates';
import { requests } from '@/lib/messages/requests';
import { security } from '@/lib/messages/security';
import { wordsOf } from '@/lib/messages/words';
import type { Tx } from '../context';
import { findPerson } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import { writeToParent } from '../letters/to-parent';
import { linkTo } from '../notices/letterhead';
import { notify } from '../notices/notify';

/**
 * Someone whom no email or text reaches gets a letter at the address that they are said to have left. A protected
 * person does not: it would tell whoever lives there that they are moving.
 */
export async function tellOfAddressChange(tx: Tx, personId: string, changeId: number): Promise<void> {
  const key = `security:address:${changeId}`;
  const wordsIn = (language: Language): [when: string, notYou: string] => {
    const t = wordsOf(security, language);
    return [
      t('when', { moment: formatMoment(tx.clock.now(), tx.policy.timeZone, language) }),
      t('notYou', { phone: formatPhone(tx.policy.contact.phone) }),
    ];
  };
  await notify(tx, {
    key,
    to: { personId },
    topic: 'security',
    compose(language) {
      const t = wordsOf(requests, language);
      const subject = t('address.notice');
      const [when, notYou] = wordsIn(language);
      return {
        subject,
        paragraphs: [when, notYou],
        link: linkTo(tx, language, t('address.noticeLink'), '/account/address'),
        text: `${subject}. ${notYou}`,
      };
    },
  });

  const user = await findUser(tx, { personId });
  const person = must(await findPerson(tx, personId), 'the person');
  if (user?.emailVerifiedAt || user?.mobile || person.protected || !person.address.line1) return;
  await writeToParent(tx, person, {
    key,
    compose: (language) => ({ subject: wordsOf(requests, language)('address.letter'), paragraphs: wordsIn(language) }),
  });
}

export async function tellOfDeclinedAddress(tx: Tx, personId: string): Promise<void> {
  await notify(tx, {
    key: `address-declined:${randomUUID()}`,
    to: { personId },
    topic: 'security',
    compose(language) {
      const t = wordsOf(requests, language);
      const subject = t('address.declined');
      const next = t('address.declinedText', { phone: formatPhone(tx.policy.contact.phone) });
      return { subject, paragraphs: [next], text: `${subject}. ${next}` };
    },
  });
}

export async function tellOfAnswer(tx: Tx, reference: string): Promise<void> {
  const [request] = await tx.db.select().from(missingPayments).where(eq(missingPayments.reference, reference));
  await notify(tx, {
    key: `answered:${reference}`,
    to: { personId: must(request, `request ${reference}`).personId },
    topic: 'requested',
    compose(language) {
      const t = wordsOf(requests, language);
      return {
        subject: t('status.notice'),
        paragraphs: [t('status.noticeText', { reference })],
        link: linkTo(tx, language, t('status.noticeLink'), `/account/requests/${reference}`),
      };
    },
  });
}
