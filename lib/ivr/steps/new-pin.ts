/** Asking for an activation letter, and choosing a PIN with its code. Neither needs the internet. */
import { parseDay } from '@/lib/base/day';
import { sourceOf } from '@/lib/domain/calls/record';
import { checkActivationCode, setPinWithTicket, wouldForgetMethods } from '@/lib/domain/identity/activation';
import { requestActivation } from '@/lib/domain/identity/activation-letters';
import { hashOf } from '@/lib/domain/identity/sealed';
import { choice } from '../choices';
import { claimEntry, LETTER_CODE_ENTRY, PIN_ENTRY } from '../entries';
import { step, type Move, type Scene } from '../step';
import { admit } from './sign-in';

function digestOf({ ctx, call }: Scene, pin: string): string {
  return hashOf(ctx, 'new-pin', call.id, pin).toString('base64');
}

async function askForLetter(
  { ctx, call, notes, language, t }: Scene,
  ssnLastFour: string,
): Promise<Move<'letterAsked' | 'agent'>> {
  const claim = { number: notes.claim ?? '', birthDate: notes.birthDate ?? '', ssnLastFour, address: sourceOf(call) };
  const isAccepted = (await requestActivation(ctx, { ...claim, language })) === 'accepted';
  return isAccepted ? { to: 'letterAsked' } : { to: 'agent', say: [t('throttled')] };
}

export const newPin = {
  pinNumber: step({
    leadsTo: ['pinHelp'],
    topic: 'pin',
    namesKeys: 'all',
    say: ({ t }) => [t('pinNumber')],
    entry: claimEntry('pinHelp'),
  }),

  pinHelp: step({
    leadsTo: ['letterCode', 'birthDate'],
    back: 'pinNumber',
    say: ({ t }) => [t('pinHelp')],
    choices: (scene) => [choice(scene, 'haveCode', 'letterCode'), choice(scene, 'sendLetter', 'birthDate')],
  }),

  birthDate: step({
    leadsTo: ['ssn'],
    back: 'pinHelp',
    say: ({ t }) => [t('birthDate')],
    entry: {
      of: 'digits',
      length: [8, 8],
      secret: true,
      help: 'birthDate',
      then({ notes }, digits) {
        notes.birthDate = parseDay(digits.replace(/(..)(..)(....)/, '$3-$1-$2')) ?? undefined;
        return notes.birthDate ? { to: 'ssn' } : null;
      },
    },
  }),

  ssn: step({
    leadsTo: ['letterAsked', 'agent'],
    back: 'birthDate',
    say: ({ t }) => [t('ssn')],
    entry: { of: 'digits', length: [4, 4], secret: true, help: 'ssn', then: askForLetter },
    choices: (scene) => [choice(scene, 'noSsn', () => askForLetter(scene, ''))],
  }),

  letterAsked: step({
    leadsTo: ['home'],
    serves: true,
    say: ({ t }) => [t('letterAsked')],
    choices: (scene) => [choice(scene, 'menu', 'home')],
  }),

  letterCode: step({
    leadsTo: ['newPin', 'pinNumber', 'agent'],
    back: 'pinHelp',
    say: ({ t }) => [t('letterCode')],
    entry: {
      ...LETTER_CODE_ENTRY,
      async then({ ctx, call, notes, t }, code) {
        const check = await checkActivationCode(ctx, { number: notes.claim ?? '', code, from: sourceOf(call) });
        if (check.outcome === 'throttled') return { to: 'agent', say: [t('throttled')] };
        if (check.outcome !== 'right') return { to: 'pinNumber', say: [t('codeWrong')], wrong: true };
        notes.ticket = check.found.ticket;
        const warning = (await wouldForgetMethods(ctx, notes.ticket))
          ? [{ text: t('methodsWillGo'), whole: true }]
          : [];
        return { to: 'newPin', say: warning };
      },
    },
  }),

  newPin: step({
    leadsTo: ['newPinAgain'],
    say: ({ t }) => [t('newPin')],
    entry: {
      ...PIN_ENTRY,
      then(scene, pin) {
        scene.notes.newPin = digestOf(scene, pin);
        return { to: 'newPinAgain' };
      },
    },
  }),

  newPinAgain: step({
    leadsTo: ['status', 'newPin', 'pinNumber'],
    back: 'newPin',
    say: ({ t }) => [t('newPinAgain')],
    entry: {
      ...PIN_ENTRY,
      async then(scene, pin) {
        const { ctx, notes, t } = scene;
        if (notes.newPin !== digestOf(scene, pin)) return { to: 'newPin', say: [t('pinsDiffer')], wrong: true };
        const set = await setPinWithTicket(ctx, { ticket: notes.ticket ?? '', pin });
        if ('problem' in set) {
          return set.problem === 'expired'
            ? { to: 'pinNumber', say: [t('codeWrong')] }
            : { to: 'newPin', say: [t('pinGuessable')], wrong: true };
        }
        await admit(scene, set.personId);
        return { to: 'status', say: [t('pinSet')] };
      },
    },
  }),
};
