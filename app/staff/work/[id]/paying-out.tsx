/** An item about one disbursement. */
import type { ReactNode } from 'react';
import { RadioField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Facts, StaffForm } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import type { Action, StaffDisbursement } from '@/lib/domain/disbursements/staff';
import { PAYOUT_METHODS } from '@/lib/domain/reports/disbursements';
import { disbursementAction } from '../actions';

const CHOICES: Record<Action, { label: string; detail: string }> = {
  'pay-again': { label: 'Pay it again', detail: "It goes at the next close, to the parent's account or address." },
  stop: { label: 'Stop the check, and pay again', detail: 'A second person must approve.' },
  void: { label: 'Void it', detail: 'The money goes back to the state. A second person must approve.' },
};

export function DisbursementForms({
  id,
  number,
  caseNumber,
  payouts,
  heldFor,
  awaitsApproval,
  actions,
}: StaffDisbursement): ReactNode {
  const tries = payouts.map(({ id: key, method, checkNumber, issuedOn, state }) => (
    <span key={key} className="block">
      {PAYOUT_METHODS[method]} {checkNumber} of {issuedOn}: {state}
    </span>
  ));
  return (
    <>
      <Facts
        of={{
          Disbursement: number,
          Case: caseNumber,
          Issued: tries.length > 0 && tries,
          Held: heldFor && sentenceOf(heldFor),
        }}
      />
      {awaitsApproval && <p className="font-bold">A stop or a void of it is waiting for approval.</p>}
      {actions.length > 0 && (
        <StaffForm action={disbursementAction} hidden={{ disbursement: id }}>
          <RadioField
            name="choice"
            label="What is to happen to the money"
            choices={actions.map((value) => ({ value, ...CHOICES[value] }))}
          />
          <TextField name="reason" label="Why" spellCheck />
          <Submit>Go ahead</Submit>
        </StaffForm>
      )}
    </>
  );
}
