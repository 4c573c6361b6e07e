/** Hands notifications to the mail server and to Twilio. */
import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import { instant } from '@/db/query';
import { notifications, notificationSends as sends, users } from '@/db/schema';
import { HOUR_MS, later } from '@/lib/base/clock';
import { timeAt } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { inTransaction, type Context, type Tx } from '../context';
import { openJson } from '../identity/sealed';
import { enqueueEach } from '../queue';
import { asHtml, asText } from './letterhead';
import type { StoredNotice } from './notify';
import { hasStopped, sendText } from './texts';

type State = (typeof sends.$inferSelect)['state'];

const TEXTING_HOURS = { from: '08:00', until: '21:00' };
/** Older news would mislead. */
const LONGEST_WAIT_FOR_VERIFICATION_MS = 14 * 24 * HOUR_MS;

function isDaytime(ctx: Context): boolean {
  const time = timeAt(ctx.clock.now(), ctx.policy.timeZone);
  return time >= TEXTING_HOURS.from && time < TEXTING_HOURS.until;
}

/**
 * An email's row is held while it goes, so only a crash at that very moment repeats it, under the same message id.
 * Twilio cannot drop a repeat, so a text is marked as tried before it goes, and silence is never tried again.
 */
export async function sendNotification(ctx: Context, id: number): Promise<void> {
  const text = await inTransaction(ctx, async (tx) => {
    const [send] = await tx.db
      .select({
        ...getTableColumns(sends),
        topic: notifications.topic,
        content: notifications.content,
        userId: notifications.userId,
      })
      .from(sends)
      .innerJoin(notifications, eq(notifications.id, sends.notificationId))
      .where(and(eq(sends.id, id), eq(sends.state, 'waiting')))
      .for('update', { of: sends });
    if (!send) return null;
    const content = openJson<StoredNotice>(tx, send.content);
    const to = send.address ?? (await addressOf(tx, must(send.userId, "the notification's user"), send.channel));

    if (send.channel === 'email') {
      await mark(tx, id, to ? await sendEmail(tx, id, to, content) : 'held');
      return null;
    }
    const obstacle = !to ? 'dropped' : send.topic === 'requested' ? null : await obstacleToText(tx, to);
    await mark(tx, id, obstacle ?? 'unknown');
    return to && !obstacle ? { to, body: must(content.text, 'a text') } : null;
  });
  if (!text) return;

  const result = await sendText(ctx, text.to, text.body);
  if (result.outcome === 'refused' && result.reason.endsWith('(HTTP 429)')) {
    await mark(ctx, id, 'waiting');
    throw new Error('Twilio asked us to slow down');
  }
  if ('reason' in result) ctx.log.warn({ send: id }, result.reason);
  await mark(ctx, id, result.outcome === 'done' ? 'sent' : result.outcome);
}

/** For a job that has just made a notification, and need not go to the back of the queue to send it. */
export async function sendNow(ctx: Context, key: string): Promise<void> {
  const found = await ctx.db
    .select({ id: sends.id })
    .from(sends)
    .innerJoin(notifications, eq(notifications.id, sends.notificationId))
    .where(eq(notifications.key, key))
    .orderBy(sends.id);
  for (const { id } of found) await sendNotification(ctx, id);
}

/** The lock makes a verification wait until an email has been marked as held, so that it releases that one too. */
async function addressOf(tx: Tx, userId: number, channel: 'email' | 'text'): Promise<string | null> {
  const [user] = await tx.db.select().from(users).where(eq(users.id, userId)).for('share');
  return (channel === 'text' ? user?.mobile : user?.emailVerifiedAt && user.email) ?? null;
}

async function obstacleToText(ctx: Context, number: string): Promise<State | null> {
  if (await hasStopped(ctx, number)) return 'opted-out';
  return isDaytime(ctx) ? null : 'held';
}

async function sendEmail(ctx: Context, id: number, to: string, content: StoredNotice): Promise<State> {
  const messageId = `<notice-${id}@${new URL(ctx.settings.url).hostname}>`;
  try {
    await ctx.mail.send({ to, subject: content.subject, text: asText(content), html: asHtml(content), messageId });
    return 'sent';
  } catch (error) {
    // The server's own words quote the address, so only its codes are passed on.
    const { code, command, responseCode } = error as { code?: string; command?: string; responseCode?: number };
    const reason = `The mail server did not take an email (${code}, ${responseCode ?? 'no reply'})`;
    if (command !== 'RCPT TO' || (responseCode ?? 0) < 500) throw new Error(reason);
    ctx.log.warn({ send: id }, reason);
    return 'refused';
  }
}

async function mark(ctx: Context, id: number, state: State): Promise<void> {
  await ctx.db.update(sends).set({ state, triedAt: ctx.clock.now() }).where(eq(sends.id, id));
}

/** Lets the night's texts go, once it is morning by our clock. */
export async function releaseTexts(ctx: Context): Promise<void> {
  if (!isDaytime(ctx)) return;
  const released = sql`update notification_sends set state = 'waiting' where state = 'held' and channel = 'text' returning id`;
  await inTransaction(ctx, (tx) => enqueueEach(tx, 'send-notification', released));
}

/** Lets go the emails that waited for the user's address to be verified. */
export async function releaseEmails(tx: Tx, userId: number): Promise<void> {
  const since = instant(later(tx.clock.now(), -LONGEST_WAIT_FOR_VERIFICATION_MS));
  await enqueueEach(
    tx,
    'send-notification',
    sql`
      update notification_sends s set state = case when n.created_at > ${since} then 'waiting' else 'dropped' end
      from notifications n
      where n.id = s.notification_id and n.user_id = ${userId} and s.state = 'held' and s.channel = 'email'
      returning s.id`,
  );
}
