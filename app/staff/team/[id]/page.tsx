import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { Halves, Panel, StaffForm } from '@/components/staff/kit';
import type { Context } from '@/lib/domain/context';
import { listStaff, type StaffMember } from '@/lib/domain/staff/members';
import { ConsolePage } from '../../_lib/console-page';
import { idFrom } from '../../_lib/form';
import { staffPage } from '../../_lib/guard';
import { resetSignIn, saveDuties, switchAccess } from '../actions';
import { DutyFields } from '../duties';
import { MemberStatus } from '../status';

export default staffPage<'id'>('manage-staff', async ({ ctx, actor }, { params }) => {
  const id = idFrom((await params).id);
  const member = (await listStaff(ctx, actor)).find(({ userId }) => userId === id) ?? notFound();
  return (
    <ConsolePage
      title={member.name}
      lead={`Signs in as ${member.email}. The audit log calls them staff:${id}.`}
      aside={<MemberStatus status={member.status} />}
      back={{ href: '/staff/team', label: 'Staff' }}
    >
      {id === actor.userId ? (
        <Notice tone="info" title="This is you. Only another administrator can change your roles or your sign-in." />
      ) : (
        <Access ctx={ctx} member={member} />
      )}
    </ConsolePage>
  );
});

function Access({ ctx, member }: { ctx: Context; member: StaffMember }): ReactNode {
  const { userId: id, status, awaitsPromotion } = member;
  const disabled = status === 'disabled';
  // Saving with the box empty would withdraw the request.
  const roles = awaitsPromotion ? [...member.roles, 'supervisor' as const] : member.roles;
  return (
    <>
      {awaitsPromotion && <Notice tone="warn" title="They become a supervisor once another supervisor approves it" />}
      <Panel title="What they can do">
        <StaffForm action={saveDuties} hidden={{ id }}>
          <DutyFields ctx={ctx} duties={{ ...member, roles }} />
          <Submit>Save the changes</Submit>
        </StaffForm>
      </Panel>
      <Halves>
        <Panel title="If they cannot sign in">
          <StaffForm action={resetSignIn} hidden={{ id }}>
            <p>For a lost authenticator or an expired invitation. Their password and app stop working at once.</p>
            <Submit look="small">Reset, and email a new link</Submit>
          </StaffForm>
        </Panel>
        <Panel title={disabled ? 'If they come back' : 'If they leave'}>
          <StaffForm action={switchAccess} hidden={{ id, change: disabled ? 'enable' : 'disable' }}>
            <p>Disabling keeps their roles and their history, and can be undone.</p>
            <Submit look="small">{disabled ? 'Let them sign in again' : 'Disable, and sign them out'}</Submit>
          </StaffForm>
        </Panel>
      </Halves>
    </>
  );
}
