import type { Language } from '@/lib/base/language';
import type { Recurrence } from '@/lib/base/recurrence';
import { employerPay } from '@/lib/messages/employer-pay';
import { wordsOf } from '@/lib/messages/words';

export function ruleWords(language: Language, rule: Recurrence): string {
  const t = wordsOf(employerPay, language);
  const named = (day: number): string => (day === 31 ? t('plan.lastDay') : t('plan.day', { day: String(day) }));
  if (rule.every === 'half-month')
    return t('plan.half-month', { first: named(rule.days[0]), second: named(rule.days[1]) });
  return rule.every === 'month' ? t('plan.month', { day: named(rule.day) }) : t(`plan.${rule.every}`);
}
