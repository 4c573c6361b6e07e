/** STOP and START. Twilio enforces them and sends the replies; we keep the record, and stop trying. */
import { desc, eq } from 'drizzle-orm';
import { textConsents } from '@/db/schema';
import { isFromTwilio } from '@/lib/vendors/twilio/signature';
import type { TextResult } from '@/lib/vendors/twilio/texts';
import type { Context } from '../context';

export const TEXTS_WEBHOOK_PATH = '/api/texts/reply';

const STOP_WORDS = [
  ...['STOP', 'STOPALL', 'UNSUBSCRIBE', 'CANCEL', 'END', 'QUIT', 'REVOKE', 'OPTOUT'],
  // These are ours, so our record alone enforces them.
  ...['ALTO', 'PARAR', 'DETENER', 'CANCELAR', 'BAJA'],
];
const START_WORDS = ['START', 'UNSTOP', 'YES'];

export async function recordConsent(ctx: Context, change: Omit<typeof textConsents.$inferInsert, 'at'>): Promise<void> {
  await ctx.db
    .insert(textConsents)
    .values({ ...change, at: ctx.clock.now() })
    .onConflictDoNothing();
}

export async function hasStopped(ctx: Context, number: string): Promise<boolean> {
  const history = await ctx.db
    .select({ event: textConsents.event })
    .from(textConsents)
    .where(eq(textConsents.number, number))
    .orderBy(desc(textConsents.id));
  return history.find(({ event }) => event !== 'removed')?.event === 'stopped';
}

/** Sends at once, unless the number has sent STOP. Remembers if Twilio says that it has. */
export async function sendText(ctx: Context, number: string, body: string): Promise<TextResult> {
  if (await hasStopped(ctx, number)) return { outcome: 'opted-out' };
  const result = await ctx.texts.send(number, body);
  if (result.outcome === 'opted-out') await recordConsent(ctx, { number, event: 'stopped' });
  return result;
}

/** A text that someone sent to us, in the fields of Twilio's webhook. Any but STOP, START and their like is ignored. */
export async function recordReply(ctx: Context, fields: Partial<Record<string, string>>): Promise<void> {
  const word = (fields.OptOutType ?? fields.Body ?? '').toUpperCase().replace(/[^A-Z]/g, '');
  const event = STOP_WORDS.includes(word) ? 'stopped' : START_WORDS.includes(word) ? 'started' : null;
  if (event && fields.From) await recordConsent(ctx, { number: fields.From, event, replyId: fields.MessageSid });
}

/** Twilio's incoming-message webhook. Gives the TwiML to answer with, or null if the request is not Twilio's. */
export async function receiveText(
  ctx: Context,
  { search, form, signature }: { search: string; form: Record<string, string>; signature: string | null },
): Promise<string | null> {
  const publicUrl = ctx.settings.url + TEXTS_WEBHOOK_PATH + search;
  if (!isFromTwilio(ctx.settings.secrets.TWILIO_AUTH_TOKEN ?? '', publicUrl, form, signature)) return null;
  await recordReply(ctx, form);
  return '<?xml version="1.0" encoding="UTF-8"?><Response/>';
}
