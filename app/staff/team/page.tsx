import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { DataTable, FieldRow, Panel, StaffForm } from '@/components/staff/kit';
import { ROLE_NAMES } from '@/components/staff/words';
import { INVITATION_HOURS } from '@/lib/domain/staff/invitations';
import { listStaff } from '@/lib/domain/staff/members';
import { displayPhone } from '@/lib/domain/staff/phones';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { invite } from './actions';
import { DutyFields } from './duties';
import { MemberStatus } from './status';

export default staffPage('manage-staff', async ({ ctx, actor }) => (
  <ConsolePage title="Staff">
    <Panel>
      <DataTable
        caption="Staff"
        rows={await listStaff(ctx, actor)}
        keyOf={({ userId }) => userId}
        empty="There are no staff."
        columns={[
          {
            heading: 'Name',
            cell: ({ userId, name }) => (
              <a href={`/staff/team/${userId}`} className="link">
                {name}
              </a>
            ),
          },
          { heading: 'Email', cell: ({ email }) => email },
          {
            heading: 'Roles',
            cell: ({ roles, county, awaitsPromotion }) =>
              roles.map((role) => ROLE_NAMES[role]).join(', ') +
              (county ? `, county ${county}` : '') +
              (awaitsPromotion ? ' (supervisor once approved)' : ''),
          },
          { heading: 'Phone for calls', cell: ({ phone }) => phone && displayPhone(phone) },
          { heading: 'Sign-in', cell: ({ status }) => <MemberStatus status={status} /> },
        ]}
      />
    </Panel>
    <Panel title="Invite someone">
      <StaffForm action={invite}>
        <p>
          They get a link by email, good for {INVITATION_HOURS} hours, with which to set a password and an authenticator
          app.
        </p>
        <FieldRow>
          <TextField name="name" label="Full name" autoComplete="off" />
          <TextField name="email" type="email" label="Work email" autoComplete="off" size={32} />
        </FieldRow>
        <DutyFields ctx={ctx} />
        <Submit>Send the invitation</Submit>
      </StaffForm>
    </Panel>
  </ConsolePage>
));
