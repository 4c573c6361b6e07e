/** From a draft to a payment. A card is keyed before the review, so hanging up at any earlier step charges nothing. */
import { must } from '@/lib/base/failure';
import { formatDollars } from '@/lib/base/money';
import { noteOutcome, numberOf } from '@/lib/domain/calls/record';
import { textConfirmation } from '@/lib/domain/calls/texts';
import { spell } from '../aloud';
import { binding, choice } from '../choices';
import { confirm, feeInWords, noteStanding, paymentOf, reviewOf } from '../paying';
import { daysOf, sayConfirmation, sayWhy, spokenDay } from '../speech';
import { step, type Move, type Scene } from '../step';

const AFTER_CONFIRMING = ['paid', 'review', 'home'] as const;

async function pay(scene: Scene, spokenConsent: boolean): Promise<Move<(typeof AFTER_CONFIRMING)[number]>> {
  const { t } = scene;
  const outcome = await confirm(scene, { spokenConsent });
  if (outcome === 'confirmed') return { to: 'paid' };
  if (outcome === 'review-again') return { to: 'review', say: [t('changed')] };
  return { to: 'home', say: [t(outcome === 'throttled' ? 'throttled' : 'tryLater'), t('notPaid')] };
}

/** A guest has nothing more to do here. If no text can go, the number is read again. */
async function textNumber({ ctx, call, notes, t }: Scene): Promise<Move<'paid' | 'home' | 'goodbye'>> {
  if (!(await textConfirmation(ctx, call, notes.confirmation ?? ''))) return { to: 'paid', say: [t('notTexted')] };
  return { to: call.personId ? 'home' : 'goodbye', say: [t('texted')] };
}

export const checkout = {
  card: step({
    leadsTo: ['review', 'payAgain'],
    back: 'payAgain',
    say: ({ t }) => [t('card.lead')],
    card({ notes, t }, keyed) {
      if (!keyed) return { to: 'payAgain', say: [t('card.notTaken')], wrong: true };
      Object.assign(notes, { cardToken: keyed.token, cardEnding: keyed.ending });
      return { to: 'review' };
    },
  }),

  review: step({
    leadsTo: [...AFTER_CONFIRMING, 'consent', 'payAgain'],
    back: 'payAgain',
    charges: true,
    async say(scene) {
      const { call, notes, t } = scene;
      const review = await reviewOf(scene);
      if (review === 'confirmed') return { to: 'paid' };
      if (!review) return { to: 'home', say: [t('problem.unavailable'), t('notPaid')] };
      const { debit, savedCard, repeats, coming } = review;
      const [onlyCase, otherCase] = new Set(review.lines?.map(({ caseNumber }) => caseNumber));
      const ending = notes.severalOrders && !otherCase && onlyCase?.slice(-4);
      notes.terms = review.terms;
      const say = [
        ...(repeats ? [t('repeats', { amount: formatDollars(repeats.amount) })] : []),
        ...(coming ? [t('autopayComing')] : []),
        ...(call.personId ? [] : [t('guestCaseIs', { number: spell(notes.claim ?? '') })]),
        ...(ending ? [t('forOrder', { name: t('case', { ending: spell(ending) }) })] : []),
        t('review', {
          amount: formatDollars(review.amount),
          fee: feeInWords(scene, review.fee),
          total: formatDollars(review.total),
          by: debit ? 'account' : 'card',
          lastFour: debit?.account.lastFour ?? savedCard?.lastFour ?? notes.cardEnding ?? '',
          date: spokenDay(scene, review.creditedOn),
        }),
        ...(review.nextMonth ? [t('nextMonth')] : []),
      ];
      const terms = say.map((text) => ({ text, whole: true }));
      return debit ? { to: 'consent', say: terms } : terms;
    },
    choices: (scene) => [
      binding(choice(scene, 'payNow', () => pay(scene, false))),
      choice(scene, 'change', 'payAgain'),
    ],
  }),

  consent: step({
    leadsTo: AFTER_CONFIRMING,
    back: 'way',
    verified: true,
    charges: true,
    async say(scene) {
      const review = await reviewOf(scene);
      if (!review || review === 'confirmed' || review.terms !== scene.notes.terms) return { to: 'review' };
      return [{ text: must(review.debit, 'a debit').authorization, whole: true }, scene.t('consent')];
    },
    consent: (scene, agreed) => (agreed ? pay(scene, true) : { to: 'home', say: [scene.t('notPaid')] }),
  }),

  paid: step({
    leadsTo: ['payAgain', 'paid', 'home', 'goodbye'],
    serves: true,
    async say(scene) {
      const { ctx, call, notes, t } = scene;
      const payment = must(await paymentOf(scene), 'the payment');
      noteStanding(scene, payment);
      if (payment.ended) {
        return { to: 'payAgain', say: [sayWhy(scene, payment.ended.why), t('notPaid')], wrong: true };
      }
      notes.confirmation = payment.confirmation;
      if (payment.status !== 'unfinished') {
        call.outcome = 'paid';
        await noteOutcome(ctx, call.id, call.outcome);
      }
      const state = payment.status === 'unfinished' || payment.status === 'authorized' ? payment.status : 'received';
      const values = { total: formatDollars(payment.total), ...daysOf(scene, payment) };
      return [t(`paid.${state}`, values), ...sayConfirmation(scene, payment.confirmation)];
    },
    choices: (scene) => [
      numberOf(scene.call) ? choice(scene, 'text', () => textNumber(scene)) : null,
      choice(scene, 'menu', 'home'),
    ],
  }),

  payAgain: step({
    leadsTo: ['way', 'guestAgain'],
    say: ({ call }) => ({ to: call.personId ? 'way' : 'guestAgain' }),
  }),
};
