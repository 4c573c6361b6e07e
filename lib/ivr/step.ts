/** What a step of the call flow is made of. */
import type { Cents } from '@/lib/base/money';
import type { Language } from '@/lib/base/language';
import type { TypedAccount } from '@/lib/domain/ach/bank-accounts';
import type { Call } from '@/lib/domain/calls/record';
import type { Context } from '@/lib/domain/context';
import type { Proof } from '@/lib/domain/guests/begin';
import type { Translator } from '@/lib/messages';
import type { phone } from '@/lib/messages/phone';
import type { phoneChoices } from '@/lib/messages/phone-choices';

// prettier-ignore
export type StepName =
  | 'welcome' | 'language' | 'start' | 'participant' | 'pin' | 'status' | 'menu' | 'home' | 'goodbye'
  | 'pinNumber' | 'pinHelp' | 'birthDate' | 'ssn' | 'letterAsked' | 'letterCode' | 'newPin' | 'newPinAgain'
  | 'bill' | 'payments' | 'order' | 'amount' | 'otherAmount' | 'way' | 'cancelWhich' | 'cancelSure'
  | 'guestCase' | 'guestAmount' | 'guestWho' | 'guestProof' | 'guestAgain'
  | 'card' | 'review' | 'consent' | 'paid' | 'payAgain'
  | 'routing' | 'account' | 'accountType' | 'accountCheck'
  | 'received' | 'holds' | 'deposit' | 'depositTerms' | 'depositProof' | 'depositCode' | 'freezeSure' | 'freezeCode'
  | 'whichCheck' | 'checkWhy'
  | 'fein' | 'employerProof' | 'remittance'
  | 'agent' | 'queue' | 'hold' | 'leave' | 'connect' | 'callBack' | 'callBackNumber';

/**
 * A bare string is in the call's language, at its usual pace. No key or word cuts short what is to be heard `whole`, or
 * anything before it, so that a key pressed twice cannot agree to terms unheard.
 */
export type Speech = string | { text: string; language?: Language; slow?: true; whole?: boolean };

/** Whether money has moved on this call, which is the first thing that a fault must say. */
export type Money = 'none' | 'made' | 'unsure';

/** One of a list that was read out. It is kept, so that a key means what was said even if the list has changed. */
export interface Listed<Value> extends Pick<Choice, 'label' | 'words' | 'binding'> {
  value: Value;
}

/** What a call remembers of the caller's answers. It is stored encrypted, and erased when the call ends. */
export interface Notes {
  /** Wrong PINs, codes and cards since the caller was last let in. */
  wrong?: number;
  /** A participant number, a case number or a FEIN, as it was given. It may be nobody's. */
  claim?: string;
  roles?: { pays: boolean; receives: boolean };
  birthDate?: string;
  ticket?: string;
  /** A keyed hash of a new PIN, until it has been keyed again. */
  newPin?: string;

  list?: (Listed<unknown> | null)[];
  /** How many of `list` have been passed over. */
  skipped?: number;

  begunAt?: string;
  lines?: { orderId: number; amount: Cents }[];
  severalOrders?: boolean;
  guest?: { amount: Cents; source?: 'parent' | 'other'; proof?: Proof };
  /** The draft, or for a guest their token. */
  paying?: string;
  cardToken?: string;
  cardEnding?: string;
  terms?: string;
  confirmation?: string;
  /** The payments made on this call that have not failed or been cancelled, by confirmation number. */
  standing?: Record<string, Exclude<Money, 'none'> | undefined>;
  /** The payment to be cancelled, the check to be reported, or the enrollment to be confirmed. */
  chosen?: string;

  bank?: Partial<TypedAccount>;
  /** A verified one, to which a code can be texted. */
  hasMobile?: boolean;
  /** What `remittance` says. */
  report?: string[];
}

export interface Scene {
  ctx: Context;
  /** A step may change its language and its verified person. They are stored with the answer. */
  call: Call;
  notes: Notes;
  readonly language: Language;
  readonly t: Translator<'phone'>;
}

/** Where a call goes next, and what is said on the way. */
export interface Move<To extends StepName = StepName> {
  to: To;
  say?: Speech[];
  /** A wrong PIN, code or card. The third on a call ends the tries, whatever came between. */
  wrong?: true;
}

type Maybe<Value> = Value | Promise<Value>;

export type Form = Partial<Record<string, string>>;

export type ChoiceName = keyof typeof phoneChoices.en;

export interface Choice<To extends StepName = StepName> {
  label: string;
  /** What may be said to choose it. The first is suggested after a miss. */
  words: string[];
  /** If the label is not in the call's language. */
  language?: Language;
  /** It pays, cancels or agrees, so its words must be said clearly and alone, not within a sentence. */
  binding?: true;
  then: To | (() => Maybe<Move<To>>);
}

export interface Entry<To extends StepName = StepName> {
  /** An identifier may hold letters. An amount is given to `then` in cents. */
  of: 'digits' | 'identifier' | 'amount';
  length: [least: number, most: number];
  /** Marks the request, so that nothing on the way shows what was keyed. */
  secret?: true;
  /** Said before asking again. */
  help: keyof typeof phone.en.help;
  /** Gives null if it is no answer. Two requests may bring the same one at once. */
  then(scene: Scene, entered: string): Maybe<Move<To> | null>;
}

/** A step that has no `choices`, `entry`, `consent`, `card` or `does` only decides, so its `say` always moves on. */
export interface Step<To extends StepName = StepName> {
  /** Every step that this one can move to. The compiler holds it to that, and the diagram is drawn from it. */
  leadsTo: readonly To[];
  /** Where the star key goes, if not to the main menu. */
  back?: StepName | ((scene: Scene) => StepName);
  topic?: Call['topic'];
  /** Only for a caller whose PIN has been checked. */
  verified?: true;
  /** It tells the caller what they rang for, so that silence after it means that they are done. */
  serves?: true;
  /** Which of the keys that work everywhere it names. All are named by a step that `serves`, and after a miss. */
  namesKeys?: 'all' | 'agent';
  /** Answering it may move money. */
  charges?: true;
  /** Runs again for a repeat. It may pass the call on instead of speaking. */
  say(scene: Scene): Maybe<Speech[] | Move<NoInfer<To>>>;

  /** Numbered from 1. Null keeps the key of a choice that is not on offer now, so that the others keep theirs. */
  choices?(scene: Scene): (Choice<NoInfer<To>> | null)[];
  entry?: Entry<NoInfer<To>>;
  /** A yes that must be spoken, since keys are not an oral authorization. */
  consent?(scene: Scene, agreed: boolean): Maybe<Move<NoInfer<To>>>;
  /** Gets null if no card was taken. */
  card?(scene: Scene, keyed: { token: string; ending: string } | null): Move<NoInfer<To>>;
  /** `hold` is spoken inside the queue, where the caller may stay silent for as long as they like. */
  does?: 'enqueue' | 'hold' | 'leave' | 'connect' | 'hang-up';
}

export function step<const To extends StepName>(definition: Step<To>): Step {
  return definition;
}
