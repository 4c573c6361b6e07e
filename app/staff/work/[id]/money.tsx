/** The ways out of suspense, for an item that holds money. */
import type { ReactNode } from 'react';
import { CheckboxField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { FieldRow, Reveal, StaffForm } from '@/components/staff/kit';
import { formatDollars, toDecimal, ZERO } from '@/lib/base/money';
import { chooseOrdersAction, goneBackAction, returnMoneyAction } from '../actions';
import { itemPath } from '../parts';
import { SPLIT_ROWS } from '../shares';
import type { ItemProps } from './open';

export function MoneyForms({ item, named }: ItemProps): ReactNode {
  const { id, line } = item;
  const amount = item.amount ?? ZERO;
  const asked = item.requests.find(({ decision }) => decision === null);
  // Money that has gone back in part, or may never have come, cannot be sent back.
  const refundable = line?.doubt !== 'partly-reversed' && line?.doubt !== 'repeated-entry';
  return (
    <>
      {asked && (
        <Notice tone="warn" title={`${named(asked.requestedBy)} has asked for this money to be returned`}>
          <a href={itemPath(asked.itemId)} className="link">
            See the approval that it waits for
          </a>
        </Notice>
      )}
      {line?.doubt === 'partly-reversed' && (
        <StaffForm action={goneBackAction} hidden={{ id }}>
          <TextField name="amount" label="How much of this line went back" kind="dollars" />
          <Submit>Take that off, and post the rest</Submit>
        </StaffForm>
      )}
      <StaffForm action={chooseOrdersAction} hidden={{ id }}>
        <FieldRow>
          <TextField name="case0" label="Case number" kind="digits" inputMode="text" initial={line?.caseNumber ?? ''} />
          <TextField name="order0" label="Order, if it has several" initial={line?.orderNumber ?? ''} />
          <Submit>{item.kind === 'rejected' ? 'Review and send again' : 'Review the posting'}</Submit>
        </FieldRow>
      </StaffForm>
      <div>
        <Reveal label="Split it between orders">
          <StaffForm action={chooseOrdersAction} hidden={{ id }}>
            <p className="text-muted">The amounts must come to {formatDollars(amount)}. Leave spare rows empty.</p>
            {SPLIT_ROWS.map((row) => (
              <FieldRow key={row}>
                <TextField name={`case${row}`} label={`Case ${row + 1}`} kind="digits" inputMode="text" />
                <TextField name={`order${row}`} label={`Order ${row + 1}`} />
                <TextField name={`amount${row}`} label={`Amount ${row + 1}`} kind="dollars" />
              </FieldRow>
            ))}
            <Submit look="secondary">Review the split</Submit>
          </StaffForm>
        </Reveal>
        {!asked && refundable && (
          <Reveal label="Return it to the sender">
            <StaffForm action={returnMoneyAction} hidden={{ id }}>
              <TextField
                name="reason"
                label="Why it is going back"
                hint="A supervisor reads this, and must approve it."
              />
              <Submit look="secondary">Ask to return {formatDollars(amount)}</Submit>
            </StaffForm>
          </Reveal>
        )}
        {line?.doubt === 'repeated-entry' && (
          <Reveal label="The money came only once">
            <StaffForm action={goneBackAction} hidden={{ id, amount: toDecimal(amount), needs: 'sure' }}>
              <CheckboxField name="sure" label="The bank has confirmed that it listed one credit twice." />
              <Submit look="secondary">Take this copy off the books</Submit>
            </StaffForm>
          </Reveal>
        )}
      </div>
    </>
  );
}
