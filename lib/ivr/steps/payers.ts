/** A paying parent's bill and payments, and the choices that make a draft. */
import { must } from '@/lib/base/failure';
import { cents, formatDollars, sum, ZERO, type Cents } from '@/lib/base/money';
import { billsOf, type OwedOrder } from '@/lib/domain/cases/bills';
import { textPayLink } from '@/lib/domain/notices/pay-link';
import { feeFor, type ParentMethod } from '@/lib/domain/payments/fees';
import { cancelPayment } from '@/lib/domain/payments/manage';
import { waysToPay } from '@/lib/domain/payments/options';
import { listPayments, trackPayment } from '@/lib/domain/payments/tracking';
import { formatDay } from '@/lib/messages/dates';
import { binding, callerOf, choice, listed, named } from '../choices';
import { sayPayment } from '../payer-status';
import { draftBy } from '../paying';
import { spokenDay } from '../speech';
import { step, type Entry, type Listed, type Move, type Notes, type Scene, type StepName } from '../step';

const RECENT = 5;
/** Debits wait a few days at most, so any that can be cancelled are among these. */
const SEARCHED_FOR_CANCELLING = 30;

type Lines = NonNullable<Notes['lines']>;
type Way = 'new-card' | 'new-account' | 'link' | { savedCardId: number } | { bankAccountId: number };

/** The ends of its numbers, which are enough to tell one's own orders apart. */
function nameOf({ t }: Scene, order: OwedOrder, all: OwedOrder[]): string {
  const alone = all.filter((other) => other.caseNumber.endsWith(order.caseNumber.slice(-4))).length === 1;
  const [ending, orderEnding] = [order.caseNumber, order.orderNumber].map((number) => [...number.slice(-4)].join(' '));
  return t(alone ? 'case' : 'caseAndOrder', { ending: ending ?? '', orderEnding: orderEnding ?? '' });
}

function totalOf(lines: Lines = []): Cents {
  return sum(lines.map((line) => line.amount));
}

/** Keyed in dollars and cents, or said. */
export function amountEntry<const To extends StepName>(then: (scene: Scene, amount: Cents) => Move<To>): Entry<To> {
  return {
    of: 'amount',
    length: [2, 9],
    help: 'amount',
    then: (scene, digits) => (Number(digits) > 0 ? then(scene, cents(Number(digits))) : null),
  };
}

async function payBy(scene: Scene, way: Way): Promise<Move<'card' | 'review' | 'routing' | 'order' | 'menu'>> {
  const { ctx, language, t } = scene;
  if (way === 'link') {
    return { to: 'menu', say: [t((await textPayLink(ctx, callerOf(scene), language)) ? 'linkTexted' : 'notTexted')] };
  }
  const method = way === 'new-account' || (typeof way === 'object' && 'bankAccountId' in way) ? 'debit' : 'card';
  const problem = await draftBy(scene, { method, bankAccountId: null, ...(typeof way === 'object' && way) });
  if (problem) return { to: 'order', say: [problem] };
  return { to: way === 'new-card' ? 'card' : way === 'new-account' ? 'routing' : 'review' };
}

