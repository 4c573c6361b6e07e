import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccountFields } from '@/app/_lib/bank-form';
import { CheckboxField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { problemMessage } from '@/components/payments/problems';
import { NextMonthWarning } from '@/components/payments/warnings';
import { accountWords, cardWords } from '@/components/payments/words';
import { Facts, Panel, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { formatDollars } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import { captureOf } from '@/lib/domain/calls/capture';
import type { Context } from '@/lib/domain/context';
import { draftState } from '@/lib/domain/payments/confirm';
import type { Review } from '@/lib/domain/payments/review';
import { formatDay } from '@/lib/messages/dates';
import { ConsolePage } from '../../../../_lib/console-page';
import { staffPage } from '../../../../_lib/guard';
import { personPath, viewing } from '../../../_lib/person';
import { Script } from '../../../_lib/script';
import { addAccount, chargeCard, confirm } from '../actions';
import { CardCapture } from './capture';

export default staffPage<'id' | 'draft'>('serve-parents', async (here, { params }) => {
  const { ctx } = here;
  const { id, draft } = await params;
  const latest = await captureOf(ctx, here.actor);
  const capture = latest?.draftId === draft ? latest : null;
  const { actor, language } = await viewing(here, id, 'verified', capture ? null : 'A payment to be taken');
  const found = await draftState(ctx, actor, draft, language);
  if (found.state === 'not-found') notFound();
  if (found.state === 'confirmed') redirect(personPath(id, `/payments/${found.confirmation}`));

  const back = { href: personPath(id, '/pay'), label: 'Amounts' };
  const hidden = { person: id, draft };
  if (found.state === 'invalid')
    return <ConsolePage title="This payment cannot be taken" lead={problemMessage('en', found)} back={back} />;
  if (found.state === 'needs-account') {
    return (
      <ConsolePage title="The caller’s bank account" back={back}>
        <div className="max-w-2xl">
          <StaffForm action={addAccount} hidden={hidden}>
            <AccountFields here={{ ...here, actor }} />
            <Submit>Continue</Submit>
          </StaffForm>
        </div>
      </ConsolePage>
    );
  }

  const { review } = found;
  const { debit, savedCard, terms } = review;
  const total = formatDollars(review.total);
  const keyed = !debit && !savedCard;
  const whole = capture?.state === 'captured' || (capture?.state === 'open' && capture.needed.length === 0);
  return (
    <ConsolePage title="Go over the payment" lead="No money has been taken yet." back={back}>
      <Warnings ctx={ctx} review={review} />
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <Panel title="Tell the caller">
          <PaymentAmounts language="en" payment={review} feeFor={debit ? 'debit' : 'card'} />
          <Facts
            of={{
              From: debit ? accountWords('en', debit.account) : savedCard && cardWords('en', savedCard),
              'Leaves the account': debit && formatDay(debit.settlesOn, 'en', 'weekday'),
              'Credited to the case': formatDay(review.creditedOn, 'en', 'weekday'),
            }}
          />
        </Panel>
        <div className="space-y-5">
          {keyed && <CardCapture capture={capture} hidden={hidden} />}
          {(!keyed || whole) && (
            <Panel title="Their consent">
              <StaffForm action={keyed ? chargeCard : confirm} hidden={{ ...hidden, terms }}>
                {debit ? (
                  <Script language={language} words={debit.authorization} />
                ) : (
                  <CheckboxField name="consent" label={`The caller agreed to ${total}, with the fee`} />
                )}
                <Submit>{debit ? `Debit ${total}` : `Charge ${total}`}</Submit>
              </StaffForm>
            </Panel>
          )}
        </div>
      </div>
    </ConsolePage>
  );
});

function Warnings({
  ctx,
  review: { repeats, coming, nextMonth, creditedOn },
}: {
  ctx: Context;
  review: Review;
}): ReactNode {
  return (
    <>
      {repeats && (
        <Notice
          tone="warn"
          title={`They already paid ${formatDollars(repeats.amount)} at ${stamp(repeats.createdAt, ctx.policy.timeZone)}`}
        >
          <p>Ask whether they mean to pay again.</p>
        </Notice>
      )}
      {coming && (
        <Notice
          tone="warn"
          title={`Autopay will also take ${formatDollars(coming.total)} on ${formatDay(coming.dueOn, 'en', 'weekday')}`}
        />
      )}
      {nextMonth && <NextMonthWarning language="en" creditedOn={creditedOn} today={today(ctx)} />}
    </>
  );
}
