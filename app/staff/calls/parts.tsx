import type { ReactNode } from 'react';
import { SelectField, TextAreaField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Panel, PersonLink, StaffForm } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import type { ShownCall } from '@/lib/domain/calls/agents';
import { CALL_REASONS } from '@/lib/domain/calls/reasons';
import { closeOrDefer, putBack } from './actions';

export const LANGUAGE_NAMES = { en: 'English', es: 'Spanish' };

export function LineVerdict({ call }: { call: ShownCall }): ReactNode {
  return call.personId ? <Tag tone="good">Verified by PIN</Tag> : <Tag tone="warn">Not verified by the line</Tag>;
}

/** Under the menu of every page, for as long as the agent holds a call. */
export function CallBar({ call }: { call: ShownCall }): ReactNode {
  const state = call.state === 'ended' ? 'Call ended' : call.state === 'ringing' ? 'Ringing your phone' : 'On a call';
  return (
    <p className="flex flex-wrap items-center gap-x-5 gap-y-2">
      <strong>{state}</strong> <LineVerdict call={call} />
      <span>
        {LANGUAGE_NAMES[call.language]} · {call.doing}
      </span>
      {call.personId && <PersonLink id={call.personId}>Caller’s page</PersonLink>}
      <a href="/staff/calls" className="link">
        Close or defer
      </a>
    </p>
  );
}

export function CloseCall({ call }: { call: ShownCall }): ReactNode {
  const reasons = Object.entries(CALL_REASONS).map(([value, label]) => ({ value, label }));
  return (
    <Panel title="Close the call">
      <StaffForm action={closeOrDefer} hidden={{ call: call.id }}>
        <SelectField name="reason" label="Why they called" choices={[{ value: '', label: 'Choose' }, ...reasons]} />
        <TextAreaField name="note" label="Note on the call" />
        <TextField
          name="dueOn"
          type="date"
          label="Defer until"
          hint="Give a date to keep it as a work item of yours."
        />
        <Submit>Close the call</Submit>
      </StaffForm>
      {call.state === 'ringing' && (
        <StaffForm action={putBack} hidden={{ call: call.id }}>
          <Submit look="small">Put the caller back in line</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}
