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
import { FocusOn } from '@/components/staff/focus';
import { Facts, Halves, Panel, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { displayName } from '@/lib/base/names';
import { today } from '@/lib/domain/business-days';
import { captureOf } from '@/lib/domain/calls/capture';
import type { Context } from '@/lib/domain/context';
import { draftState } from '@/lib/domain/payments/confirm';
import type { Review } from '@/lib/domain/payments/review';
import { agents } from '@/lib/messages/agents';
import { formatDay } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';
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
  const { actor, language, name } = await viewing(here, id, 'verified', capture ? null : 'A payment to be taken');
  const found = await draftState(ctx, actor, draft, language);
  if (found.state === 'not-found') notFound();
  if (found.state === 'confirmed') redirect(personPath(id, `/payments/${found.confirmation}`));

  const back = { href: personPath(id, `/pay?draft=${draft}`), label: 'Amounts and way to pay' };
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
    <ConsolePage
      title="Go over the payment"
      lead={`For ${displayName(name)}. No money has been taken yet.`}
      back={back}
    >
      <Warnings ctx={ctx} review={review} />
      <Halves>
        <Panel title="Tell the caller">
          <Terms language={language} review={review} />
        </Panel>
        <div className="space-y-5">
          {keyed && <CardCapture capture={capture} language={language} hidden={hidden} />}
          {(!keyed || whole) && (
            <Panel title="Their consent">
              <StaffForm action={keyed ? chargeCard : confirm} hidden={{ ...hidden, terms }}>
                {debit ? (
                  <Script language={language} words={debit.authorization} />
                ) : (
                  <CheckboxField name="consent" label={`The caller agreed to ${total}, with the fee`} />
                )}
                {keyed && <FocusOn name="consent" />}
                <Submit>{debit ? `Debit ${total}` : `Charge ${total}`}</Submit>
              </StaffForm>
            </Panel>
          )}
        </div>
      </Halves>
    </ConsolePage>
  );
});

function Terms({ language, review }: { language: Language; review: Review }): ReactNode {
  const { debit, savedCard, creditedOn } = review;
  const t = wordsOf(agents, language);
  return (
    <div lang={language} className="space-y-4">
      <PaymentAmounts language={language} payment={review} feeFor={debit ? 'debit' : 'card'} />
      <Facts
        of={{
          [t('review.from')]: debit
            ? accountWords(language, debit.account)
            : savedCard && cardWords(language, savedCard),
          [t('review.leaves')]: debit && formatDay(debit.settlesOn, language, 'weekday'),
          [t('review.credited')]: formatDay(creditedOn, language, 'weekday'),
        }}
      />
    </div>
  );
}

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
