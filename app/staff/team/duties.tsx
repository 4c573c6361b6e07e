/** A member of staff's roles, county and phone: the fields, and their reading. */
import type { ReactNode } from 'react';
import { CheckboxField, FieldGroup, SelectField, TextField } from '@/components/form/fields';
import { FieldRow } from '@/components/staff/kit';
import { ROLE_NAMES } from '@/components/staff/words';
import { displayName } from '@/lib/base/names';
import { ROLES, type Role } from '@/lib/base/roles';
import { listCounties } from '@/lib/domain/cases/counties';
import type { Context } from '@/lib/domain/context';
import type { Duties } from '@/lib/domain/staff/members';
import { displayPhone } from '@/lib/domain/staff/phones';
import { optionalText } from '../_lib/form';

const POWERS: Record<Role, string> = {
  agent: 'Takes calls, and acts for a caller who is verified.',
  researcher: 'Reads any record, resolves work items and places blocks.',
  supervisor: 'Does what agents, researchers and accountants do, and approves. Another supervisor must agree to it.',
  accountant: 'Imports files, closes the day, reconciles and sees reports. Cannot open a person’s page.',
  'county-worker': 'Reads the cases of one county. Can have no other role.',
  administrator: 'Manages the staff. Sees no case.',
  auditor: 'Searches the audit log, and reads records, books and reports.',
};

export async function DutyFields({ ctx, duties }: { ctx: Context; duties?: Duties }): Promise<ReactNode> {
  const counties = (await listCounties(ctx)).map(({ code, name }) => ({
    value: code,
    label: `${displayName(name)} (${code})`,
  }));
  return (
    <>
      <FieldGroup name="roles" label="Roles" hint="Choose one or more.">
        <div className="mt-2 grid grid-cols-1 gap-x-8 gap-y-2 sm:grid-cols-2 xl:grid-cols-4">
          {ROLES.map((role) => (
            <CheckboxField
              key={role}
              name={role}
              label={<strong>{ROLE_NAMES[role]}</strong>}
              hint={POWERS[role]}
              initial={duties?.roles.includes(role)}
            />
          ))}
        </div>
      </FieldGroup>
      <FieldRow>
        <SelectField
          name="county"
          label="County that they can read"
          hint="Only for a county worker"
          choices={[{ value: '', label: 'None' }, ...counties]}
          initial={duties?.county ?? ''}
        />
        <TextField
          name="phone"
          type="tel"
          label="Phone that rings for their calls"
          hint="An agent or supervisor needs one to take calls"
          autoComplete="off"
          initial={displayPhone(duties?.phone ?? '')}
        />
      </FieldRow>
    </>
  );
}

export function dutiesOf(form: FormData): Duties {
  return {
    roles: ROLES.filter((role) => form.has(role)),
    county: optionalText(form, 'county') || null,
    phone: optionalText(form, 'phone') || null,
  };
}
