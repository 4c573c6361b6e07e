/** The ways to resolve an open item, by its kind. */
import type { ReactNode } from 'react';
import { DoubtForms } from '@/app/staff/files/parts';
import { Actions } from '@/components/button';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Panel, StaffForm } from '@/components/staff/kit';
import { may, nameOf, type Permission } from '@/lib/domain/access';
import { disbursementOfWork } from '@/lib/domain/disbursements/staff';
import { fileNameIn } from '@/lib/domain/files/delivery-state';
import { listImportReports } from '@/lib/domain/files/import-reports';
import type { WorkKind } from '@/lib/domain/work/items';
import { awaitsRefundCheck, KINDS, whyNotClosed } from '@/lib/domain/work/kinds';
import {
  applyAction,
  approvalAction,
  closeAction,
  employerAction,
  liftLimitAction,
  showNumberAction,
} from '../actions';
import { MoneyForms } from './money';
import type { ItemProps } from './open';
import { DisbursementForms } from './paying-out';

/** Forms that come before the plain one for closing, or in its place. */
const FORMS: Partial<Record<WorkKind, (props: ItemProps) => ReactNode | Promise<ReactNode>>> = {
  approval: Approval,
  'new-employer': NewEmployer,
  'unmatched-return': ApplyToPayment,
  'unexpected-debit': ApplyToPayment,
  'cards-only': LiftLimit,
  'call-back': HiddenNumber,
  'refused-file': ErrorReport,
  'delivery-in-doubt': ({ item }) => <DoubtForms name={fileNameIn(item.subject) ?? ''} />,
};

const ELSEWHERE: Partial<Record<WorkKind, [words: string, path: string, needs: Permission]>> = {
  'late-file': ["See today's files", '/staff/today', 'see-books'],
  'unacknowledged-file': ["See today's files", '/staff/today', 'see-books'],
  'stalled-queue': ['See the failed jobs', '/staff/today', 'see-books'],
  'return-rate': ['See the return rates', '/staff/reports/returns', 'see-reports'],
  'unknown-state': ['Open the directory of states', '/staff/states', 'keep-directory'],
  difference: ['See the reconciliation', '/staff/reconciliation', 'see-books'],
};

export async function Resolving(props: ItemProps): Promise<ReactNode> {
  const { here, item } = props;
  const asked = item.approval?.requestedBy === nameOf(here.actor);
  if (!asked && !may(here.actor, KINDS[item.kind].by))
    return <p className="text-muted">Your role lets you read this, and not resolve it.</p>;
  const Forms = item.line ? MoneyForms : FORMS[item.kind];
  const disbursement = await disbursementOfWork(here.ctx, here.actor, item);
  const elsewhere = ELSEWHERE[awaitsRefundCheck(item) ? 'difference' : item.kind];
  return (
    <Panel title="Resolve it">
      {awaitsRefundCheck(item) && <p>This closes when an accountant records the check on the reconciliation page.</p>}
      {elsewhere && may(here.actor, elsewhere[2]) && (
        <p>
          <a href={elsewhere[1]} className="link">
            {elsewhere[0]}
          </a>
        </p>
      )}
      {Forms && <Forms {...props} />}
      {disbursement && <DisbursementForms {...disbursement} />}
      {!whyNotClosed(item) && disbursement?.state !== 'held' && (
        <Close {...props} secondary={Boolean(Forms ?? disbursement)} />
      )}
    </Panel>
  );
}

function Close({ item, secondary }: ItemProps & { secondary: boolean }): ReactNode {
  const answering = item.kind === 'missing-payment';
  return (
    <StaffForm action={closeAction} hidden={{ id: item.id }}>
      <TextField
        name="resolution"
        label={answering ? 'Your answer' : 'What was done'}
        hint={answering && 'The parent reads this, word for word.'}
        spellCheck
      />
      <Submit look={secondary ? 'secondary' : 'primary'}>{answering ? 'Send the answer' : 'Close the item'}</Submit>
    </StaffForm>
  );
}

/** The hidden button is the one that Enter presses, and being disabled it keeps Enter from deciding anything. */
function Decision({ own = false }: { own?: boolean }): ReactNode {
  return (
    <>
      <TextField
        name="note"
        label="Reason"
        hint={own ? undefined : 'Needed if you decline. Only staff see it.'}
        spellCheck
      />
      <button hidden disabled />
      <Actions>
        {!own && (
          <Submit name="decision" value="approved">
            Approve
          </Submit>
        )}
        <Submit name="decision" value="declined" look="secondary">
          {own ? 'Take the request back' : 'Decline'}
        </Submit>
      </Actions>
    </>
  );
}

function Approval({ here, item }: ItemProps): ReactNode {
  const own = item.approval?.requestedBy === nameOf(here.actor);
  return (
    <StaffForm action={approvalAction} hidden={{ approval: item.approval?.id ?? 0 }}>
      {own && <p>You asked for this, so a different person must approve it.</p>}
      <Decision own={own} />
    </StaffForm>
  );
}

function NewEmployer({ item }: ItemProps): ReactNode {
  return (
    <StaffForm action={employerAction} hidden={{ id: item.id }}>
      <Decision />
    </StaffForm>
  );
}

function ApplyToPayment({ item }: ItemProps): ReactNode {
  return (
    <StaffForm action={applyAction} hidden={{ id: item.id }}>
      <TextField name="confirmation" label="Confirmation number of the payment that it takes back" kind="digits" />
      <Submit>Reverse that payment</Submit>
    </StaffForm>
  );
}

function LiftLimit({ here, item }: ItemProps): ReactNode {
  if (!may(here.actor, 'lift-limits')) return null;
  return (
    <StaffForm action={liftLimitAction} hidden={{ id: item.id }}>
      <Submit>Allow bank payments again</Submit>
    </StaffForm>
  );
}

/** A protected person's number is not in the summary. */
function HiddenNumber({ item }: ItemProps): ReactNode {
  if (/\(\d{3}\) \d{3}-\d{4}/.test(item.summary)) return null;
  return (
    <StaffForm action={showNumberAction} hidden={{ id: item.id }}>
      <TextField
        name="reason"
        label="Why you need the number"
        hint="This person is protected, so your reason is logged."
      />
      <Submit>Show the number</Submit>
    </StaffForm>
  );
}

async function ErrorReport({ here: { ctx, actor }, item }: ItemProps): Promise<ReactNode> {
  if (!may(actor, 'see-books')) return null;
  const [report] = await listImportReports(ctx, actor, { name: item.subject.replace(/^\w+:/, ''), limit: 1 });
  return (
    report && (
      <p>
        <a href={`/staff/files/reports/${report.id}`} className="link">
          Read the error report
        </a>
      </p>
    )
  );
}
