import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { formatTime } from '@/lib/messages/dates';
import { aloud, withNearDays } from './aloud';

const MONDAY = day('2026-12-21');

test.each([
  ['en', '$1,200.01 from the card ending in 0042', '1,200 dollars and 1 cent from the card ending in 0 0 4 2'],
  ['es', '$1,200.00 y $0.47', '1200 dólares y 47 centavos'],
  ['es', 'el 1 de marzo, no el 21 de marzo', 'el primero de marzo, no el 21 de marzo'],
] as const)('in %s, "%s" is said as "%s"', (language, written, said) => {
  expect(aloud(written, language)).toBe(said);
});

test.each([
  ['en', '16:00', 'America/New_York', 'at 4 PM Eastern time'],
  ['en', '08:30', 'America/Anchorage', 'at 8:30 AM Alaska time'],
  ['es', '08:00', 'America/Chicago', 'a las 8 de la mañana, hora del centro'],
  ['es', '13:00', 'America/Los_Angeles', 'a la 1 de la tarde, hora del Pacífico'],
] as const)('in %s, %s in %s is said with its zone in words', (language, time, zone, said) => {
  expect(aloud(`X, ${formatTime(time, MONDAY, zone, language)}.`, language)).toBe(`X, ${said}.`);
});

test('today and tomorrow are called so, and no other day', () => {
  expect(withNearDays('Paid on Monday, December 21, due on Tuesday, December 22.', MONDAY, 'en')).toBe(
    'Paid today, December 21, due tomorrow, December 22.',
  );
  expect(withNearDays('Llega el martes, 22 de diciembre, el cheque del lunes, 21 de diciembre.', MONDAY, 'es')).toBe(
    'Llega mañana, 22 de diciembre, el cheque del lunes, 21 de diciembre.',
  );
  expect(withNearDays('on Tuesday, December 22', day('2026-12-01'), 'en')).toBe('on Tuesday, December 22');
});
