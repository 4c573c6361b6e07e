/** How an employer's last remittance stands. */
import { formatDollars } from '@/lib/base/money';
import { lastRemittance } from '@/lib/domain/calls/employers';
import { sourceOf } from '@/lib/domain/calls/record';
import { choice } from '../choices';
import { IDENTIFIER_ENTRY } from '../entries';
import { spokenDay } from '../speech';
import { step } from '../step';

export const employers = {
  fein: step({
    leadsTo: ['employerProof'],
    topic: 'employer',
    say: ({ t }) => [t('fein')],
    entry: {
      of: 'digits',
      length: [9, 9],
      help: 'fein',
      then({ notes }, fein) {
        notes.claim = fein;
        return { to: 'employerProof' };
      },
    },
  }),

  employerProof: step({
    leadsTo: ['remittance', 'fein', 'agent'],
    back: 'fein',
    say: ({ t }) => [t('employerProof')],
    entry: {
      ...IDENTIFIER_ENTRY,
      async then(scene, proof) {
        const { ctx, call, notes, t } = scene;
        const check = await lastRemittance(ctx, { fein: notes.claim ?? '', proof, caller: sourceOf(call) });
        if (check.outcome === 'throttled') return { to: 'agent', say: [t('throttled')] };
        if (check.outcome !== 'right') return { to: 'fein', say: [t('notRecognized')], wrong: true };
        const { last } = check.found;
        notes.report = last
          ? [
              t('lastRemittance', { amount: formatDollars(last.amount), date: spokenDay(scene, last.on) }),
              t(`remittance.${last.status}`),
            ]
          : [t('noRemittances')];
        return { to: 'remittance' };
      },
    },
  }),

  remittance: step({
    leadsTo: ['fein'],
    serves: true,
    say: ({ notes }) => notes.report ?? [],
    choices: (scene) => [choice(scene, 'otherEmployer', 'fein')],
  }),
};
