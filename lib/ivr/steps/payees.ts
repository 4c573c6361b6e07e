/** A receiving parent's payments, holds and missing checks, in the sentences that the site uses too. */
import { formatDollars } from '@/lib/base/money';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { listDisbursements, type MissingAs } from '@/lib/domain/disbursements/history';
import { reportMissingCheck } from '@/lib/domain/disbursements/missing-checks';
import { NOT_RECEIVED_AFTER } from '@/lib/domain/disbursements/routes';
import { disbursementInWords, holdInWords } from '@/lib/domain/disbursements/words';
import { callerOf, choice, listed, named } from '../choices';
import { spokenDay } from '../speech';
import { step, type Move, type Scene } from '../step';

const RECENT = 5;
/** A check is stale after 180 days, which is this many weekly payments on two cases. */
const SEARCHED_FOR_CHECKS = 52;

async function report(scene: Scene, as: MissingAs): Promise<Move<'menu'>> {
  const outcome = await reportMissingCheck(scene.ctx, callerOf(scene), Number(scene.notes.chosen), as);
  return { to: 'menu', say: [scene.t(`report.${outcome}`, { days: String(NOT_RECEIVED_AFTER) })] };
}

export const payees = {
  received: step({
    leadsTo: ['menu'],
    verified: true,
    serves: true,
    topic: 'status',
    async say(scene) {
      const recent = await listDisbursements(scene.ctx, callerOf(scene), { limit: RECENT });
      return recent.length > 0
        ? recent.map((each) => disbursementInWords(each, scene.language))
        : [scene.t('noneSent')];
    },
    choices: (scene) => [choice(scene, 'menu', 'menu')],
  }),

  holds: step({
    leadsTo: ['menu'],
    verified: true,
    serves: true,
    topic: 'holds',
    async say(scene) {
      const { holds } = await whereIsMyMoney(scene.ctx, callerOf(scene));
      if (holds.length === 0) return [scene.t('noHolds')];
      return holds.flatMap((hold) => [
        ...holdInWords(hold, scene.language),
        ...(hold.category === 'bad-address' ? [scene.t('agentCan')] : []),
      ]);
    },
    choices: (scene) => [choice(scene, 'menu', 'menu')],
  }),

  whichCheck: step({
    leadsTo: ['whichCheck', 'checkWhy', 'menu'],
    verified: true,
    topic: 'missing-check',
    async say(scene) {
      const { ctx, notes, t } = scene;
      const recent = await listDisbursements(ctx, callerOf(scene), { limit: SEARCHED_FOR_CHECKS });
      notes.list = recent
        .filter((each) => each.reportable.length > 0)
        .map(({ id, amount, on, orderedOn }) => ({
          label: named(scene, 'whichCheck', { amount: formatDollars(amount), date: spokenDay(scene, on ?? orderedOn) })
            .label,
          words: [],
          value: id,
        }));
      return notes.list.length > 0 ? [t('whichCheck')] : { to: 'menu', say: [t('report.no-check')] };
    },
    choices: (scene) =>
      listed<number, 'whichCheck' | 'checkWhy'>(scene, 'whichCheck', (id) => {
        scene.notes.chosen = String(id);
        return { to: 'checkWhy' };
      }),
  }),

  checkWhy: step({
    leadsTo: ['menu'],
    back: 'whichCheck',
    verified: true,
    say: ({ t }) => [t('checkWhy')],
    choices: (scene) =>
      (['lost', 'stolen', 'not-received'] as const).map((as) => choice(scene, as, () => report(scene, as))),
  }),
};
