import type { ReactNode } from 'react';
import { Panel } from '@/components/staff/kit';

const PUBLIC_FACTS = {
  'Ways to pay': '/help/ways-to-pay',
  Fees: '/help/fees',
  'How long payments take': '/help/timing',
  'The counties’ numbers': '/help/counties',
};

export function UntilVerified({ siteUrl }: { siteUrl: string }): ReactNode {
  return (
    <Panel title="Until they are verified">
      <p>
        <strong>Do not tell them</strong> whether a person or a case exists, any amount or date, or where a code or a
        letter goes.
      </p>
      <p>
        <strong>You may tell them</strong> how to set up an account, that anyone can pay by card at {siteUrl}/pay, and
        what these pages say. Each opens in a new tab.
      </p>
      <ul className="flex flex-wrap gap-x-6 gap-y-2">
        {Object.entries(PUBLIC_FACTS).map(([label, href]) => (
          <li key={href}>
            <a href={href} target="_blank" className="link inline-block py-1">
              {label}
            </a>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
