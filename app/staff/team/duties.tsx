/** A member of staff's roles, county and phone: the fields, and their reading. */
import type { ReactNode } from 'react';
import { CheckboxField, FieldGroup, SelectField, TextField } from '@/components/form/fields';
import { FieldRow } from '@/components/staff/kit';
import { ROLE_NAMES } from '@/components/staff/words';
import { ROLES } from '@/lib/base/roles';
import { listCounties } from '@/lib/domain/cases/counties';
import type { Context } from '@/lib/domain/context';
import type { Duties } from '@/lib/domain/staff/members';
import { displayPhone } from '@/lib/domain/staff/phones';
import { optionalText } from '../_lib/form';

export async function DutyFields({ ctx, duties }: { ctx: Context; duties?: Duties }): Promise<ReactNode> {
  const counties = (await listCounties(ctx)).map(({ code, name }) => ({ value: code, label: `${name} (${code})` }));
  return (
    <>
      <FieldGroup name="roles" label="Roles">
        <div className="flex flex-wrap gap-x-6 gap-y-1">
          {ROLES.map((role) => (
            <CheckboxField key={role} name={role} label={ROLE_NAMES[role]} initial={duties?.roles.includes(role)} />
          ))}
        </div>
      </FieldGroup>
      <FieldRow>
        <SelectField
          name="county"
          label="County"
          hint="Only for a county worker"
          choices={[{ value: '', label: 'None' }, ...counties]}
          initial={duties?.county ?? ''}
        />
        <TextField
          name="phone"
          type="tel"
          label="Phone"
          hint="Where their calls ring"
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
