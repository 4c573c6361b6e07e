/** Parents who pay on the site, through an agent, or automatically. */
import { addDays } from '@/lib/base/day';
import { SYSTEM } from '@/lib/domain/access';
import { afterReturn, retryDebit } from '@/lib/domain/ach/retries';
import { addBankAccount } from '@/lib/domain/ach/validation';
import { cancelAutopay } from '@/lib/domain/autopay/manage';
import { authorizeAutopay, draftAutopay, termsState } from '@/lib/domain/autopay/setup';
import { setCredentials } from '@/lib/domain/identity/credentials';
import { cancelPayment } from '@/lib/domain/payments/manage';
import type { MethodIds } from '@/lib/domain/payments/methods';
import { TEST_CARDS } from '@/lib/sandbox/stripe/simulator';
import { serving } from '@/test/support/staff';
import type { Family } from '../cast';
import { allowed, parent, type Scene, type Story } from '../scene';
import {
  accountOf,
  insist,
  linesOf,
  loseTheAnswer,
  ownAccount,
  paid,
  payAtStripe,
  review,
  saveCard,
  tryToPay,
  type Way,
} from './paying';

export const PIN = '135790';

export function signUp({ ctx }: Scene, { payer: { participantId: personId } }: Family) {
  return setCredentials(ctx, SYSTEM, {
    personId,
    email: `${personId}@example.com`,
    password: 'a password of some length',
    pin: PIN,
  });
}

function pays(scene: Scene, channel: string, family: Family, way: Way, actor = parent(family.payer)): Promise<void> {
  const intent = scene.intend(channel, scene.someOrders(family));
  return insist(scene, intent, async () => (await tryToPay(scene, actor, intent, way)).told);
}

async function saveAccount({ ctx }: Scene, family: Family): Promise<MethodIds> {
  const account = accountOf(ownAccount(family).accountNumber);
  const { id } = allowed(await addBankAccount(ctx, parent(family.payer), account, 'prenote'));
  return { bankAccountId: id, savedCardId: null };
}

/** Leaves the card page open, and gives it. */
async function openCardPage(scene: Scene) {
  await scene.stripeIsUp();
  const family = scene.newFamily();
  const intent = scene.intend('web card', scene.someOrders(family));
  const actor = parent(family.payer);
  const [first, second] = [
    await review(scene, actor, intent, 'card page'),
    await review(scene, actor, intent, ownAccount(family)),
  ];
  return { intent, actor, otherTab: second, cardPage: allowed(allowed(await first.confirm()).cardPage) };
}

async function debitFrom(scene: Scene, accountNumber: string) {
  const family = scene.newFamily();
  const intent = scene.intend('web debit', scene.someOrders(family));
  return { intent, actor: parent(family.payer), confirmation: await paid(scene, family, intent, { accountNumber }) };
}

async function autopay(scene: Scene, channel: string, save: typeof saveCard): Promise<void> {
  const { ctx, chance } = scene;
  const family = scene.newFamily();
  const actor = parent(family.payer);
  await signUp(scene, family);
  const method = await save(scene, family);
  const intent = scene.intend(channel, scene.someOrders(family));
  const startOn = addDays(scene.today(), chance.between(1, 3));
  const lines = await linesOf(scene, actor, intent);
  const terms = {
    ...method,
    autopayId: null,
    frequency: 'week',
    startOn,
    secondDay: null,
    basis: 'fixed',
    lines,
  } as const;
  const { draftId } = allowed(await draftAutopay(ctx, actor, terms));
  const state = await termsState(ctx, actor, draftId, 'en');
  const consent = { draftId, terms: state.state === 'ready' ? state.review.terms : '', language: 'en' } as const;
  const [id] = await Promise.all([authorizeAutopay(ctx, actor, consent), authorizeAutopay(ctx, actor, consent)]);
  Object.assign(intent, { dates: [startOn, addDays(startOn, 7)], promised: true });
  await scene.at(addDays(startOn, 8), '12:00');
  allowed(await cancelAutopay(ctx, actor, allowed(id)));
}