export const payers = {
  bill: step({
    leadsTo: ['order', 'menu'],
    verified: true,
    serves: true,
    async say(scene) {
      const { ctx, language, t } = scene;
      const { orders } = await billsOf(ctx, callerOf(scene));
      return orders.flatMap((order) => {
        const { bill } = order;
        const name = nameOf(scene, order, orders);
        if (!bill) return [t('forOrder', { name }), t(order.withheld ? 'withheld' : 'noBill')];
        const billed = t('billed', {
          month: formatDay(bill.month, language, 'monthName'),
          monthly: formatDollars(bill.monthly),
          left: formatDollars(bill.leftToPay),
          date: spokenDay(scene, bill.dueOn),
        });
        const asOf = formatDay(bill.arrearsAsOf, language, 'monthDay');
        const pastDue = bill.arrears > 0 ? [t('pastDue', { amount: formatDollars(bill.arrears), date: asOf })] : [];
        return [t('forOrder', { name }), billed, ...pastDue];
      });
    },
    choices: (scene) => [choice(scene, 'pay', 'order'), choice(scene, 'menu', 'menu')],
  }),

  payments: step({
    leadsTo: ['menu'],
    verified: true,
    serves: true,
    async say(scene) {
      const made = await listPayments(scene.ctx, callerOf(scene), { limit: RECENT, made: true });
      if (made.length === 0) return [scene.t('noPayments')];
      return made.flatMap((payment, index) => sayPayment(scene, index ? 'paymentBefore' : 'lastPayment', payment));
    },
    choices: (scene) => [choice(scene, 'menu', 'menu')],
  }),

  order: step({
    leadsTo: ['order', 'amount', 'way'],
    verified: true,
    topic: 'payment',
    async say(scene) {
      const { ctx, notes, t } = scene;
      const { orders, leftToPay } = await billsOf(ctx, callerOf(scene));
      const lines = orders.map(({ orderId, bill }) => ({ orderId, amount: bill?.leftToPay ?? ZERO }));
      notes.begunAt = ctx.clock.now().toISOString();
      notes.lines = lines;
      if (orders.length === 1) return { to: 'amount' };

      const each = orders.map((order, index): Listed<Lines> => {
        const value = lines.slice(index, index + 1);
        const { label } = named(scene, 'order', {
          name: nameOf(scene, order, orders),
          due: formatDollars(totalOf(value)),
        });
        return { label, words: [order.caseNumber.slice(-4)], value };
      });
      const all = { ...named(scene, 'everything', { amount: formatDollars(leftToPay) }), value: lines };
      notes.list = lines.filter((line) => line.amount > 0).length > 1 ? [all, ...each] : each;
      return [t('whichOrder')];
    },
    choices: (scene) =>
      listed<Lines, 'order' | 'amount' | 'way'>(scene, 'order', (lines) => {
        scene.notes.lines = lines;
        return { to: lines.length > 1 ? 'way' : 'amount' };
      }),
  }),

  amount: step({
    leadsTo: ['way', 'otherAmount'],
    verified: true,
    say: ({ notes }) => (totalOf(notes.lines) > 0 ? [] : { to: 'otherAmount' }),
    choices: (scene) => [
      choice(scene, 'thisAmount', 'way', { amount: formatDollars(totalOf(scene.notes.lines)) }),
      choice(scene, 'otherAmount', 'otherAmount'),
    ],
  }),

  otherAmount: step({
    leadsTo: ['way'],
    verified: true,
    say: ({ t }) => [t('amount')],
    entry: amountEntry(({ notes }, amount) => {
      notes.lines = [{ orderId: must(notes.lines?.[0], 'an order').orderId, amount }];
      return { to: 'way' };
    }),
  }),

  way: step({
    leadsTo: ['way', 'card', 'review', 'routing', 'order', 'menu'],
    back: 'order',
    verified: true,
    async say(scene) {
      const { ctx, notes, t } = scene;
      const { card, bank } = await waysToPay(ctx, callerOf(scene));
      const amount = totalOf(notes.lines);
      const fee = (method: ParentMethod): string => {
        const charged = feeFor(ctx.policy, method, amount);
        return charged > 0 ? t('withFee', { fee: formatDollars(charged) }) : t('noFee');
      };
      const saved = (name: 'savedAccount' | 'savedCard', lastFour: string, value: Way): Listed<Way> => {
        const { label, words } = named(scene, name, { lastFour, fee: fee(name === 'savedCard' ? 'card' : 'debit') });
        return { label, words: [...words, lastFour], value };
      };
      notes.list = [
        ...(bank.barred
          ? []
          : bank.accounts.map(({ id, lastFour }) => saved('savedAccount', lastFour, { bankAccountId: id }))),
        ...card.saved.map(({ id, lastFour }) => saved('savedCard', lastFour, { savedCardId: id })),
        { ...named(scene, 'newCard', { fee: fee('card') }), value: 'new-card' },
        ...(bank.barred ? [] : [{ ...named(scene, 'newAccount', { fee: fee('debit') }), value: 'new-account' }]),
        { ...named(scene, 'link'), value: 'link' },
      ];
      return [t('whichWay', { amount: formatDollars(amount) })];
    },
    choices: (scene) =>
      listed<Way, 'way' | 'card' | 'review' | 'routing' | 'order' | 'menu'>(scene, 'way', (way) => payBy(scene, way)),
  }),

  cancelWhich: step({
    leadsTo: ['cancelWhich', 'cancelSure', 'menu'],
    verified: true,
    topic: 'cancelling',
    async say(scene) {
      const { ctx, notes, t } = scene;
      const made = await listPayments(ctx, callerOf(scene), { limit: SEARCHED_FOR_CANCELLING, made: true });
      const waiting = made.filter((payment) => payment.madeHere && payment.cancellableUntil);
      notes.list = waiting.map(({ confirmation, total, paidOn }) => ({
        label: named(scene, 'scheduled', { amount: formatDollars(total), date: spokenDay(scene, paidOn) }).label,
        words: [],
        value: confirmation,
      }));
      return waiting.length > 0 ? [t('whichToCancel')] : { to: 'menu', say: [t('nothingToCancel')] };
    },
    choices: (scene) =>
      listed<string, 'cancelWhich' | 'cancelSure'>(scene, 'cancelWhich', (confirmation) => {
        scene.notes.chosen = confirmation;
        return { to: 'cancelSure' };
      }),
  }),

  cancelSure: step({
    leadsTo: ['menu'],
    back: 'cancelWhich',
    verified: true,
    async say(scene) {
      const payment = must(await trackPayment(scene.ctx, callerOf(scene), scene.notes.chosen ?? ''), 'the payment');
      return [scene.t('cancelSure', { amount: formatDollars(payment.total), lastFour: payment.lastFour ?? '' })];
    },
    choices: (scene) => [
      binding(
        choice(scene, 'cancelIt', async () => {
          const { ctx, notes, t } = scene;
          const cancelled = await cancelPayment(ctx, callerOf(scene), notes.chosen ?? '');
          if (cancelled) notes.standing = { ...notes.standing, [notes.chosen ?? '']: undefined };
          return { to: 'menu', say: [t(cancelled ? 'cancelled' : 'tooLateToCancel')] };
        }),
      ),
      choice(scene, 'keepIt', 'menu'),
    ],
  }),
};
