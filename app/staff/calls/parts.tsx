import type { ReactNode } from 'react';
import { Refresher } from '@/components/employer/refresher';
import { SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Panel, StaffForm } from '@/components/staff/kit';
import { LANGUAGE_NAMES } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { MINUTE_MS } from '@/lib/base/clock';
import type { ShownCall } from '@/lib/domain/calls/agents';
import { CALL_REASONS } from '@/lib/domain/calls/reasons';
import type { HeldCall } from '@/lib/domain/staff/calls';
import { personPath } from '../people/_lib/person';
import { closeOrDefer, putBack } from './actions';

export function LineVerdict({ call }: { call: ShownCall }): ReactNode {
  return call.personId ? <Tag tone="good">Verified by PIN</Tag> : <Tag tone="warn">Not verified by the line</Tag>;
}

/** Under the menu of every page, for as long as the agent holds a call. */
export function CallBar({ call }: { call: HeldCall }): ReactNode {
  const state = call.state === 'ended' ? 'Call ended' : call.state === 'ringing' ? 'Ringing your phone' : 'On a call';
  return (
    <p className="flex flex-wrap items-center gap-x-5 gap-y-2">
      {/* Until the phone is picked up, or the caller is put back in line, which takes a minute at most. */}
      {call.state === 'ringing' && <Refresher pauseMs={3000} forMs={2 * MINUTE_MS} />}
      <strong>{state}</strong>{' '}
      {call.callerId && !call.personId ? <Tag tone="good">Verified by code</Tag> : <LineVerdict call={call} />}
      <span>Speaks {LANGUAGE_NAMES[call.language]}</span>
      <span>Was {call.doing.charAt(0).toLowerCase() + call.doing.slice(1)}</span>
      {call.callerId && (
        <a href={personPath(call.callerId)} accessKey="l" className="link">
          Caller’s page
        </a>
      )}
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
      {call.state === 'connected' && <p>This hangs up, and closes the caller’s record.</p>}
      <StaffForm action={closeOrDefer} hidden={{ call: call.id }}>
        <SelectField name="reason" label="Why they called" choices={[{ value: '', label: '' }, ...reasons]} />
        <TextField
          name="note"
          label="Note on the call"
          hint="Optional. Enter closes the call."
          autoComplete="off"
          spellCheck
        />
        <TextField
          name="dueOn"
          type="date"
          width="date"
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
