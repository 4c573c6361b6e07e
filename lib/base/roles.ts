export const ROLES = [
  'agent',
  'researcher',
  'supervisor',
  'accountant',
  'county-worker',
  'administrator',
  'auditor',
] as const;

export type Role = (typeof ROLES)[number];
