/** Paying by card with no PIN. The line says back only what the caller gave it. */
import { must } from '@/lib/base/failure';
import { formatDollars } from '@/lib/base/money';
import { sourceOf } from '@/lib/domain/calls/record';
import { beginGuestPayment, readProof } from '@/lib/domain/guests/begin';
import { feeFor } from '@/lib/domain/payments/fees';
import { choice } from '../choices';
import { amountEntry, claimEntry } from '../entries';
import { beginPaying, feeInWords, problemInWords } from '../paying';
import { step, type Move, type Scene } from '../step';

const AFTER_BEGINNING = ['card', 'guestCase', 'guestAmount', 'agent'] as const;

type AfterBeginning = (typeof AFTER_BEGINNING)[number];

function payingAs({ notes }: Scene, source: 'parent' | 'other'): Move<'guestProof'> {
  must(notes.guest, 'an amount').source = source;
  return { to: 'guestProof' };
}

async function begin(scene: Scene): Promise<Move<AfterBeginning>> {
  const { ctx, call, notes, t } = scene;
  const { amount, source = 'other', proof } = must(notes.guest, 'an amount');
  const request = { caseNumber: notes.claim ?? '', keyed: true, proof: must(proof, 'a proof'), amount, source };
  const begun = await beginGuestPayment(ctx, { ...request, email: null, address: sourceOf(call) });
  if ('token' in begun) {
    beginPaying(scene, begun.token);
    const fee = feeInWords(scene, feeFor(ctx.policy, 'card', amount));
    return { to: 'card', say: [t('guestPaying', { amount: formatDollars(amount), fee })] };
  }
  if ('limit' in begun) return { to: 'guestAmount', say: [problemInWords(scene, begun)] };
  if (begun.problem === 'throttled') return { to: 'agent', say: [t('throttled')] };
  return { to: 'guestCase', say: [t('notRecognized')], wrong: true };
}

export const guests = {
  guestCase: step({
    leadsTo: ['guestAmount'],
    topic: 'guest-payment',
    namesKeys: 'all',
    say({ notes, t }) {
      delete notes.guest;
      return [t('guestCase')];
    },
    entry: claimEntry('guestAmount'),
  }),

  guestAmount: step({
    leadsTo: ['guestWho', ...AFTER_BEGINNING],
    back: 'guestCase',
    say: ({ t }) => [t('amount')],
    entry: amountEntry<'guestWho' | AfterBeginning>((scene, amount) => {
      const { notes } = scene;
      notes.guest = { ...notes.guest, amount };
      return notes.guest.proof ? begin(scene) : { to: 'guestWho' };
    }),
  }),

  guestWho: step({
    leadsTo: ['guestProof'],
    back: 'guestAmount',
    say: ({ t }) => [t('guestWho')],
    choices: (scene) => [
      choice(scene, 'asParent', () => payingAs(scene, 'parent')),
      choice(scene, 'asOther', () => payingAs(scene, 'other')),
    ],
  }),

  guestProof: step({
    leadsTo: AFTER_BEGINNING,
    back: 'guestWho',
    say: ({ t }) => [t('guestProof')],
    entry: {
      of: 'identifier',
      length: [4, 8],
      secret: true,
      help: 'guestProof',
      then(scene, entered) {
        const proof = readProof(entered);
        if (!proof) return null;
        must(scene.notes.guest, 'an amount').proof = proof;
        return begin(scene);
      },
    },
  }),

  /** After a card that failed, or a change of mind. What the guest has given is not asked for again. */
  guestAgain: step({
    leadsTo: AFTER_BEGINNING,
    back: 'guestAmount',
    say: ({ t }) => [t('guestAgain')],
    choices: (scene) => [
      choice(scene, 'otherCard', () => begin(scene)),
      choice(scene, 'changeAmount', 'guestAmount'),
      choice(scene, 'otherCase', 'guestCase'),
    ],
  }),
};
