import type { Visit } from '@/app/_lib/visit';
import type { FormError } from '@/components/form/state';
import { problemField, problemMessage } from '@/components/payments/problems';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import type { Frequency, Terms } from '@/lib/domain/autopay/autopay';
import { nextPayment, type AutopayView } from '@/lib/domain/autopay/outlook';
import { startRange, type AutopayProblem } from '@/lib/domain/autopay/setup';
import { autopay } from '@/lib/messages/autopay';
import { formatDay } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';

export const FREQUENCIES: Frequency[] = ['month', 'half-month', 'two-weeks', 'week', 'once'];

export function onceOf({ rule }: Pick<Terms, 'rule'>): { once: 'yes' | 'no' } {
  return { once: rule ? 'no' : 'yes' };
}

/** What an autopay will do next, in a line. */
export function nextWords(language: Language, view: AutopayView): string {
  const t = wordsOf(autopay, language);
  if (view.status === 'paused') return t('pausedText');
  if (view.trouble) return t('trouble.title');
  const next = nextPayment(view);
  return next
    ? t('next', { total: formatDollars(next.total), date: formatDay(next.dueOn, language, 'weekday') })
    : t('nothingComing');
}

/** `lines` say which amount is at fault, when one is. */
export function errorOf({ ctx, language }: Visit, found: AutopayProblem, lines: Terms['lines']): FormError {
  const t = wordsOf(autopay, language);
  const { earliest, latest } = startRange(ctx);
  switch (found.problem) {
    case 'too-early':
    case 'too-late': {
      const range = { earliest: formatDay(earliest, language, 'long'), latest: formatDay(latest, language, 'long') };
      return { field: 'startOn', message: t(`problem.${found.problem}`, range) };
    }
    case 'second-day':
      return { field: 'secondDay', message: t('problem.second-day') };
    case 'not-billed':
      return { field: 'basis', message: t('problem.not-billed') };
    case 'ended':
    case 'email-unverified':
      return { message: t(`problem.${found.problem}`) };
    default:
      return { field: problemField(found, lines) ?? 'basis', message: problemMessage(language, found) };
  }
}
