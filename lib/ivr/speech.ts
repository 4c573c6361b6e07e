/** Pieces of speech that several steps share. */
import { addDays, type Day } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import { LANGUAGES, type Language } from '@/lib/base/language';
import { today } from '@/lib/domain/business-days';
import type { Explanation } from '@/lib/domain/payments/explanations';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { spell } from './aloud';
import type { Scene, Speech } from './step';

/** A day longer ago than this is said with its year, or it would be taken for a recent one. */
const RECENT_DAYS = 180;

export function spokenDay({ ctx, language }: Scene, day: Day): string {
  return formatDay(day, language, day < addDays(today(ctx), -RECENT_DAYS) ? 'long' : 'weekday');
}

/** When a payment leaves the bank and when the state credits it, whether that is past or to come. */
export function daysOf(
  scene: Scene,
  { steps, paidOn }: Pick<TrackedPayment, 'steps' | 'paidOn'>,
): { receivedOn: string; postedOn: string } {
  const on = (name: string): string => spokenDay(scene, steps.find(({ step }) => step === name)?.on ?? paidOn);
  return { receivedOn: on('received'), postedOn: on('posted') };
}

/** In the call's language, or in every language until one has been chosen. */
export function understood({ call }: Scene, words: (t: Scene['t'], language: Language) => string): Speech[] {
  const languages = call.language ? [call.language] : LANGUAGES;
  return languages.map((language) => ({ language, text: words(translator(language, 'phone'), language) }));
}

export function slowly(number: string): Exclude<Speech, string> {
  return { text: `${spell(number)}.`, slow: true };
}

/** The site's words, except where they send the payer to a page. */
export function sayWhy({ language, t }: Scene, why: Explanation): string {
  return why === 'card-needs-approval' ? t('card.needsApproval') : translator(language, 'payments')(`why.${why}`);
}

/** A cough would cut it short, so the first reading cannot be talked over. */
export function sayConfirmation({ t }: Scene, confirmation: string): Speech[] {
  const number = slowly(formatConfirmation(confirmation));
  return [t('confirmation'), { ...number, whole: true }, t('onceMore'), number];
}
