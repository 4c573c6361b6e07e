import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { DataTable, Facts, Panel, StaffForm } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import { formatDollars } from '@/lib/base/money';
import { displayName } from '@/lib/base/names';
import { may } from '@/lib/domain/access';
import { listBlocks } from '@/lib/domain/blocks/blocks';
import type { OwedOrder } from '@/lib/domain/cases/bills';
import type { Context } from '@/lib/domain/context';
import { stateName } from '@/lib/domain/interstate/states';
import type { Opened } from '@/lib/domain/staff/opening';
import { displayPhone } from '@/lib/domain/staff/phones';
import type { CaseRow, PersonFacts } from '@/lib/domain/staff/record';
import { LANGUAGE_NAMES } from '../../calls/parts';
import { addressWords } from '../_lib/person';
import { allowDebits, showContact } from './actions';

const BARS = { 'by-state': 'Barred by the state', 'insufficient-funds': 'Barred after returned debits' };

export async function Details({
  ctx,
  opened,
  facts,
}: {
  ctx: Context;
  opened: Opened;
  facts: PersonFacts;
}): Promise<ReactNode> {
  const { actor, personId } = opened;
  const { contact, debitBar } = facts;
  const blocks = may(actor, 'see-work') ? await listBlocks(ctx, actor, { personId }) : [];
  return (
    <Panel title="Details">
      <Facts
        of={{
          Born: facts.birthDate,
          SSN: facts.ssnLastFour && `•••-••-${facts.ssnLastFour}`,
          Language: LANGUAGE_NAMES[opened.language],
          Address: contact ? addressWords(contact.address) : 'Masked',
          'Moving to': contact?.newAddress && addressWords(contact.newAddress),
          Phone: contact ? contact.phone && displayPhone(contact.phone) : 'Masked',
          Mobile: contact?.mobile && displayPhone(contact.mobile),
          'Sign-in': facts.hasAccount ? (contact?.email ?? 'Masked') : 'None',
          Debits: debitBar && BARS[debitBar],
          Blocks: blocks.map(({ effect, label }) => `${sentenceOf(effect)}: ${label}`).join('. '),
        }}
      />
      {!contact && (
        <StaffForm action={showContact} hidden={{ person: personId }}>
          <TextField name="reason" label="Why you need their contact details" hint="It is logged with your name." />
          <Submit look="small">Unmask</Submit>
        </StaffForm>
      )}
      {debitBar === 'insufficient-funds' && may(actor, 'lift-limits') && (
        <StaffForm action={allowDebits} hidden={{ person: personId }}>
          <Submit look="small">Allow debits again</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}

export function Cases({ cases, owed }: { cases: CaseRow[]; owed: OwedOrder[] }): ReactNode {
  const billOf = ({ orderId }: CaseRow): OwedOrder['bill'] =>
    owed.find((order) => order.orderId === orderId)?.bill ?? null;
  return (
    <Panel title="Cases">
      <DataTable
        caption="Cases"
        rows={cases}
        keyOf={({ orderId }) => orderId}
        empty="The state lists no case for this person."
        columns={[
          {
            heading: 'Case',
            cell: ({ caseNumber, elsewhere }) => (
              <>
                <strong>{caseNumber}</strong>
                {elsewhere.map(({ fips, caseNumber: theirs }) => (
                  <span key={`${fips} ${theirs}`} className="block">
                    {fips ? stateName(fips) : 'Other state'}: {theirs}
                  </span>
                ))}
              </>
            ),
          },
          { heading: 'Order', cell: ({ orderNumber }) => orderNumber },
          { heading: 'Role', cell: ({ role, status }) => sentenceOf(role) + (status === 'closed' ? ' (closed)' : '') },
          { heading: 'County', cell: ({ county }) => displayName(county) },
          {
            heading: 'Past due, by the state',
            cell(row) {
              const bill = billOf(row);
              return bill && `${formatDollars(bill.arrears)} on ${bill.arrearsAsOf}`;
            },
          },
          {
            heading: 'Left to pay',
            numeric: true,
            cell(row) {
              const bill = billOf(row);
              return bill && formatDollars(bill.leftToPay);
            },
          },
        ]}
      />
    </Panel>
  );
}
