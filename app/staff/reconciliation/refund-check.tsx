import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { FieldRow, PersonLink, StaffForm } from '@/components/staff/kit';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import type { CheckToWrite } from '@/lib/domain/corrections/refund-checks';
import { refundAddress } from '@/lib/domain/reconciliation/refund-address';
import type { StaffVisit } from '../_lib/guard';
import { recordCheckAction } from './actions';

interface Props {
  here: StaffVisit;
  check: CheckToWrite;
}

export function RefundCheck({ here, check }: Props): ReactNode {
  return (
    <li className="space-y-2 py-3 first:pt-0 last:pb-0">
      <p>
        <strong>{formatDollars(check.amount)}</strong> to {check.senderName}, for payment{' '}
        {formatConfirmation(check.confirmation)}. Write it on or after {check.notBefore}, and mail it after the close
        that follows its recording here.
      </p>
      {may(here.actor, 'reconcile') && (
        <>
          <MailTo here={here} check={check} />
          <StaffForm action={recordCheckAction} hidden={{ id: check.id }}>
            <FieldRow>
              <TextField name="checkNumber" label="Check number" inputMode="numeric" autoComplete="off" />
              <Submit look="secondary">Record as paid</Submit>
            </FieldRow>
          </StaffForm>
        </>
      )}
    </li>
  );
}

async function MailTo({ here: { ctx, actor }, check }: Props): Promise<ReactNode> {
  const address = await refundAddress(ctx, actor, check.confirmation);
  if (address === 'unknown')
    return <p>We hold no address for this sender. Ask them, or their bank, where to mail it.</p>;
  if ('lines' in address) return <p>Mail it to {address.lines.join(', ')}.</p>;
  const id = address.protectedId;
  return (
    <p>
      This parent is protected. A supervisor can unmask the address of participant{' '}
      {may(actor, 'see-people') ? <PersonLink id={id} /> : id}.
    </p>
  );
}
