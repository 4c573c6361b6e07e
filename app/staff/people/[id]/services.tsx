import type { ReactNode } from 'react';
import { PROOF_MONTHS } from '@/app/account/received/statements/paper';
import { ButtonLink } from '@/components/button';
import { SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { FieldRow, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { addMonths, startOfMonth } from '@/lib/base/day';
import { today } from '@/lib/domain/business-days';
import type { Context } from '@/lib/domain/context';
import type { Opened } from '@/lib/domain/staff/opening';
import type { CaseRow } from '@/lib/domain/staff/record';
import { formatDay } from '@/lib/messages/dates';
import { personPath } from '../_lib/person';
import { SendButtons } from '../_lib/send-buttons';
import { mailLetter, saveAddress, sendIncome, sendStatement, unlock } from './actions';

/** What can be done for a verified caller. A payment's or a disbursement's own actions are on its page. */
export function Services({
  ctx,
  opened: { personId },
  cases,
}: {
  ctx: Context;
  opened: Opened;
  cases: CaseRow[];
}): ReactNode {
  const hidden = { person: personId };
  const [pays, receives] = (['pays', 'receives'] as const).map((role) => cases.some((each) => each.role === role));
  const months = Array.from({ length: 13 }, (_, back) => addMonths(startOfMonth(today(ctx)), -back));
  const periods = [
    ...[...new Set(months.map((month) => month.slice(0, 4)))].map((year) => ({ value: year, label: `All of ${year}` })),
    ...months.map((month) => ({ value: month.slice(0, 7), label: formatDay(month, 'en', 'month') })),
  ];
  const incomeFiles = [
    ...periods.map(({ value, label }) => ({ value: `${value}.pdf`, label: `Statement: ${label}` })),
    ...PROOF_MONTHS.map((count) => ({ value: `income-${count}.pdf`, label: `Proof of income: last ${count} months` })),
  ];
  return (
    <Panel title="Do for the caller">
      <FieldRow>
        {pays && (
          <ButtonLink href={personPath(personId, '/pay')} accessKey="y">
            Take a payment
          </ButtonLink>
        )}
        {pays && (
          <ButtonLink look="secondary" href={personPath(personId, '/autopay')}>
            Autopay
          </ButtonLink>
        )}
        {receives && (
          <ButtonLink look="secondary" href={personPath(personId, '/deposit')}>
            Direct deposit
          </ButtonLink>
        )}
      </FieldRow>
      <div>
        {pays && (
          <Reveal label="Send a statement">
            <StaffForm action={sendStatement} hidden={hidden}>
              <SelectField name="period" label="Period" choices={periods} />
              <SendButtons what="statement" />
            </StaffForm>
          </Reveal>
        )}
        {receives && (
          <Reveal label="Send a record of support received">
            <StaffForm action={sendIncome} hidden={hidden}>
              <SelectField name="file" label="Statement or proof of income" choices={incomeFiles} />
              <SendButtons what="record" />
            </StaffForm>
          </Reveal>
        )}
        <Reveal label="Record a new address">
          <StaffForm action={saveAddress} hidden={hidden}>
            <TextField name="line1" label="Street" autoComplete="off" />
            <TextField name="line2" label="Apartment or unit" autoComplete="off" />
            <TextField name="city" label="City" autoComplete="off" />
            <FieldRow>
              <TextField name="state" label="State" size={3} autoComplete="off" />
              <TextField name="zip" label="ZIP code" size={10} autoComplete="off" />
            </FieldRow>
            <Submit look="small">Send it to the state</Submit>
          </StaffForm>
        </Reveal>
        <Reveal label="Help them sign in">
          <StaffForm action={unlock} hidden={hidden}>
            <p>After too many wrong passwords, codes or PINs.</p>
            <Submit look="small">Unlock the account</Submit>
          </StaffForm>
          <StaffForm action={mailLetter} hidden={hidden}>
            <p>For a first account, a forgotten PIN, or a lost email address or authenticator.</p>
            <Submit look="small">Mail an activation letter</Submit>
          </StaffForm>
        </Reveal>
      </div>
      <p className="text-sm text-muted">
        To cancel, move, refund or stop a payment, or send its receipt, open it in the timeline.
      </p>
    </Panel>
  );
}
