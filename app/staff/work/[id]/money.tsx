/** An item that holds money: what came, whose it may be, and the ways out of suspense. */
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/button';
import { CheckboxField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { FieldRow, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { formatDollars, toDecimal, ZERO } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { chooseOrdersAction, goneBackAction, returnMoneyAction } from '../actions';
import { itemPath } from '../parts';
import { reviewPath, SPLIT_ROWS } from '../shares';
import type { ItemProps } from './open';

export function Evidence({ here: { actor }, item }: ItemProps): ReactNode {
  const { record, suggestions } = item;
  const matching = item.line !== null && !item.resolvedAt;
  if (!record && !matching) return null;
  return (
    <div className={`grid gap-5 ${record && matching ? 'xl:grid-cols-2' : ''}`}>
      {record && (
        <Panel title="The record, as it came">
          <RawRecord record={record} claimedCase={item.line?.claimedCase} />
          <p className="text-sm text-muted">SSNs and account numbers show only their last four digits.</p>
        </Panel>
      )}
      {matching && (
        <Panel title="Suggested matches">
          {suggestions.length === 0 && <p className="text-muted">Nothing in it points to an order. Ask the sender.</p>}
          {suggestions.map(({ caseNumber, orderNumber, payerName, status, because }) => (
            <div
              key={caseNumber + orderNumber}
              className="flex flex-wrap items-center justify-between gap-3 border-t border-line pt-3"
            >
              <p className="min-w-0 flex-1 basis-56">
                <strong>{payerName}</strong> {status === 'closed' && <Tag tone="warn">Closed order</Tag>}
                <span className="block tabular-nums">
                  Case {caseNumber}, order {orderNumber}
                </span>
                <span className="block text-sm text-muted first-letter:uppercase">{because.join('; ')}</span>
              </p>
              {may(actor, 'resolve-work') && (
                <ButtonLink look="small" href={reviewPath(item.id, [{ caseNumber, orderNumber }])}>
                  Choose
                  <span className="sr-only">
                    {' '}
                    {payerName}, order {orderNumber}
                  </span>
                </ButtonLink>
              )}
            </div>
          ))}
        </Panel>
      )}
    </div>
  );
}

const LINES_SHOWN_WHOLE = 12;

/** An employer's one credit may list thousands of people, of whom this item is about one. */
function RawRecord({ record, claimedCase }: { record: string; claimedCase?: string | null }): ReactNode {
  const shown = (text: string): ReactNode => (
    <pre className="rounded-xl bg-canvas p-3 text-xs leading-relaxed break-all whitespace-pre-wrap">{text}</pre>
  );
  const lines = record.split('\n');
  const own = claimedCase ? lines.filter((line) => line.includes(claimedCase)) : [];
  if (lines.length <= LINES_SHOWN_WHOLE || own.length === 0) return shown(record);
  return (
    <>
      {shown(own.join('\n'))}
      <Reveal label={`All ${lines.length.toLocaleString('en-US')} lines of the record`}>{shown(record)}</Reveal>
    </>
  );
}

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
