import type { Permission } from '@/lib/domain/access';

interface Section {
  label: string;
  path: string;
  permission: Permission;
  /** With Alt. Browsers keep D, E and F for themselves. */
  key: string;
}

export const SECTIONS: readonly Section[] = [
  { label: 'Calls', path: '/staff/calls', permission: 'take-calls', key: 'c' },
  { label: 'Work', path: '/staff/work', permission: 'see-work', key: 'w' },
  { label: 'Today', path: '/staff/today', permission: 'see-books', key: 't' },
  { label: 'Files', path: '/staff/files', permission: 'see-books', key: 'i' },
  { label: 'Reconciliation', path: '/staff/reconciliation', permission: 'see-books', key: 'r' },
  { label: 'Reports', path: '/staff/reports', permission: 'see-reports', key: 'p' },
  { label: 'Blocks', path: '/staff/blocks', permission: 'place-blocks', key: 'b' },
  { label: 'States', path: '/staff/states', permission: 'keep-directory', key: 'o' },
  { label: 'Staff', path: '/staff/team', permission: 'manage-staff', key: 'm' },
  { label: 'Audit', path: '/staff/audit', permission: 'see-audit', key: 'a' },
];
