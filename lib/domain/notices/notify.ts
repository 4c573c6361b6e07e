/** The one way to tell someone something by email or text. */
import { and, eq } from 'drizzle-orm';
import { noticePreferences, notifications, notificationSends, users } from '@/db/schema';
import type { Language } from '@/lib/base/language';
import { translator } from '@/lib/messages';
import type { Tx } from '../context';
import { sealJson } from '../identity/sealed';
import { enqueue } from '../queue';
import { letterheadOf, type NoticeContent } from './letterhead';
import { channelsFor, type Topic } from './topics';

/** Others may read a person's mail and see their phone: name no case, no other person and no whole number. */
export interface Notice
  extends Pick<NoticeContent, 'subject' | 'paragraphs'>, Partial<Pick<NoticeContent, 'facts' | 'quote' | 'link'>> {
  /** A sentence for a text, to which our name and how to stop are added. Without it, only an email goes. */
  text?: string;
}

/** One whose text is its subject and its link. */
export function linkedNotice(subject: string, paragraphs: string[], link: NonNullable<Notice['link']>): Notice {
  return { subject, paragraphs, link, text: `${subject}. ${link.url}` };
}

export interface Contact {
  email?: string | null;
  /** In E.164 form. */
  mobile?: string | null;
}

export interface Notification {
  /** Names the occasion, such as `posted:42`. A second notification with the same key is ignored. */
  key: string;
  /** A user's preferences are followed; an address that is given is written to as it is. */
  to: { userId: number } | { personId: string } | (Contact & { language: Language });
  topic: Topic;
  compose(language: Language): Notice | Promise<Notice>;
  /** In place of the user's own. */
  language?: Language | null;
  /** The details that a user had until just now, which are told too. */
  also?: Contact;
}

export type StoredNotice = NoticeContent & { text: string | null };
type Send = Pick<typeof notificationSends.$inferSelect, 'channel' | 'address'>;

/** It is sent if and only if the transaction commits. False if the key has been used, or the person has no account. */
export async function notify(tx: Tx, notification: Notification): Promise<boolean> {
  const { key, to, topic, also = {} } = notification;
  const recipient =
    'language' in to ? { userId: null, language: to.language, sends: sendsTo(to) } : await userOf(tx, to, topic);
  if (!recipient) return false;

  const language = notification.language ?? recipient.language;
  const { text, ...notice } = await notification.compose(language);
  const letterhead = letterheadOf(tx, language);
  const content: StoredNotice = {
    ...letterhead,
    ...notice,
    facts: notice.facts ?? [],
    quote: notice.quote ?? null,
    link: notice.link ?? null,
    text: text ? translator(language, 'notices')('text', { unit: letterhead.sender, text }) : null,
  };
  const [made] = await tx.db
    .insert(notifications)
    .values({ key, topic, userId: recipient.userId, content: sealJson(tx, content), createdAt: tx.clock.now() })
    .onConflictDoNothing({ target: notifications.key })
    .returning({ id: notifications.id });
  if (!made) return false;

  const former = sendsTo(also).filter(({ address }) => !recipient.sends.some((send) => send.address === address));
  const sends = [...recipient.sends, ...former]
    .filter(({ channel }) => channel === 'email' || text)
    .map((send) => ({ ...send, notificationId: made.id }));
  if (sends.length > 0) {
    const added = await tx.db.insert(notificationSends).values(sends).returning({ id: notificationSends.id });
    for (const { id } of added) await enqueue(tx, 'send-notification', { id });
  }
  return true;
}

export function verifiedContactOf(user: typeof users.$inferSelect): Contact {
  return { email: user.emailVerifiedAt && user.email, mobile: user.mobile };
}

function sendsTo({ email, mobile }: Contact): Send[] {
  const sends: Send[] = [
    { channel: 'email', address: email ?? null },
    { channel: 'text', address: mobile ?? null },
  ];
  return sends.filter((send) => send.address);
}

async function userOf(
  tx: Tx,
  who: { userId: number } | { personId: string },
  topic: Topic,
): Promise<{ userId: number; language: Language; sends: Send[] } | null> {
  const [found] = await tx.db
    .select({ user: users, chosen: noticePreferences })
    .from(users)
    .leftJoin(noticePreferences, and(eq(noticePreferences.userId, users.id), eq(noticePreferences.topic, topic)))
    .where('userId' in who ? eq(users.id, who.userId) : eq(users.personId, who.personId));
  if (!found) return null;
  const { user, chosen } = found;
  const wanted = channelsFor(topic, chosen ?? undefined);
  // A security notice keeps the addresses of this moment, so that whoever changes them next cannot divert it.
  const sends: Send[] =
    topic === 'security'
      ? sendsTo(verifiedContactOf(user))
      : (['email', 'text'] as const)
          .filter((channel) => wanted[channel] && (channel === 'email' || user.mobile))
          .map((channel) => ({ channel, address: null }));
  return { userId: user.id, language: user.language, sends };
}
