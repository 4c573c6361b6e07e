import { may, type Actor, type Permission } from '@/lib/domain/access';

interface Section {
  label: string;
  path: string;
  /** Any one of them shows it. */
  permissions: Permission[];
  /** With Alt. Browsers keep D, E and F for themselves. */
  key: string;
}

const SECTIONS: readonly Section[] = [
  { label: 'Calls', path: '/staff/calls', permissions: ['take-calls'], key: 'c' },
  { label: 'Work', path: '/staff/work', permissions: ['see-work'], key: 'w' },
  { label: 'Today', path: '/staff/today', permissions: ['see-books', 'announce'], key: 't' },
  { label: 'Files', path: '/staff/files', permissions: ['see-books'], key: 'i' },
  { label: 'Reconciliation', path: '/staff/reconciliation', permissions: ['see-books'], key: 'r' },
  { label: 'Reports', path: '/staff/reports', permissions: ['see-reports'], key: 'p' },
  { label: 'Blocks', path: '/staff/blocks', permissions: ['place-blocks'], key: 'b' },
  { label: 'States', path: '/staff/states', permissions: ['keep-directory'], key: 'o' },
  { label: 'Staff', path: '/staff/team', permissions: ['manage-staff'], key: 'm' },
  { label: 'Audit', path: '/staff/audit', permissions: ['see-audit'], key: 'a' },
];

export function sectionsFor(actor: Actor): Section[] {
  return SECTIONS.filter(({ permissions }) => permissions.some((permission) => may(actor, permission)));
}
