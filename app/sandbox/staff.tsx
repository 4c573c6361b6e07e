import type { ReactNode } from 'react';
import { CARD, Section } from '@/components/card';
import { Form, Submit } from '@/components/form/form';
import { ROLE_NAMES } from '@/components/staff/words';
import { DEMO_STAFF } from '@/lib/sandbox/staff-cast';
import { signInAsStaff } from './actions';

export function DemoStaff(): ReactNode {
  return (
    <Section title="Work as fictional staff">
      <ul className="grid grid-cols-1 gap-4 sm:grid-cols-2 lg:grid-cols-4">
        {DEMO_STAFF.map(({ name, email, role, story }) => (
          <li key={email} className={`${CARD} flex flex-col gap-2 p-5`}>
            <h3 className="font-heavy">{ROLE_NAMES[role]}</h3>
            <p className="flex-1 text-sm">{story}</p>
            <Form action={signInAsStaff} problemTitle="There is a problem">
              <input type="hidden" name="email" value={email} />
              <Submit look="small">Work as {name}</Submit>
            </Form>
          </li>
        ))}
      </ul>
      <p className="text-sm text-muted">
        Staff need a password and a code from an authenticator app. These buttons give both, with the sandbox playing
        the app. To see reconciliation catch something,{' '}
        <a href="/sandbox/bank-error" className="link">
          plant a bank error
        </a>
        .
      </p>
    </Section>
  );
}
