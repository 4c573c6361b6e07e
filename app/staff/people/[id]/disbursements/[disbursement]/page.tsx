import { notFound } from 'next/navigation';
import { RadioField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { DataTable, Facts, Halves, Panel, StaffForm } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { trackDisbursement } from '@/lib/domain/disbursements/history';
import { staffDisbursement } from '@/lib/domain/disbursements/staff';
import { disbursementInWords } from '@/lib/domain/disbursements/words';
import { ConsolePage } from '../../../../_lib/console-page';
import { idFrom } from '../../../../_lib/form';
import { staffPage } from '../../../../_lib/guard';
import { mayAsk } from '../../../_lib/asking';
import { backTo, viewing } from '../../../_lib/person';
import { changeDisbursement } from '../actions';

const CHANGES = {
  'pay-again': { label: 'Pay it again', detail: 'At the next close, to their account or address.' },
  stop: { label: 'Stop the check', detail: 'Once a different person approves, the bank refuses it and we pay again.' },
  void: { label: 'Void it', detail: 'Once a different person approves, the money goes back to the state.' },
};

export default staffPage<'id' | 'disbursement'>('see-people', async (here, { params }) => {
  const { ctx } = here;
  const { id: person, disbursement } = await params;
  const id = idFrom(disbursement);
  const opened = await viewing(here, person, 'open', `Disbursement ${id}`);
  const shown = (await trackDisbursement(ctx, opened.actor, id)) ?? notFound();
  const { payouts, actions, awaitsApproval } = await staffDisbursement(ctx, opened.actor, id);
  const { number, caseNumber, orderedOn, otherState, reportedOn } = shown;
  return (
    <ConsolePage
      title={disbursementInWords(shown, 'en')}
      tabTitle="Disbursement"
      back={backTo(opened)}
      aside={awaitsApproval && <Tag tone="warn">A stop or void waits for approval</Tag>}
    >
      <Halves>
        <Panel title={`Disbursement ${number}`}>
          <Facts
            of={{
              Case: caseNumber,
              'Other state': otherState?.name,
              'Their case': otherState?.caseNumber,
              'Ordered by the state': orderedOn,
              'Reported missing': reportedOn,
            }}
          />
          <DataTable
            caption="Each try at paying it"
            rows={payouts}
            keyOf={(payout) => payout.id}
            empty="It has not been paid yet."
            columns={[
              { heading: 'Issued', cell: ({ issuedOn }) => issuedOn },
              {
                heading: 'By',
                cell: ({ method, checkNumber }) => (checkNumber ? `Check ${checkNumber}` : sentenceOf(method)),
              },
              { heading: 'Outcome', cell: ({ state, endedOn }) => `${sentenceOf(state)} ${endedOn ?? ''}` },
            ]}
          />
        </Panel>
        {mayAsk(opened) && actions.length > 0 && (
          <Panel title="Change it">
            <StaffForm action={changeDisbursement} hidden={{ person, id }}>
              <RadioField
                name="change"
                label="What should happen"
                choices={actions.map((value) => ({ value, ...CHANGES[value] }))}
              />
              <TextField name="reason" label="Reason" autoComplete="off" />
              <Submit>Send the request</Submit>
            </StaffForm>
          </Panel>
        )}
      </Halves>
    </ConsolePage>
  );
});
