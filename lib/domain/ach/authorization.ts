import { eq } from 'drizzle-orm';
import { people, users } from '@/db/schema';
import { formatPhone } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars, type Cents } from '@/lib/base/money';
import { translator } from '@/lib/messages';
import { formatDay, formatTime } from '@/lib/messages/dates';
import { today } from '../business-days';
import type { Context } from '../context';
import type { Payment } from '../payments/transitions';
import type { ShownAccount } from './bank-accounts';
import type { DebitDates } from './debit-dates';

/** Whether a payment by this channel is agreed to aloud, which makes its debit a TEL entry. */
export function isSpoken(channel: Payment['channel'] | undefined): boolean {
  return channel === 'phone' || channel === 'agent';
}

/** How a spoken consent can be confirmed in writing, if at all. */
export async function writtenWay(ctx: Context, personId: string): Promise<'email' | 'letter' | null> {
  const [found] = await ctx.db
    .select({ address: people.address, verifiedAt: users.emailVerifiedAt })
    .from(people)
    .leftJoin(users, eq(users.personId, people.id))
    .where(eq(people.id, personId));
  if (found?.verifiedAt) return 'email';
  return found?.address.line1 ? 'letter' : null;
}

/**
 * The words of a one-time authorization: who, how much, from where, when, and how to revoke it. `spoken` gives the TEL
 * script, which is read to the payer, in place of the WEB words, which the payer reads.
 */
export function authorizationText(
  ctx: Context,
  language: Language,
  debit: { account: ShownAccount; total: Cents; dates: DebitDates; again?: boolean; spoken?: boolean },
): string {
  const { account, total, dates } = debit;
  const t = translator(language, 'payments');
  return t(debit.spoken ? 'script' : 'authorization', {
    holder: account.holderName,
    unit: t('unit', { state: ctx.policy.name }),
    again: debit.again ? 'yes' : 'no',
    total: formatDollars(total),
    type: account.type,
    lastFour: account.lastFour,
    routing: account.routingNumber,
    settlesOn: formatDay(dates.settlesOn, language, 'long'),
    phone: formatPhone(ctx.policy.contact.phone),
    cutoff: formatTime(ctx.policy.cutoff, dates.sendOn, ctx.policy.timeZone, language),
    sendOn: formatDay(dates.sendOn, language, 'long'),
    today: formatDay(today(ctx), language, 'long'),
  });
}
