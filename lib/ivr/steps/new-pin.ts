/** Asking for an activation letter, and choosing a PIN with its code. Neither needs the internet. */
import { parseDay } from '@/lib/base/day';
import { sourceOf } from '@/lib/domain/calls/record';
import { checkActivationCode, setPinWithTicket, wouldForgetMethods } from '@/lib/domain/identity/activation';
import { requestActivation } from '@/lib/domain/identity/activation-letters';
import { LETTER_CODE_LENGTH } from '@/lib/domain/identity/codes';
import { PIN_LENGTH } from '@/lib/domain/identity/rules';
import { hashOf } from '@/lib/domain/identity/sealed';
import { choice } from '../choices';
import { step, type Move, type Scene } from '../step';
import { admit, claimEntry } from './sign-in';

const PIN = { of: 'digits', length: [PIN_LENGTH, PIN_LENGTH] as [number, number], secret: true, help: 'pin' } as const;

function digestOf({ ctx, call }: Scene, pin: string): string {
  return hashOf(ctx, 'new-pin', call.id, pin).toString('base64');
}

async function askForLetter({ ctx, call, notes, t }: Scene, ssnLastFour: string): Promise<Move<'start'>> {
  const claim = { number: notes.claim ?? '', birthDate: notes.birthDate ?? '', ssnLastFour, address: sourceOf(call) };
  if ((await requestActivation(ctx, claim)) !== 'accepted') return { to: 'start', say: [t('throttled')] };
  if (call.outcome === 'unserved') call.outcome = 'self-served';
  return { to: 'start', say: [t('letterAsked')] };
}

export const newPin = {
  pinNumber: step({
    leadsTo: ['pinHelp'],
    topic: 'pin',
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
    leadsTo: ['start'],
    back: 'birthDate',
    say: ({ t }) => [t('ssn')],
    entry: { of: 'digits', length: [4, 4], secret: true, help: 'ssn', then: askForLetter },
    choices: (scene) => [choice(scene, 'noSsn', () => askForLetter(scene, ''))],
  }),

  letterCode: step({
    leadsTo: ['newPin', 'pinNumber', 'agent'],
    back: 'pinHelp',
    say: ({ t }) => [t('letterCode')],
    entry: {
      of: 'digits',
      length: [LETTER_CODE_LENGTH, LETTER_CODE_LENGTH],
      secret: true,
      help: 'letterCode',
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
      ...PIN,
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
      ...PIN,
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
