import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { CARD, Section } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { DEMO_PASSWORD, DEMO_PIN, type DemoParent } from '@/lib/sandbox/demo/cast';
import { sandboxVisit } from './_lib/sandbox';
import { SandboxPage } from './_lib/sandbox-page';
import { signInAsDemo } from './actions';
import { Calendar, WhatHappened } from './calendar';
import { DemoEmployers } from './employers';
import { DemoStaff } from './staff';

export default async function SandboxStart(props: RouteProps): Promise<ReactNode> {
  const { sandbox } = await sandboxVisit();
  const parents = await sandbox.demoParents();
  const since = new Date((await queryOf(props)).since ?? NaN);
  return (
    <SandboxPage title="Start" section="Start">
      <Heading lead="Sign in as a parent and pay. Then hear the payment on the phone, move the calendar on, and find it in the state’s posting file.">
        Try the whole job
      </Heading>
      <Calendar />
      {since.getTime() > 0 && <WhatHappened since={since} />}
      <Section title="Sign in as a fictional parent">
        {parents.length === 0 ? (
          <EmptyState icon="lock" title="No demo parents">
            This sandbox was filled from other files, so it has no demo sign-ins.
          </EmptyState>
        ) : (
          <>
            <ul className="grid grid-cols-1 gap-5 md:grid-cols-2">
              {parents.map((parent) => (
                <Parent key={parent.email} parent={parent} />
              ))}
            </ul>
            <p className="text-sm text-muted">
              To use the{' '}
              <a href="/sign-in" className="link">
                sign-in page
              </a>{' '}
              itself, the password for all of them is <code className="text-ink">{DEMO_PASSWORD}</code>.
            </p>
          </>
        )}
      </Section>
      {parents.length > 0 && <DemoEmployers />}
      {parents.length > 0 && <DemoStaff />}
    </SandboxPage>
  );
}

function Parent({ parent }: { parent: DemoParent }): ReactNode {
  const { firstName, lastName, email } = parent;
  return (
    <li className={`${CARD} flex flex-col gap-4 p-5 sm:p-7`}>
      <div className="flex items-center gap-4">
        <span
          aria-hidden
          className="grid size-12 shrink-0 place-items-center rounded-full bg-accent-pale font-heavy text-accent-deep"
        >
          {firstName.charAt(0) + lastName.charAt(0)}
        </span>
        <div className="min-w-0">
          <h3 className="text-lg font-heavy">
            {firstName} {lastName}
          </h3>
          <p className="text-sm text-muted">{email}</p>
        </div>
      </div>
      <p className="flex-1">{parent.story}</p>
      <dl className="flex flex-wrap gap-x-8 text-sm">
        {Object.entries({ 'Participant number': parent.participantId, 'Phone PIN': DEMO_PIN }).map(([label, value]) => (
          <div key={label}>
            <dt className="text-muted">{label}</dt>
            <dd className="font-bold tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      <Form action={signInAsDemo} problemTitle="There is a problem">
        <input type="hidden" name="email" value={email} />
        <Submit look="secondary">Sign in as {firstName}</Submit>
      </Form>
    </li>
  );
}
