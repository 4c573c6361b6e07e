/** The kinds of number that several steps ask for. */
import { cents, type Cents } from '@/lib/base/money';
import { LETTER_CODE_LENGTH } from '@/lib/domain/identity/codes';
import { PIN_LENGTH } from '@/lib/domain/identity/rules';
import type { Entry, Move, Scene, StepName } from './step';

type Kind = Omit<Entry, 'then'>;

export const PIN_ENTRY: Kind = { of: 'digits', length: [PIN_LENGTH, PIN_LENGTH], secret: true, help: 'pin' };

export const LETTER_CODE_ENTRY: Kind = {
  of: 'digits',
  length: [LETTER_CODE_LENGTH, LETTER_CODE_LENGTH],
  secret: true,
  help: 'letterCode',
};

export const IDENTIFIER_ENTRY: Kind = { of: 'identifier', length: [2, 20], help: 'identifier' };

/** A participant number, a case number or another of the state's IDs, which is only noted until something proves it. */
export function claimEntry<const To extends StepName>(to: To): Entry<To> {
  return {
    ...IDENTIFIER_ENTRY,
    then({ notes }, claim) {
      notes.claim = claim;
      return { to };
    },
  };
}

/** Keyed in dollars and cents, or said. */
export function amountEntry<const To extends StepName>(
  then: (scene: Scene, amount: Cents) => Move<To> | Promise<Move<To>>,
): Entry<To> {
  return {
    of: 'amount',
    length: [2, 9],
    help: 'amount',
    then: (scene, digits) => (Number(digits) > 0 ? then(scene, cents(Number(digits))) : null),
  };
}
