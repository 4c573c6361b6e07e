import type { Role } from '@/lib/base/roles';

export interface DemoStaffMember {
  name: string;
  email: string;
  role: Role;
  phone: string | null;
  story: string;
}

const member = (name: string, role: Role, story: string, phone: string | null = null): DemoStaffMember => ({
  name,
  email: `${name.toLowerCase().replace(' ', '.')}@sdu.example`,
  role,
  phone,
  story,
});

/** Fictional. There are two supervisors, since whoever asks for an approval cannot give it. */
export const DEMO_STAFF: readonly DemoStaffMember[] = [
  member('Alma Ortiz', 'agent', 'Takes calls, and serves parents.', '+17405550151'),
  member('Ravi Menon', 'researcher', 'Finds whose money it is.'),
  member('Sonia Park', 'supervisor', 'Approves, and runs the day.', '+17405550152'),
  member('Simon Adeyemi', 'supervisor', 'Approves what Sonia asks for.', '+17405550153'),
  member('Bea Lindqvist', 'accountant', 'Reconciles, and closes the day.'),
  member('Colin Marsh', 'county-worker', 'Reads one county’s cases.'),
  member('Ada Novak', 'administrator', 'Manages staff, and sees no case.'),
  member('Otis Grant', 'auditor', 'Searches the audit log.'),
];
