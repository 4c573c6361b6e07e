/** Turning what would be written into what is said. */
import type { Day } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import type { Explanation } from '@/lib/domain/payments/explanations';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import type { Scene, Speech } from './step';

/** "4 8 2, 1 9 3": one character at a time, with a breath between groups, or after every four. */
export function spell(identifier: string): string {
  const groups = identifier.match(/[A-Z\d]{1,4}/g) ?? [];
  return groups.map((group) => [...group].join(' ')).join(', ');
}

/** Amounts, phone numbers and the ends of accounts, in sentences that the site and the notices share with the line. */
export function aloud(text: string, language: Language): string {
  const t = translator(language, 'phone');
  return text
    .replace(/\$([\d,]+)\.(\d\d)\b/g, (_, dollars: string, cents: string) =>
      t(dollars === '0' && cents !== '00' ? 'cents' : 'money', {
        dollars: Number(dollars.replaceAll(',', '')),
        cents: Number(cents),
      }),
    )
    .replace(
      /\(\d{3}\) \d{3}-\d{4}|(?<=ending in |termina en |terminada en |routing number |número de ruta )\d+/g,
      spell,
    );
}

export function spokenDay({ language }: Scene, day: Day): string {
  return formatDay(day, language, 'weekday');
}

/** The site's words, except where they send the payer to a page. */
export function sayWhy({ language, t }: Scene, why: Explanation): string {
  return why === 'card-needs-approval' ? t('card.needsApproval') : translator(language, 'payments')(`why.${why}`);
}

export function sayConfirmation({ t }: Scene, confirmation: string): Speech[] {
  const number = { text: `${spell(formatConfirmation(confirmation))}.`, slow: true } as const;
  return [t('confirmation'), number, t('onceMore'), number];
}
