import { notFound } from 'next/navigation';
import { Submit } from '@/components/form/form';
import { Panel, StaffForm } from '@/components/staff/kit';
import { listStaff } from '@/lib/domain/staff/members';
import { ConsolePage } from '../../_lib/console-page';
import { idFrom } from '../../_lib/form';
import { staffPage } from '../../_lib/guard';
import { resetSignIn, saveDuties, switchAccess } from '../actions';
import { DutyFields } from '../duties';
import { MemberStatus } from '../status';

export default staffPage<'id'>('manage-staff', async ({ ctx, actor }, { params }) => {
  const id = idFrom((await params).id);
  const member = (await listStaff(ctx, actor)).find(({ userId }) => userId === id) ?? notFound();
  const disabled = member.status === 'disabled';
  return (
    <ConsolePage
      title={member.name}
      lead={`${member.email} · staff:${id} in the audit log`}
      aside={<MemberStatus status={member.status} />}
      back={{ href: '/staff/team', label: 'Staff' }}
    >
      <Panel title="Duties">
        <StaffForm action={saveDuties} hidden={{ id }}>
          <DutyFields ctx={ctx} duties={member} />
          <Submit>Save</Submit>
        </StaffForm>
      </Panel>
      <Panel title="Sign-in">
        <StaffForm action={resetSignIn} hidden={{ id }}>
          <p>For a lost authenticator or an expired invitation. Their password and app stop working at once.</p>
          <Submit look="small">Reset, and email a new link</Submit>
        </StaffForm>
        <StaffForm action={switchAccess} hidden={{ id, change: disabled ? 'enable' : 'disable' }}>
          <Submit look="small">{disabled ? 'Let them sign in again' : 'Disable, and sign them out'}</Submit>
        </StaffForm>
      </Panel>
    </ConsolePage>
  );
});
