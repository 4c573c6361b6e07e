/** Turning what would be written into what is said. The site and the notices share many sentences with the line. */
import { addDays, type Day } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';

const AMOUNT = /\$([\d,]+)\.(\d\d)\b/g;
const DIGITS = /\(\d{3}\) \d{3}-\d{4}|(?<=ending in |termina en |terminada en |routing number |número de ruta )\d+/g;
/** "4:00 PM EST" or "4:00 p.m. EST", and the comma that joins it to a date. */
const TIME = /(, )?\b(\d\d?):(\d\d)\s([AaPp])\.?\s?[Mm]\.? (E|C|M|P|A|AK|H)[SD]T\b/g;
const FIRST_OF_MONTH =
  /\b1(?= de (enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre))/g;

type Zone = 'E' | 'C' | 'M' | 'P' | 'A' | 'AK' | 'H';

/** "4 8 2, 1 9 3": one character at a time, with a breath between groups, or after every four. */
export function spell(identifier: string): string {
  const groups = identifier.match(/[A-Z\d]{1,4}/g) ?? [];
  return groups.map((group) => [...group].join(' ')).join(', ');
}

export function aloud(text: string, language: Language): string {
  return text
    .replace(AMOUNT, (_, dollars: string, cents: string) => amountAloud(dollars, Number(cents), language))
    .replace(TIME, (_, comma: string | undefined, hour: string, minutes: string, half: string, zone: Zone) => {
      const t = translator(language, 'phone');
      const hourOfDay = (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
      const time = t('time', {
        clock: minutes === '00' ? hour : `${hour}:${minutes}`,
        part: hourOfDay < 12 ? 'morning' : hourOfDay === 12 ? 'noon' : hourOfDay < 19 ? 'afternoon' : 'night',
        zone: t(`zone.${zone}`),
      });
      return comma ? `, ${t('atTime', { hour: Number(hour), time })}` : time;
    })
    .replace(DIGITS, spell)
    .replace(FIRST_OF_MONTH, 'primero');
}

function amountAloud(written: string, cents: number, language: Language): string {
  const t = translator(language, 'phone');
  const ungrouped = written.replaceAll(',', '');
  const dollars = Number(ungrouped);
  // A comma in a number is a decimal point to much of the Spanish-speaking world.
  const digits = language === 'es' ? ungrouped : written;
  return dollars === 0 && cents > 0 ? t('cents', { cents }) : t('money', { dollars, digits, cents });
}

/** Says "today, December 21" for "on Monday, December 21", and likewise tomorrow. A caller has no calendar in view. */
export function withNearDays(text: string, today: Day, language: Language): string {
  const t = translator(language, 'phone');
  const near = (said: string, name: 'today' | 'tomorrow', day: Day): string =>
    said.replace(
      new RegExp(`\\b${t('day.on', { date: formatDay(day, language, 'weekday') })}\\b`, 'g'),
      t(`day.${name}`, { date: formatDay(day, language, 'monthDay') }),
    );
  return /\d/.test(text) ? near(near(text, 'today', today), 'tomorrow', addDays(today, 1)) : text;
}
