import type { ReactNode } from 'react';
import { Refresher } from '@/components/employer/refresher';
import { Submit } from '@/components/form/form';
import { DataTable, Panel, StaffForm } from '@/components/staff/kit';
import { LANGUAGE_NAMES } from '@/components/staff/words';
import { MINUTE_MS } from '@/lib/base/clock';
import { waitingCalls, type ShownCall } from '@/lib/domain/calls/agents';
import type { StaffVisit } from '../_lib/guard';
import { takeNext } from './actions';
import { LineVerdict } from './parts';

export async function WaitingCalls({
  here: { ctx, actor },
  busy,
}: {
  here: StaffVisit;
  busy: boolean;
}): Promise<ReactNode> {
  const waiting = await waitingCalls(ctx, actor);
  const waited = ({ queuedAt, startedAt }: ShownCall): string => {
    const seconds = Math.max(0, Math.round((ctx.clock.now().getTime() - (queuedAt ?? startedAt).getTime()) / 1000));
    return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  };
  return (
    <Panel title={`Waiting calls (${waiting.length})`}>
      {/* Each refresh counts as activity, so it must stop for the session of an empty desk to end. */}
      {!busy && <Refresher pauseMs={5000} forMs={5 * MINUTE_MS} />}
      {!busy && (
        <StaffForm action={takeNext}>
          <Submit accessKey="n">Take the next call</Submit>
        </StaffForm>
      )}
      <DataTable
        caption="Waiting calls, longest first"
        rows={waiting}
        keyOf={({ id }) => id}
        empty="Nobody is waiting."
        columns={[
          { heading: 'Waited', cell: waited },
          { heading: 'Caller', cell: (call) => <LineVerdict call={call} /> },
          { heading: 'Language', cell: ({ language }) => LANGUAGE_NAMES[language] },
          { heading: 'Was', cell: ({ doing }) => doing },
        ]}
      />
    </Panel>
  );
}
