/** Paying by card with no PIN. The line says back only what the caller gave it. */
import { must } from '@/lib/base/failure';
import { formatDollars } from '@/lib/base/money';
import { sourceOf } from '@/lib/domain/calls/record';
import { beginGuestPayment, readProof } from '@/lib/domain/guests/begin';
import { feeFor } from '@/lib/domain/payments/fees';
import { choice } from '../choices';
import { beginPaying, problemInWords } from '../paying';
import { step, type Move, type Scene } from '../step';
import { amountEntry } from './payers';
import { claimEntry } from './sign-in';

function payingAs({ notes }: Scene, source: 'parent' | 'other'): Move<'guestProof'> {
  must(notes.guest, 'an amount').source = source;
  return { to: 'guestProof' };
}

export const guests = {
  guestCase: step({
    leadsTo: ['guestAmount'],
    topic: 'guest-payment',
    say: ({ t }) => [t('guestCase')],
    entry: claimEntry('guestAmount'),
  }),

  guestAmount: step({
    leadsTo: ['guestWho'],
    back: 'guestCase',
    say: ({ t }) => [t('amount')],
    entry: amountEntry(({ notes }, amount) => {
      notes.guest = { amount };
      return { to: 'guestWho' };
    }),
  }),

  guestWho: step({
    leadsTo: ['guestProof'],
    back: 'guestAmount',
    say: () => [],
    choices: (scene) => [
      choice(scene, 'asParent', () => payingAs(scene, 'parent')),
      choice(scene, 'asOther', () => payingAs(scene, 'other')),
    ],
  }),

  guestProof: step({
    leadsTo: ['card', 'guestCase', 'guestAmount', 'agent'],
    back: 'guestWho',
    say: ({ t }) => [t('guestProof')],
    entry: {
      of: 'identifier',
      length: [4, 8],
      secret: true,
      help: 'guestProof',
      async then(scene, entered) {
        const { ctx, call, notes, t } = scene;
        const proof = readProof(entered);
        if (!proof) return null;
        const { amount, source = 'other' } = must(notes.guest, 'an amount');
        const request = { caseNumber: notes.claim ?? '', keyed: true, proof, amount, source };
        const begun = await beginGuestPayment(ctx, { ...request, email: null, address: sourceOf(call) });
        if ('token' in begun) {
          beginPaying(scene, begun.token);
          return { to: 'card', say: [t('guestFee', { fee: formatDollars(feeFor(ctx.policy, 'card', amount)) })] };
        }
        if ('limit' in begun) return { to: 'guestAmount', say: [problemInWords(scene, begun)] };
        if (begun.problem === 'throttled') return { to: 'agent', say: [t('throttled')] };
        return { to: 'guestCase', say: [t('notRecognized')], wrong: true };
      },
    },
  }),
};
