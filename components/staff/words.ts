import { dayAt, timeAt } from '@/lib/base/day';
import type { Role } from '@/lib/base/roles';

export const ROLE_NAMES: Record<Role, string> = {
  agent: 'Agent',
  researcher: 'Researcher',
  supervisor: 'Supervisor',
  accountant: 'Accountant',
  'county-worker': 'County worker',
  administrator: 'Administrator',
  auditor: 'Auditor',
};

/** "2026-12-21 14:05", which lines up in a column. */
export function stamp(at: Date, timeZone: string): string {
  return `${dayAt(at, timeZone)} ${timeAt(at, timeZone)}`;
}

/** "failed-sign-in" becomes "Failed sign in". */
export function sentenceOf(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
}
