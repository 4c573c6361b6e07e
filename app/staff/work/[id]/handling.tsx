/** What every item has: an owner, a due date and notes. */
import type { ReactNode } from 'react';
import { SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Facts, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { may, nameOf } from '@/lib/domain/access';
import { KINDS } from '@/lib/domain/work/kinds';
import { possibleOwners } from '@/lib/domain/work/ownership';
import { assignAction, dueDateAction, noteAction } from '../actions';
import { ageOf, Due } from '../parts';
import type { ItemProps } from './open';

export async function Handling({ here: { ctx, actor }, item, named }: ItemProps): Promise<ReactNode> {
  const { id, owner } = item;
  const mine = owner === nameOf(actor);
  const held = { id, from: owner ?? '' };
  const changeable = !item.resolvedAt && may(actor, KINDS[item.kind].by);
  const colleagues = changeable ? await possibleOwners(ctx, actor, item.kind) : [];
  return (
    <Panel title="Handling">
      <Facts
        of={{
          Owner: mine ? 'You' : named(owner ?? 'Nobody'),
          Opened: stamp(item.openedAt, ctx.policy.timeZone),
          Age: ageOf(ctx, item),
          Due: <Due ctx={ctx} item={item} />,
        }}
      />
      {changeable && (
        <>
          <StaffForm action={assignAction} hidden={{ ...held, to: mine ? '' : nameOf(actor) }}>
            <Submit look="small">{mine ? 'Put it back' : owner ? 'Take it over' : 'Take it'}</Submit>
          </StaffForm>
          <div>
            <Reveal label="Give it to a colleague">
              <StaffForm action={assignAction} hidden={held}>
                <SelectField
                  name="to"
                  label="Colleague"
                  choices={colleagues.map((each) => ({ value: each.owner, label: each.name }))}
                />
                <Submit look="small">Give it to them</Submit>
              </StaffForm>
            </Reveal>
            <Reveal label="Change the due date">
              <StaffForm action={dueDateAction} hidden={{ id }}>
                <TextField name="dueOn" label="New due date" type="date" initial={item.dueOn} />
                <TextField name="reason" label="Why it is changing" />
                <Submit look="small">Save the date</Submit>
              </StaffForm>
            </Reveal>
          </div>
        </>
      )}
    </Panel>
  );
}

export function Notes({ here: { ctx, actor }, item, named }: ItemProps): ReactNode {
  return (
    <Panel title="Notes">
      {item.notes.length === 0 && <p className="text-muted">There are none yet. Only staff see them.</p>}
      {item.notes.map(({ author, text, at }, index) => (
        <p key={index} className="wrap-anywhere">
          <span className="block text-sm text-muted">
            {named(author)}, {stamp(at, ctx.policy.timeZone)}
          </span>
          {text}
        </p>
      ))}
      {may(actor, KINDS[item.kind].by) && (
        <StaffForm key={item.notes.length} action={noteAction} hidden={{ id: item.id }}>
          <TextField name="text" label="New note" spellCheck />
          <Submit look="small">Add the note</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}
