/** Waiting for an agent, or asking to be called back. */
import { formatPhone } from '@/lib/base/identifiers';
import { numberOf } from '@/lib/domain/calls/record';
import { closedUntil, joinQueue, leaveQueue, placeInLine, requestCallBack } from '@/lib/domain/calls/waiting';
import { formatTime } from '@/lib/messages/dates';
import { choice, otherLanguages } from '../choices';
import { spokenDay } from '../speech';
import { step, type Choice, type Move, type Scene } from '../step';

async function callBackAt(scene: Scene, number: string): Promise<Move<'goodbye'>> {
  const { ctx, call, t } = scene;
  const by = await requestCallBack(ctx, call, number);
  const said = by ? t('callBackMade', { phone: formatPhone(number), date: spokenDay(scene, by) }) : t('callBackOften');
  return { to: 'goodbye', say: [said] };
}

/** Silence at the greeting leads here with no language chosen. */
function languagesUnchosen<const To extends 'hold' | 'callBack'>(scene: Scene, here: To): Choice<To>[] {
  return scene.call.language ? [] : otherLanguages(scene, here);
}

export const agents = {
  agent: step({
    leadsTo: ['queue', 'callBack'],
    say: ({ ctx }) => ({ to: closedUntil(ctx) ? 'callBack' : 'queue' }),
  }),

  queue: step({
    leadsTo: ['hold', 'callBack'],
    does: 'enqueue',
    async say({ ctx, call, t }) {
      await joinQueue(ctx, call.id);
      return [t('pleaseHold')];
    },
  }),

  hold: step({
    leadsTo: ['connect', 'leave', 'hold'],
    does: 'hold',
    async say({ ctx, call, t }) {
      const place = await placeInLine(ctx, call.id);
      return place > 0 && closedUntil(ctx) ? { to: 'leave' } : [t('placeInLine', { place })];
    },
    choices: (scene) => [choice(scene, 'callBack', 'leave'), ...languagesUnchosen(scene, 'hold')],
  }),

  leave: step({ leadsTo: ['callBack'], does: 'leave', say: () => [] }),

  connect: step({ leadsTo: [], does: 'connect', say: ({ t }) => [t('connecting')] }),

  callBack: step({
    leadsTo: ['callBackNumber', 'callBack', 'goodbye'],
    async say(scene) {
      const { ctx, call, language, t } = scene;
      await leaveQueue(ctx, call.id);
      const opensOn = closedUntil(ctx);
      const time = opensOn && formatTime(ctx.policy.contact.opens, opensOn, ctx.policy.timeZone, language);
      const say = opensOn && time ? [t('closed', { date: spokenDay(scene, opensOn), time })] : [];
      return numberOf(call) ? [...say, t('callBackWhere')] : { to: 'callBackNumber', say };
    },
    choices: (scene) => [
      choice(scene, 'thisNumber', () => callBackAt(scene, numberOf(scene.call) ?? '')),
      choice(scene, 'otherNumber', 'callBackNumber'),
      ...languagesUnchosen(scene, 'callBack'),
    ],
  }),

  callBackNumber: step({
    leadsTo: ['goodbye'],
    back: ({ call }) => (numberOf(call) ? 'callBack' : 'home'),
    say: ({ t }) => [t('callBackNumber')],
    entry: {
      of: 'digits',
      length: [10, 10],
      help: 'phone',
      then: (scene, number) => (numberOf({ caller: `+1${number}` }) ? callBackAt(scene, number) : null),
    },
  }),
};
