/** Tells a parent what happened to a payment. A notice names no case and no other person. */
import { eq } from 'drizzle-orm';
import { notices, paymentEvents, payments } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { translator } from '@/lib/messages';
import { formatDay, formatMoment } from '@/lib/messages/dates';
import type { Actor } from '../access';
import { isSpoken, writtenWay } from '../ach/authorization';
import { debitBar } from '../ach/debit-limits';
import { afterReturn } from '../ach/retries';
import { inTransaction, type Context, type Tx } from '../context';
import { findPerson, nameOfPerson } from '../identity/parent-sign-ins';
import { sendLetter } from '../letters/letters';
import { trackPayment, type TrackedPayment } from '../payments/tracking';
import type { NoticeKind, Payment } from '../payments/transitions';
import { linkTo, type NoticeContent } from './letterhead';
import { notify, type Notice } from './notify';
import { sendNow } from './sending';
import type { Topic } from './topics';

type Parent = Extract<Actor, { kind: 'parent' }>;

const TOPIC_OF: Record<NoticeKind, Topic> = {
  receipt: 'receipt',
  authorization: 'authorization',
  failed: 'failed',
  cancelled: 'receipt',
  returned: 'returned',
  restored: 'returned',
};

export async function sendNotice(ctx: Context, id: number): Promise<void> {
  const key = `payment-notice:${id}`;
  await inTransaction(ctx, async (tx) => {
    const [notice] = await tx.db
      .select({ kind: notices.kind, sentAt: notices.sentAt, payment: payments })
      .from(notices)
      .innerJoin(paymentEvents, eq(paymentEvents.id, notices.eventId))
      .innerJoin(payments, eq(payments.id, paymentEvents.paymentId))
      .where(eq(notices.id, id))
      .for('update', { of: notices });
    if (!notice?.payment.personId || notice.sentAt) return;

    const parent: Parent = { kind: 'parent', personId: notice.payment.personId };
    const payment = must(await trackPayment(tx, parent, notice.payment.confirmation), "the notice's payment");
    // Good news that has been overtaken by bad, or the reverse, would mislead; the later notice tells how things stand.
    const isBadNews = ['failed', 'cancelled', 'returned'].includes(notice.kind);
    if (notice.kind === 'authorization' || isBadNews === (payment.ended !== null)) {
      await notify(tx, {
        key,
        to: { personId: parent.personId },
        topic: TOPIC_OF[notice.kind],
        language: notice.payment.language,
        compose: (language) => compose(tx, parent, notice.kind, payment, language, notice.payment.settlesOn),
      });
    }
    const spoken = notice.kind === 'authorization' && isSpoken(notice.payment.channel);
    if (spoken && (await writtenWay(tx, parent.personId)) === 'letter') {
      await confirmByLetter(tx, key, parent, payment, notice.payment);
    }
    await tx.db.update(notices).set({ sentAt: tx.clock.now() }).where(eq(notices.id, id));
  });
  await sendNow(ctx, key);
}

/** Consent given by phone is confirmed in writing before the debit settles, to someone with no email too. */
async function confirmByLetter(
  tx: Tx,
  key: string,
  parent: Parent,
  payment: TrackedPayment,
  made: Pick<Payment, 'language' | 'settlesOn'>,
): Promise<void> {
  const person = must(await findPerson(tx, parent.personId), 'the payer');
  const language = made.language ?? person.language;
  const notice = await compose(tx, parent, 'authorization', payment, language, made.settlesOn);
  await sendLetter(tx, {
    key,
    personId: person.id,
    to: { name: nameOfPerson(person), address: person.address },
    language,
    subject: notice.subject,
    paragraphs: [
      ...notice.paragraphs,
      ...(notice.facts ?? []).map((fact) => fact.join(': ')),
      ...(notice.quote ? [`${notice.quote.heading}: ${notice.quote.text}`] : []),
    ],
  });
}

async function compose(
  ctx: Context,
  parent: Parent,
  kind: NoticeKind,
  payment: TrackedPayment,
  language: Language,
  settlesOn: Day | null,
): Promise<Notice> {
  const t = translator(language, 'notices');
  const words = translator(language, 'payments');
  const date = kind === 'authorization' ? settlesOn : payment.steps.find((each) => each.step === 'posted')?.on;
  const values = {
    amount: formatDollars(payment.total),
    date: formatDay(date ?? payment.paidOn, language, 'weekday'),
  };
  const needsAction = kind === 'failed' || kind === 'returned';
  const byCard = payment.method === 'card';
  const moment = formatMoment(payment.createdAt, ctx.policy.timeZone, language);

  const facts: NoticeContent['facts'] = [
    [words('confirmation'), formatConfirmation(payment.confirmation)],
    [t('paidWith'), t(byCard ? 'card' : 'account', { lastFour: payment.lastFour ?? '' })],
    [words('support'), formatDollars(payment.amount)],
    [words(byCard ? 'cardFee' : 'bankFee'), formatDollars(payment.fee)],
    [words('total'), formatDollars(payment.total)],
  ];
  const subject = t(`subject.${kind}`, values);
  const link = linkTo(ctx, language, t(needsAction ? 'choose' : 'track'), `/account/payments/${payment.confirmation}`);
  return {
    subject,
    text: `${subject}. ${link.url}`,
    paragraphs:
      needsAction && payment.ended
        ? [words(`why.${payment.ended.why}`), t(`lead.${kind}`), await whatToDo(ctx, parent, payment, language)]
        : [t(`lead.${kind}`, values)],
    facts,
    quote:
      kind === 'authorization'
        ? { heading: t('yourAuthorization', { moment }), text: payment.authorization ?? '' }
        : null,
    link,
  };
}

async function whatToDo(ctx: Context, parent: Parent, payment: TrackedPayment, language: Language): Promise<string> {
  const t = translator(language, 'notices');
  if (await debitBar(ctx, parent.personId)) return t('next.cardsOnly');
  const { retry } = await afterReturn(ctx, parent, payment.confirmation, language);
  return retry ? t('next.retry', { date: formatDay(retry.lapsesOn, language, 'long') }) : t('next.payAgain');
}
