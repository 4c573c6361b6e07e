/** From the greeting to the main menu. Every caller is asked the same things, whether or not their number is known. */
import { LANGUAGES, type Language } from '@/lib/base/language';
import { currentAnnouncement } from '@/lib/domain/calls/announcement';
import { checkPin, rolesOf } from '@/lib/domain/identity/calls';
import { translator } from '@/lib/messages';
import { choice, inLanguage, otherLanguages } from '../choices';
import { claimEntry, PIN_ENTRY } from '../entries';
import { sayReceived } from '../payee-status';
import { sayOwed } from '../payer-status';
import { understood } from '../speech';
import { step, type Choice, type Entry, type Scene } from '../step';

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

function welcomeIn({ ctx }: Scene, language: Language): string {
  const unit = translator(language, 'payments')('unit', { state: ctx.policy.name });
  return translator(language, 'phone')('welcome', { unit });
}

export async function admit({ ctx, call, notes }: Scene, personId: string): Promise<void> {
  // Whatever a guest had begun is not this person's.
  Object.assign(notes, { roles: await rolesOf(ctx, personId), paying: undefined, guest: undefined, wrong: 0 });
  call.personId = personId;
}

/** At the start the PIN is tried for whoever has the calling number. A wrong one goes back to `from`. */
function pinEntry<const From extends 'start' | 'participant'>(from: From): Entry<'status' | 'agent' | From> {
  const byNumber = from === 'start';
  return {
    ...PIN_ENTRY,
    async then(scene, pin) {
      const { ctx, call, notes, t } = scene;
      const check = await checkPin(ctx, { personId: byNumber ? undefined : notes.claim, pin, caller: call.caller });
      if (check.outcome === 'throttled') return { to: 'agent', say: [t('throttled')] };
      if (check.outcome !== 'right')
        return { to: from, say: [t(byNumber ? 'pinWrong' : 'notRecognized')], wrong: true };
      await admit(scene, check.found);
      return { to: 'status' };
    },
  };
}

export const signIn = {
  welcome: step({
    leadsTo: ['language', 'start'],
    async say(scene) {
      const emergency = await currentAnnouncement(scene.ctx);
      const say = [
        welcomeIn(scene, scene.language),
        ...(emergency ? understood(scene, (_, language) => emergency[language]) : []),
      ];
      return { to: scene.call.language ? 'start' : 'language', say };
    },
  }),

  language: step({
    leadsTo: ['start'],
    back: 'language',
    say: () => [],
    choices: (scene) =>
      LANGUAGES.map((language) =>
        inLanguage(scene, language, {
          to: 'start',
          say: language === scene.language ? [] : [welcomeIn(scene, language)],
        }),
      ),
  }),

  start: step({
    leadsTo: ['status', 'participant', 'guestCase', 'pinNumber', 'fein', 'freezeCode', 'start', 'agent'],
    back: 'language',
    topic: 'signing-in',
    namesKeys: 'agent',
    say: ({ t }) => [t('start')],
    entry: pinEntry('start'),
    choices: (scene) => [
      choice(scene, 'participant', 'participant'),
      choice(scene, 'guest', 'guestCase'),
      choice(scene, 'newPin', 'pinNumber'),
      choice(scene, 'employer', 'fein'),
      choice(scene, 'freeze', 'freezeCode'),
      ...otherLanguages(scene, 'start'),
    ],
  }),

  participant: step({
    leadsTo: ['pin', 'pinNumber'],
    say: ({ t }) => [t('participant')],
    entry: claimEntry('pin'),
    choices: (scene) => (scene.notes.wrong ? [choice(scene, 'newPin', 'pinNumber')] : []),
  }),

  pin: step({
    leadsTo: ['status', 'participant', 'agent'],
    back: 'participant',
    say: ({ t }) => [t('pin')],
    entry: pinEntry('participant'),
  }),

  status: step({
    leadsTo: MENU,
    verified: true,
    serves: true,
    topic: 'status',
    async say(scene) {
      const { notes, t } = scene;
      const { pays, receives } = notes.roles ?? {};
      const [owed, received] = await Promise.all([pays ? sayOwed(scene) : null, receives ? sayReceived(scene) : null]);
      if (owed && received) return [t('asPayer'), ...owed, t('asPayee'), ...received];
      return owed ?? received ?? [t('noCases')];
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

  goodbye: step({ leadsTo: [], say: (scene) => understood(scene, (t) => t('goodbye')), does: 'hang-up' }),
};
