import type { ReactNode } from 'react';
import { Button } from '@/components/button';
import { SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import type { FormAction } from '@/components/form/state';
import { FieldRow, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import type { Language } from '@/lib/base/language';
import { formatDollars, toDecimal } from '@/lib/base/money';
import type { RetryOffer } from '@/lib/domain/ach/retries';
import type { CorrectableLine } from '@/lib/domain/corrections/request';
import { formatDay } from '@/lib/messages/dates';
import { Script } from '../../../_lib/script';
import { askCorrection, askRefund } from '../actions';

interface DateProps {
  title: string;
  action: FormAction;
  hidden: Record<string, string>;
  language: Language;
  choices: RetryOffer['choices'];
  /** From the address. Choosing a date loads its script. */
  chosen: string | undefined;
}

export function NewDate({ title, action, hidden, language, choices, chosen }: DateProps): ReactNode {
  if (choices.length === 0) return null;
  const choice = choices.find(({ settlesOn }) => settlesOn === chosen);
  const days = choices.map(({ settlesOn }) => ({ value: settlesOn, label: formatDay(settlesOn, 'en', 'weekday') }));
  return (
    <Panel title={title}>
      <form>
        <FieldRow>
          <SelectField name="date" label="Day that the money leaves the account" choices={days} initial={chosen} />
          <Button look="small">Show the script</Button>
        </FieldRow>
      </form>
      {choice && (
        <StaffForm action={action} hidden={{ ...hidden, date: choice.settlesOn }}>
          <Script language={language} words={choice.authorization} />
          <Submit>Debit on {formatDay(choice.settlesOn, 'en', 'weekday')}</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}

const REFUNDED = { card: 'to the card', ach: 'to the bank account', check: 'by check' };

export function Corrections({ person, lines }: { person: string; lines: CorrectableLine[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <Panel title="Refund or correct">
      <p className="text-muted">Nothing moves until a different person approves.</p>
      {lines.map(({ lineId, orderNumber, amount, refundable, refundBy }) => {
        const what = `${formatDollars(amount)} on order ${orderNumber}`;
        const hidden = { person, line: lineId };
        return (
          <div key={lineId}>
            {refundable && (
              <Reveal label={`Refund from ${what}`}>
                <StaffForm action={askRefund} hidden={hidden}>
                  <TextField
                    name="amount"
                    kind="dollars"
                    label="Amount to refund"
                    hint={`It goes back ${REFUNDED[refundBy]}.`}
                    initial={toDecimal(amount)}
                  />
                  <TextField name="reason" label="Reason for the refund" autoComplete="off" />
                  <Submit look="small">Ask for the refund</Submit>
                </StaffForm>
              </Reveal>
            )}
            <Reveal label={`Move ${what} to another order`}>
              <StaffForm action={askCorrection} hidden={hidden}>
                <FieldRow>
                  <TextField name="caseNumber" label="Right case" autoComplete="off" />
                  <TextField name="orderNumber" label="Order, if it has several" autoComplete="off" />
                </FieldRow>
                <TextField name="reason" label="Reason for the correction" autoComplete="off" />
                <Submit look="small">Ask for the correction</Submit>
              </StaffForm>
            </Reveal>
          </div>
        );
      })}
    </Panel>
  );
}
