/** What a receiving parent calls to hear: the last payment, and what is on its way. */
import { formatDollars, sum } from '@/lib/base/money';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { answerInWords } from '@/lib/domain/disbursements/words';
import { callerOf } from './choices';
import type { Scene } from './step';

/** Holds are only added up, since the menu leads to their reasons. */
export async function sayReceived(scene: Scene): Promise<string[]> {
  const { ctx, language, t } = scene;
  const money = await whereIsMyMoney(ctx, callerOf(scene));
  const held = sum(money.holds.map(({ amount }) => amount));
  const stuck = money.stuck.map(({ status }) => status);
  return [
    ...answerInWords({ ...money, holds: [] }, language),
    ...(stuck.includes('returned') ? [t('chooseDeposit')] : []),
    ...(stuck.includes('stale') ? [t('agentCan')] : []),
    ...(held > 0 ? [t('held', { amount: formatDollars(held) })] : []),
  ];
}
