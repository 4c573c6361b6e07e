import type { ReactNode } from 'react';
import { nextWords } from '@/app/account/autopay/words';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { AmountFields } from '@/components/payments/amount-fields';
import { savedWords } from '@/components/payments/words';
import { DataTable, Facts, FieldRow, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { formatDollars } from '@/lib/base/money';
import { isLive } from '@/lib/domain/autopay/autopay';
import { listAutopays, type AutopayView } from '@/lib/domain/autopay/outlook';
import { scheduleWords } from '@/lib/domain/autopay/words';
import { billsOf, type OwedOrder } from '@/lib/domain/cases/bills';
import { formatDay } from '@/lib/messages/dates';
import { ConsolePage } from '../../../_lib/console-page';
import { staffPage } from '../../../_lib/guard';
import { backTo, viewing } from '../../_lib/person';
import { changeAutopay, draftChange } from './actions';

export default staffPage<'id'>('serve-parents', async (here, { params }) => {
  const opened = await viewing(here, (await params).id, 'verified', 'Autopay');
  const [all, { orders }] = await Promise.all([listAutopays(here.ctx, opened.actor), billsOf(here.ctx, opened.actor)]);
  const live = all.filter(isLive);
  return (
    <ConsolePage
      title="Autopay and scheduled payments"
      lead={live.length === 0 && 'They have none. A parent sets one up in their own account.'}
      back={backTo(opened)}
    >
      {live.map((view) => (
        <Autopay key={view.id} view={view} orders={orders} />
      ))}
    </ConsolePage>
  );
});

function Autopay({ view, orders }: { view: AutopayView; orders: OwedOrder[] }): ReactNode {
  const { terms, method, next, status } = view;
  const hidden = { person: view.personId, id: view.id };
  return (
    <Panel title={scheduleWords('en', terms)}>
      <Facts
        of={{
          Next: nextWords('en', view),
          Amount: terms.basis === 'billed' ? 'What the state bills' : 'Fixed',
          From: method && savedWords('en', method),
        }}
      />
      {terms.rule && (
        <DataTable
          caption="Coming dates"
          rows={next}
          keyOf={({ dueOn }) => dueOn}
          empty="No date is coming."
          columns={[
            { heading: 'Date', cell: ({ dueOn }) => formatDay(dueOn, 'en', 'weekday') },
            { heading: 'With the fee', cell: ({ total, skipped }) => (skipped ? 'Skipped' : formatDollars(total)) },
            {
              heading: 'Change',
              cell: ({ dueOn, skipped }) => (
                <StaffForm
                  action={changeAutopay}
                  hidden={{ ...hidden, date: dueOn, change: skipped ? 'unskip' : 'skip' }}
                >
                  <Submit look="small">
                    {skipped ? 'Put back' : 'Skip'} {formatDay(dueOn, 'en', 'short')}
                  </Submit>
                </StaffForm>
              ),
            },
          ]}
        />
      )}
      <Reveal label="Change the date or the amount">
        <StaffForm action={draftChange} hidden={hidden}>
          <FieldRow>
            <TextField name="startOn" type="date" label="Next date" initial={view.dueOn} />
          </FieldRow>
          {terms.basis === 'fixed' && (
            <AmountFields language="en" orders={orders} lines={terms.lines} hintFor={() => undefined} />
          )}
          <Submit>Continue</Submit>
        </StaffForm>
      </Reveal>
      {terms.rule && (
        <StaffForm action={changeAutopay} hidden={{ ...hidden, change: status === 'paused' ? 'resume' : 'pause' }}>
          <Submit look="small">{status === 'paused' ? 'Resume' : 'Pause'}</Submit>
        </StaffForm>
      )}
      <Reveal label="They want to cancel it">
        <StaffForm action={changeAutopay} hidden={{ ...hidden, change: 'cancel' }}>
          <p>You cannot undo this. Only the parent can set up another, in their own account.</p>
          <Submit look="small">Cancel it for good</Submit>
        </StaffForm>
      </Reveal>
    </Panel>
  );
}
