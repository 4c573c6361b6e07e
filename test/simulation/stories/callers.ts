/** Guests, and those who pay on the phone line, through the simulated network and the real call flow. */
import { cents } from '@/lib/base/money';
import { beginGuestPayment } from '@/lib/domain/guests/begin';
import { confirmGuestPayment, guestState, trackGuestPayment } from '@/lib/domain/guests/pay';
import { TEST_ROUTING_NUMBER } from '@/lib/sandbox/bank/test-accounts';
import { callOn, keyedCard, type Caller } from '@/test/support/caller';
import type { Order } from '../cast';
import type { Intent } from '../model/evidence';
import { allowed, parent, type Scene, type Story } from '../scene';
import { PIN, signUp } from './parents';
import {
  BACK,
  GOOD_CARDS,
  insist,
  loseTheAnswer,
  ownAccount,
  payAtStripe,
  toldBy,
  tryToPay,
  type Told,
} from './paying';

type Attempt = (scene: Scene, order: Order, intent: Intent) => Promise<Told>;

const lastFourOf = ({ payer }: Order): string => payer.ssn!.slice(-4);

const guestOnTheWeb: Attempt = async (scene, order, intent) => {
  const { ctx } = scene;
  const { caseNumber } = order;
  const proof = { kind: 'ssn', text: lastFourOf(order) } as const;
  const request = {
    caseNumber,
    proof,
    amount: cents(intent.amount),
    source: 'other',
    email: null,
    address: caseNumber,
  } as const;
  const { token } = allowed(await beginGuestPayment(ctx, request));
  const state = await guestState(ctx, token);
  if (state.state !== 'ready') throw new Error(`The guest's request is ${state.state}.`);
  if (state.review.repeats) return 'warned';
  const consent = { token, terms: state.review.terms, language: 'en', address: caseNumber, returnUrl: BACK } as const;
  const results = await Promise.all([confirmGuestPayment(ctx, consent), confirmGuestPayment(ctx, consent)]);
  const pages = results.flatMap((result) => (result.outcome === 'confirmed' && result.cardPage) || []);
  for (const page of new Set(pages)) await payAtStripe(scene, page);
  const tracked = await trackGuestPayment(ctx, token);
  return tracked ? toldBy(tracked.payment) : 'not paid';
};

/** At the review. Twilio sometimes sends the request that pays a second time. */
async function agree({ chance, world }: Scene, caller: Caller, consent: string): Promise<Told> {
  const review = caller.heard();
  if (!review.includes('The total is')) throw new Error(`The caller expected a review, and heard: ${review}`);
  const warned = review.includes('This would be another payment');
  const heard = warned ? '' : await caller.give(consent);
  if (!warned && chance.happens(0.5)) {
    await caller.replay();
    world.count('phone request repeated');
  }
  await caller.hangUp();
  if (warned) return 'warned';
  return heard.includes('Thank you') ? 'paid' : heard.includes('Do not pay again') ? 'unsure' : 'not paid';
}

const guestByPhone: Attempt = async (scene, order, { amount }) => {
  const caller = await callOn(scene.world.phone);
  await caller.give('1', '2#', `${order.caseNumber}#`, `${amount}#`, '1', `${lastFourOf(order)}#`);
  await caller.give(...keyedCard(scene.chance.pick(GOOD_CARDS)));
  return agree(scene, caller, '1');
};

async function signedIn(scene: Scene, { payer, caseNumber }: Order, { amount }: Intent): Promise<Caller> {
  const caller = await callOn(scene.world.phone);
  await caller.give('1', '1#', `${payer.participantId}#`, PIN, 'pay', `the one ending in ${caseNumber.slice(-4)}`);
  await caller.give(`${amount}#`);
  return caller;
}

const parentByPhone: Attempt = async (scene, order, intent) => {
  const caller = await signedIn(scene, order, intent);
  await caller.give('card', ...keyedCard(scene.chance.pick(GOOD_CARDS)));
  return agree(scene, caller, '1');
};

const parentOnTheWeb: Attempt = async (scene, { payer }, intent) =>
  (await tryToPay(scene, parent(payer), intent, 'card page')).told;

/** With `again`, the first answer is lost, and the payer tries that way from then on. */
function story(channel: string, first: Attempt, again?: Attempt): Story {
  return async (scene) => {
    const family = scene.newFamily();
    const order = scene.chance.pick(family.orders);
    if (first === parentByPhone) await signUp(scene, family);
    const intent = scene.intend(channel, [order]);
    if (again) await scene.stripeIsUp().then(() => loseTheAnswer(scene));
    await insist(scene, intent, (tries) => (tries > 0 && again ? again : first)(scene, order, intent));
  };
}

export const CALLERS: Record<string, Story> = {
  'a guest': story('guest', guestOnTheWeb),
  'a guest who gets no answer': story('guest', guestOnTheWeb, guestOnTheWeb),
  'a guest who calls, gets no answer, and calls again': story('guest by phone', guestByPhone, guestByPhone),
  'a guest who calls, gets no answer, and signs in': story('guest by phone', guestByPhone, parentOnTheWeb),
  'a parent who calls': story('phone card', parentByPhone),
  'a parent who calls, gets no answer, and pays as a guest': story('phone card', parentByPhone, guestOnTheWeb),

  async 'a debit by phone'(scene) {
    const family = scene.newFamily();
    await signUp(scene, family);
    const intent = scene.intend('phone debit', [family.orders[0]]);
    const caller = await signedIn(scene, family.orders[0], intent);
    await caller.give('bank', TEST_ROUTING_NUMBER, `${ownAccount(family).accountNumber}#`, 'checking', 'yes');
    intent.promised = (await agree(scene, caller, 'I agree')) === 'paid';
  },
};
