import type { ReactNode } from 'react';
import { Facts, Panel } from '@/components/staff/kit';
import type { StaffActor } from '@/lib/domain/access';

export function SearchHelp({ actor: { county } }: { actor: StaffActor }): ReactNode {
  return (
    <Panel title="What the search box takes">
      <Facts
        of={{
          'A name': 'Either way round, or the start of it. A birth date can follow: Lee Sam 3/14/1985',
          'A person': 'Their participant number, SSN or phone number',
          'A case': 'Its number, or an order’s',
          'A payment': 'Its confirmation number, or the number of a check paid in or out',
          'An employer': !county && 'Its FEIN, or the confirmation number of one of its payments. Not its name.',
          'Your county': county && `You see only people who have a case in county ${county}`,
        }}
      />
    </Panel>
  );
}