export const PARENTS: Record<string, Story> = {
  'a card': (scene) => pays(scene, 'web card', scene.anyFamily(), 'card page'),

  async 'a card, just before midnight'(scene) {
    await scene.at(scene.today(), '23:52');
    await pays(scene, 'web card', scene.newFamily(), 'card page');
  },

  async 'a card, and no word of it but the sweep'(scene) {
    const { intent, cardPage } = await openCardPage(scene);
    await payAtStripe(scene, cardPage, TEST_CARDS.declined.number);
    intent.promised = (await payAtStripe(scene, cardPage)) === 'paid';
    await scene.world.courier.lose();
  },

  async 'a card page that is paid late, or never'(scene) {
    const { cardPage } = await openCardPage(scene);
    await scene.minutes(scene.chance.between(30, 600));
    await payAtStripe(scene, cardPage);
  },

  async 'two tabs'(scene) {
    const { cardPage, otherTab } = await openCardPage(scene);
    const steps = scene.chance.pick([
      () => payAtStripe(scene, cardPage).then(otherTab.confirm),
      () => otherTab.confirm().then(() => payAtStripe(scene, cardPage)),
      () => Promise.all([payAtStripe(scene, cardPage), otherTab.confirm()]),
    ] as (() => Promise<unknown>)[]);
    await steps();
    scene.world.count('second tab');
  },

  async 'a card page whose outcome cannot be learned'(scene) {
    await scene.stripeIsUp();
    loseTheAnswer(scene);
    await pays(scene, 'web card', scene.newFamily(), 'card page');
  },

  async 'a saved card whose answer is lost'(scene) {
    const family = scene.newFamily();
    const card = await saveCard(scene, family);
    loseTheAnswer(scene);
    await pays(scene, 'saved card', family, card);
  },

  async 'a saved card on a bad connection'(scene) {
    const family = scene.newFamily();
    const card = await saveCard(scene, family);
    scene.world.stripe.failNext('hang-up-after-success');
    scene.world.count('connection cut after the charge');
    await pays(scene, 'saved card', family, card);
  },

  'a debit'(scene) {
    const family = scene.anyFamily();
    return pays(scene, 'web debit', family, ownAccount(family));
  },

  async 'a saved account'(scene) {
    const family = scene.newFamily();
    const account = await saveAccount(scene, family);
    await scene.days(scene.chance.between(0, 5));
    await pays(scene, 'saved account', family, account);
  },

  async 'a debit that is canceled'(scene) {
    const { intent, actor, confirmation } = await debitFrom(scene, '4400125566');
    await scene.days(scene.chance.between(0, 3));
    if (!(await cancelPayment(scene.ctx, actor, confirmation))) return;
    intent.dates = [];
    scene.world.count('debit canceled');
  },

  'a debit that the bank answers': (scene) =>
    debitFrom(scene, scene.chance.pick(['9000000002', '9000000010', '9000000101'])),

  async 'a debit of an account that does not exist'(scene) {
    (await debitFrom(scene, '9000000003')).intent.promised = false;
  },

  async 'a debit that bounces, and is tried again'(scene) {
    const { ctx, chance } = scene;
    const { intent, actor, confirmation } = await debitFrom(scene, chance.pick(['9000000001', '9000000011']));
    const offer = await scene.once('a retry', async () => (await afterReturn(ctx, actor, confirmation, 'en')).retry);
    const consent = { confirmation, settlesOn: offer.choices[0]!.settlesOn, language: 'en' } as const;
    intent.dates.push(consent.settlesOn);
    allowed((await Promise.all([retryDebit(ctx, actor, consent), retryDebit(ctx, actor, consent)]))[0]);
    scene.world.count('debit retried');
  },

  async 'an agent takes a payment'(scene) {
    const family = scene.newFamily();
    const way = scene.chance.happens(0.5) ? await saveCard(scene, family) : ownAccount(family);
    await pays(scene, 'agent', family, way, serving(scene.staff.agent, family.payer.participantId));
  },

  'autopay by card': (scene) => autopay(scene, 'autopay by card', saveCard),
  'autopay by debit': (scene) => autopay(scene, 'autopay by debit', saveAccount),
};
