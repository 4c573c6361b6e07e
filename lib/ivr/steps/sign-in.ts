/** From the greeting to the main menu. Every caller is asked the same things, whether or not their number is known. */
import { LANGUAGES, type Language } from '@/lib/base/language';
import { currentAnnouncement } from '@/lib/domain/calls/announcement';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { answerInWords } from '@/lib/domain/disbursements/words';
import { checkPin, rolesOf } from '@/lib/domain/identity/calls';
import { PIN_LENGTH } from '@/lib/domain/identity/rules';
import { translator } from '@/lib/messages';
import { callerOf, choice, named } from '../choices';
import { sayOwed } from '../payer-status';
import { step, type Choice, type Entry, type Move, type Scene } from '../step';

const MENU = ['received', 'holds', 'deposit', 'whichCheck', 'order', 'bill', 'payments', 'cancelWhich'] as const;

function mainMenu(scene: Scene): Choice<(typeof MENU)[number]>[] {
  const paying = [
    choice(scene, 'pay', 'order'),
    choice(scene, 'bill', 'bill'),
    choice(scene, 'payments', 'payments'),
    choice(scene, 'cancel', 'cancelWhich'),
  ];
  const receiving = [
    choice(scene, 'received', 'received'),
    choice(scene, 'holds', 'holds'),
    choice(scene, 'deposit', 'deposit'),
    choice(scene, 'check', 'whichCheck'),
  ];
  const { pays, receives } = scene.notes.roles ?? {};
  return [...(pays ? paying : []), ...(receives ? receiving : [])];
}

function inLanguage({ call }: Scene, language: Language): Choice<'start'> {
  const then = (): Move<'start'> => {
    call.language = language;
    return { to: 'start' };
  };
  return { ...named({ language }, 'language'), language, then };
}

/** A participant number, a case number or another of the state's IDs, which is only noted until something proves it. */
export function claimEntry<const To extends 'pin' | 'pinHelp' | 'guestAmount'>(to: To): Entry<To> {
  return {
    of: 'identifier',
    length: [2, 20],
    help: 'identifier',
    then({ notes }, claim) {
      notes.claim = claim;
      return { to };
    },
  };
}

export async function admit({ ctx, call, notes }: Scene, personId: string): Promise<void> {
  // Whatever a guest had begun is not this person's.
  Object.assign(notes, { roles: await rolesOf(ctx, personId), paying: undefined, guest: undefined, wrong: 0 });
  call.personId = personId;
}

function pinEntry(byNumber: boolean): Entry<'status' | 'participant' | 'agent'> {
  return {
    of: 'digits',
    length: [PIN_LENGTH, PIN_LENGTH],
    secret: true,
    help: 'pin',
    async then(scene, pin) {
      const { ctx, call, notes, t } = scene;
      const check = await checkPin(ctx, { personId: byNumber ? undefined : notes.claim, pin, caller: call.caller });
      if (check.outcome === 'throttled') return { to: 'agent', say: [t('throttled')] };
      if (check.outcome !== 'right') return { to: 'participant', say: [t('notRecognized')], wrong: true };
      await admit(scene, check.found);
      return { to: 'status' };
    },
  };
}

export const signIn = {
  welcome: step({
    leadsTo: ['language', 'start'],
    async say({ ctx, call, language, t }) {
      const emergency = await currentAnnouncement(ctx);
      const languages = call.language ? [call.language] : LANGUAGES;
      const say = [
        t('welcome', { unit: translator(language, 'payments')('unit', { state: ctx.policy.name }) }),
        ...(emergency ? languages.map((each) => ({ language: each, text: emergency[each] })) : []),
      ];
      return { to: call.language ? 'start' : 'language', say };
    },
  }),

  language: step({
    leadsTo: ['start'],
    back: 'language',
    say: () => [],
    choices: (scene) => LANGUAGES.map((language) => inLanguage(scene, language)),
  }),

  start: step({
    leadsTo: ['status', 'participant', 'guestCase', 'pinNumber', 'fein', 'freezeCode', 'start', 'agent'],
    back: 'language',
    topic: 'signing-in',
    say: ({ t }) => [t('start')],
    entry: pinEntry(true),
    choices: (scene) => [
      choice(scene, 'participant', 'participant'),
      choice(scene, 'guest', 'guestCase'),
      choice(scene, 'newPin', 'pinNumber'),
      choice(scene, 'employer', 'fein'),
      choice(scene, 'freeze', 'freezeCode'),
      ...LANGUAGES.filter((other) => other !== scene.language).map((other) => inLanguage(scene, other)),
    ],
  }),

  participant: step({ leadsTo: ['pin'], say: ({ t }) => [t('participant')], entry: claimEntry('pin') }),

  pin: step({
    leadsTo: ['status', 'participant', 'agent'],
    back: 'participant',
    say: ({ t }) => [t('pin')],
    entry: pinEntry(false),
  }),

  status: step({
    leadsTo: MENU,
    verified: true,
    serves: true,
    topic: 'status',
    async say(scene) {
      const { ctx, notes, language, t } = scene;
      const { pays, receives } = notes.roles ?? {};
      const [money, owed] = await Promise.all([
        receives && whereIsMyMoney(ctx, callerOf(scene)),
        pays && sayOwed(scene),
      ]);
      const coming = money ? answerInWords(money, language) : [];
      // Someone who does both hears first of what they owe, and is told which is which.
      if (owed) return money ? [...owed, t('asPayee'), ...coming] : owed;
      return money ? coming : [t('noCases')];
    },
    choices: mainMenu,
  }),

  menu: step({
    leadsTo: MENU,
    back: 'status',
    verified: true,
    serves: true,
    say: ({ t }) => [t('menu')],
    choices: mainMenu,
  }),

  home: step({ leadsTo: ['menu', 'start'], say: ({ call }) => ({ to: call.personId ? 'menu' : 'start' }) }),

  goodbye: step({ leadsTo: [], say: ({ t }) => [t('goodbye')], does: 'hang-up' }),
};
