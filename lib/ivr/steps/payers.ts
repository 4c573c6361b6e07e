/** A paying parent's bill and payments, and the choices that make a draft. */
import { must } from '@/lib/base/failure';
import { formatDollars, sum, ZERO, type Cents } from '@/lib/base/money';
import { billsOf, type OwedOrder } from '@/lib/domain/cases/bills';
import { textPayLink } from '@/lib/domain/notices/pay-link';
import { feeFor, type ParentMethod } from '@/lib/domain/payments/fees';
import { cancelPayment } from '@/lib/domain/payments/manage';
import { waysToPay } from '@/lib/domain/payments/options';
import { listPayments, trackPayment } from '@/lib/domain/payments/tracking';
import { formatDay } from '@/lib/messages/dates';
import { spell } from '../aloud';
import { binding, callerOf, choice, listed, named } from '../choices';
import { amountEntry } from '../entries';
import { sayPayments } from '../payer-status';
import { draftBy, feeInWords } from '../paying';
import { spokenDay } from '../speech';
import { step, type Listed, type Move, type Notes, type Scene, type StepName } from '../step';

const RECENT = 5;
/** Debits wait a few days at most, so any that can be cancelled are among these. */
const SEARCHED_FOR_CANCELLING = 30;

type Lines = NonNullable<Notes['lines']>;
type Way = 'new-card' | 'new-account' | 'link' | 'amount' | { savedCardId: number } | { bankAccountId: number };

/** The ends of its numbers, which are enough to tell one's own orders apart. */
function nameOf({ t }: Scene, order: OwedOrder, all: OwedOrder[]): { name: string; words: string[] } {
  const [ending, orderEnding] = [order.caseNumber.slice(-4), order.orderNumber.slice(-4)];
  const alone = all.filter((other) => other.caseNumber.endsWith(ending)).length === 1;
  const name = t(alone ? 'case' : 'caseAndOrder', { ending: spell(ending), orderEnding: spell(orderEnding) });
  return { name, words: saidAs(alone ? ending : orderEnding) };
}

function totalOf(lines: Lines = []): Cents {
  return sum(lines.map((line) => line.amount));
}

/** With one order there was no choice of orders to go back to. */
function beforeAmount({ notes }: Scene): StepName {
  return notes.severalOrders ? 'order' : 'menu';
}

/** The digits as they are suggested, and as a recognizer may write them. */
function saidAs(ending: string): string[] {
  return [spell(ending), ending];
}

/** So that a newly added one does not take the key of the one that the payer is used to. */
function oldestFirst<Method extends { id: number }>(methods: Method[]): Method[] {
  return [...methods].sort((a, b) => a.id - b.id);
}

async function payBy(scene: Scene, way: Way): Promise<Move<'card' | 'review' | 'routing' | 'order' | 'menu'>> {
  const { ctx, language, t } = scene;
  if (way === 'amount') return { to: 'order' };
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
        const { name } = nameOf(scene, order, orders);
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
      return sayPayments(scene, await listPayments(scene.ctx, callerOf(scene), { limit: RECENT, made: true }));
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
      notes.severalOrders = orders.length > 1;
      if (orders.length === 1) return { to: 'amount' };

      const each = orders.map((order, index): Listed<Lines> => {
        const value = lines.slice(index, index + 1);
        const { name, words } = nameOf(scene, order, orders);
        const due = totalOf(value);
        const { label } = named(scene, due > 0 ? 'order' : 'paidOrder', { name, due: formatDollars(due) });
        return { label, words, value };
      });
      // Each order keeps its key all month, or a caller who keys ahead would pay the wrong family.
      const all =
        leftToPay > 0 ? { ...named(scene, 'everything', { amount: formatDollars(leftToPay) }), value: lines } : null;
      notes.list = orders.some((order) => order.bill) ? [all, ...each] : each;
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
    back: beforeAmount,
    verified: true,
    say: ({ notes, t }) => (totalOf(notes.lines) > 0 ? [t('howMuch')] : { to: 'otherAmount' }),
    choices: (scene) => [
      choice(scene, 'thisAmount', 'way', { amount: formatDollars(totalOf(scene.notes.lines)) }),
      choice(scene, 'otherAmount', 'otherAmount'),
    ],
  }),

  otherAmount: step({
    leadsTo: ['way'],
    back: (scene) => (totalOf(scene.notes.lines) > 0 ? 'amount' : beforeAmount(scene)),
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
      const fee = (method: ParentMethod): string => feeInWords(scene, feeFor(ctx.policy, method, amount));
      const saved = (name: 'savedAccount' | 'savedCard', lastFour: string, value: Way): Listed<Way> => {
        const { label, words } = named(scene, name, { lastFour, fee: fee(name === 'savedCard' ? 'card' : 'debit') });
        return { label, words: [...saidAs(lastFour), ...words], value };
      };
      notes.list = [
        ...(bank.barred
          ? []
          : oldestFirst(bank.accounts).map(({ id, lastFour }) =>
              saved('savedAccount', lastFour, { bankAccountId: id }),
            )),
        ...oldestFirst(card.saved).map(({ id, lastFour }) => saved('savedCard', lastFour, { savedCardId: id })),
        { ...named(scene, 'newCard', { fee: fee('card') }), value: 'new-card' },
        ...(bank.barred ? [] : [{ ...named(scene, 'newAccount', { fee: fee('debit') }), value: 'new-account' }]),
        { ...named(scene, 'link'), value: 'link' },
        { ...named(scene, 'changeAmount'), value: 'amount' },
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
