import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Panel, StaffForm } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { currentAnnouncement, LONGEST_ANNOUNCEMENT } from '@/lib/domain/calls/announcement';
import type { StaffVisit } from '../_lib/guard';
import { announceAction, endAnnouncementAction } from './actions';

export async function Emergency({ ctx }: StaffVisit): Promise<ReactNode> {
  const words = await currentAnnouncement(ctx);
  return (
    <Panel title="Emergency message" aside={words ? <Tag tone="bad">On now</Tag> : <Tag tone="plain">Off</Tag>}>
      <p className="text-muted">
        Every caller hears it first, and every public page shows it. Use up to {LONGEST_ANNOUNCEMENT} characters.
      </p>
      <StaffForm key={JSON.stringify(words)} action={announceAction}>
        <TextField name="en" label="In English" initial={words?.en} spellCheck />
        <TextField name="es" label="In Spanish" initial={words?.es} lang="es" spellCheck />
        <Submit look="secondary">{words ? 'Change the message' : 'Put the message up'}</Submit>
      </StaffForm>
      {words && (
        <StaffForm action={endAnnouncementAction}>
          <Submit look="small">Take the message down</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}
