/** Whole sentences, which read as well aloud as on a page. */
import type { Day } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { formatDay } from '@/lib/messages/dates';
import { receiving } from '@/lib/messages/receiving';
import { wordsOf } from '@/lib/messages/words';
import type { Hold } from '../activity/holds';
import type { DepositStatus } from '../deposits/status';
import type { Coming, MoneyAnswer } from './answer';
import type { Disbursement } from './history';

const weekday = (on: Day | null, language: Language): string => (on ? formatDay(on, language, 'weekday') : '');

/** With its weekday, or with its year once that is no longer plain. */
export function dayInWords({ on, longAgo }: Pick<Disbursement, 'on' | 'longAgo'>, language: Language): string {
  return on && longAgo ? formatDay(on, language, 'long') : weekday(on, language);
}

export function disbursementInWords(disbursement: Disbursement, language: Language): string {
  const { status, method, amount } = disbursement;
  const values = { method, amount: formatDollars(amount), date: dayInWords(disbursement, language) };
  return wordsOf(receiving, language)(`sentence.${status === 'cashed' ? 'paid' : status}`, values);
}

export function comingInWords(
  { estimate, method, amount, expectedOn }: Pick<Coming, 'estimate' | 'method' | 'amount' | 'expectedOn'>,
  language: Language,
): string {
  const key = estimate ? (expectedOn ? 'estimate' : 'late') : expectedOn ? 'coming' : 'delayed';
  return wordsOf(receiving, language)(`sentence.${key}`, {
    method,
    amount: formatDollars(amount),
    date: weekday(expectedOn, language),
  });
}

/** The amount and the reason, the state's estimate, and what would help. */
export function holdInWords({ amount, category, expectedRelease }: Hold, language: Language): [string, string, string] {
  const t = wordsOf(receiving, language);
  return [
    `${t('hold.amount', { amount: formatDollars(amount) })} ${t(`hold.reason.${category}`)}`,
    expectedRelease ? t('hold.release', { date: formatDay(expectedRelease, language, 'long') }) : t('hold.noRelease'),
    t(`hold.help.${category}`),
  ];
}

export function answerInWords({ last, coming, stuck, holds }: MoneyAnswer, language: Language): string[] {
  const t = wordsOf(receiving, language);
  const lastWords = last
    ? t('sentence.last', { method: last.method, amount: formatDollars(last.amount), date: dayInWords(last, language) })
    : t('sentence.noneYet');
  return [
    lastWords,
    ...(last && last.dayTotal !== last.amount
      ? [t('sentence.dayTotal', { amount: formatDollars(last.dayTotal) })]
      : []),
    ...(coming.length > 0 ? coming.map((each) => comingInWords(each, language)) : [t('sentence.noneComing')]),
    ...stuck.map((each) => disbursementInWords(each, language)),
    ...holds.flatMap((hold) => holdInWords(hold, language)),
  ];
}

export function depositSentences(
  { active, pending, ended, frozen, stopAsked }: DepositStatus,
  language: Language,
): { frozen: string | null; ended: string | null; pending: string | null; stop: string | null; way: string } {
  const t = wordsOf(receiving, language);
  const way = active ? t('deposit.active', { type: active.type, lastFour: active.lastFour }) : t('deposit.checks');
  return {
    frozen: frozen ? t('deposit.frozen') : null,
    ended: ended && t(`deposit.ended.${ended.why}`, { lastFour: ended.lastFour }),
    pending:
      pending &&
      t(`deposit.pending.${pending.waitsFor}`, {
        lastFour: pending.lastFour,
        date: weekday(pending.expectedOn, language),
      }),
    stop: stopAsked ? t('deposit.stopAsked') : null,
    way: pending || stopAsked ? `${t('deposit.meanwhile')} ${way}` : way,
  };
}

export function depositInWords(deposit: DepositStatus, language: Language): string[] {
  return Object.values(depositSentences(deposit, language)).filter((sentence) => sentence !== null);
}
