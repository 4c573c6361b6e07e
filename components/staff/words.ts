import { dayAt, timeAt } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import type { Role } from '@/lib/base/roles';
import type { Address } from '@/lib/domain/requests/addresses';

export const ROLE_NAMES: Record<Role, string> = {
  agent: 'Agent',
  researcher: 'Researcher',
  supervisor: 'Supervisor',
  accountant: 'Accountant',
  'county-worker': 'County worker',
  administrator: 'Administrator',
  auditor: 'Auditor',
};

export const LANGUAGE_NAMES: Record<Language, string> = { en: 'English', es: 'Spanish' };

/** "2026-12-21 14:05", which lines up in a column. */
export function stamp(at: Date, timeZone: string): string {
  return `${dayAt(at, timeZone)} ${timeAt(at, timeZone)}`;
}

export function addressWords({ line1, line2, city, state, zip }: Address): string {
  return [line1, line2, city, `${state} ${zip.slice(0, 5)}`.trim()].filter(Boolean).join(', ');
}

/** "failed-sign-in" becomes "Failed sign in". */
export function sentenceOf(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
}
