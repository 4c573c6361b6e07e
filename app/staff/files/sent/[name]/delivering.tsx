/** What a person can do about a file's delivery, by how it stands. */
import type { ReactNode } from 'react';
import { CheckboxField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { deliveryStamp } from '@/lib/domain/files/send-again';
import { OUTBOUND } from '@/lib/domain/files/store';
import type { SentFile } from '@/lib/domain/operations/archive';
import { holdFileAction, retryDeliveriesAction, sendAgainAction } from '../../actions';
import { DoubtForms } from '../../parts';

export function Delivering({ file }: { file: SentFile }): ReactNode {
  if (file.delivery === 'delivered') {
    return (
      <Panel title="If something went wrong">
        <div>
          {file.kind === 'ach' && <Hold {...file} />}
          <SendAgain {...file} />
        </div>
      </Panel>
    );
  }
  return (
    <Panel title="Get it delivered">
      {file.delivery === 'in-doubt' ? (
        <DoubtForms name={file.name} />
      ) : (
        <StaffForm action={retryDeliveriesAction}>
          <p>Delivery is tried every minute until it works.</p>
          <Submit>Try now</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}

function Hold({ name }: SentFile): ReactNode {
  return (
    <Reveal label="The bank rejected the whole file">
      <StaffForm action={holdFileAction} hidden={{ name }}>
        <p>
          Hold it before its settlement day begins, or its debits count as collected. While it is held nothing in it
          settles, and its deposits to families wait too.
        </p>
        <TextField name="reason" label="Who at the bank rejected it, and why" spellCheck />
        <Submit look="secondary">Hold the file</Submit>
      </StaffForm>
    </Reveal>
  );
}

function SendAgain(file: SentFile): ReactNode {
  const { to } = OUTBOUND[file.kind];
  const answered = file.kind === 'posting' && file.unanswered < file.records;
  return (
    <Reveal label={`The ${to} wants it again`}>
      {answered && (
        <Notice tone="warn" title="The state has answered this file, so it has read it">
          <p>A rejected line is posted again from its own work item, and not by sending the file.</p>
        </Notice>
      )}
      <StaffForm action={sendAgainAction} hidden={{ name: file.name, stamp: deliveryStamp(file) }}>
        <p>
          The same bytes go under the same name. If the {to} runs both copies, everything in the file counts twice.
          {to === 'bank' && ' So a second person must approve.'}
        </p>
        <TextField name="reason" label="Who asked for it, and why" spellCheck />
        <CheckboxField name="sure" label={`The ${to} has confirmed that it did not run the first copy.`} />
        <Submit look="secondary">Deliver the file again</Submit>
      </StaffForm>
    </Reveal>
  );
}
