import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { queryOf } from '@/app/_lib/route';
import { ButtonLink } from '@/components/button';
import { Submit } from '@/components/form/form';
import { PaymentAmounts } from '@/components/payments/amounts';
import { StatusTag } from '@/components/payments/payment-list';
import { PaymentTimeline } from '@/components/payments/payment-timeline';
import { methodWords } from '@/components/payments/words';
import { Facts, Halves, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { formatConfirmation } from '@/lib/base/identifiers';
import { afterReturn } from '@/lib/domain/ach/retries';
import type { Context } from '@/lib/domain/context';
import { correctableLines } from '@/lib/domain/corrections/request';
import { trackPayment, type TrackedPayment } from '@/lib/domain/payments/tracking';
import type { Opened } from '@/lib/domain/staff/opening';
import { maskPayment } from '@/lib/domain/staff/record';
import { rescheduleChoices } from '@/lib/domain/staff/reschedule';
import { agents } from '@/lib/messages/agents';
import { formatDay } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';
import { ConsolePage } from '../../../../_lib/console-page';
import { staffPage } from '../../../../_lib/guard';
import { mayAsk, Undecided } from '../../../_lib/asking';
import { paymentSentences } from '../../../_lib/payment-words';
import { backTo, personPath, viewing } from '../../../_lib/person';
import { Spoken } from '../../../_lib/script';
import { SendButtons } from '../../../_lib/send-buttons';
import { cancel, reschedule, retry, sendReceipt } from '../actions';
import { Corrections, NewDate } from './parts';

export default staffPage<'id' | 'confirmation'>('see-people', async (here, props) => {
  const { ctx } = here;
  const { id, confirmation } = await props.params;
  const opened = await viewing(here, id, 'open', /^\d{10}$/.test(confirmation) ? `Payment ${confirmation}` : null);
  const payment = maskPayment(opened, (await trackPayment(ctx, opened.actor, confirmation)) ?? notFound());
  // Or an employer's confirmation number could be tried against a protected person.
  if (!payment.confirmation) notFound();
  const { status, madeHere, method, lines, authorization } = payment;
  const [title, lead] = paymentSentences('en', payment);
  const correctable = mayAsk(opened) ? await correctableLines(ctx, opened.actor, confirmation) : [];
  return (
    <ConsolePage
      title={title}
      tabTitle="Payment"
      lead={lead}
      back={backTo(opened)}
      aside={<StatusTag language="en" status={status} />}
    >
      <Undecided
        ctx={ctx}
        opened={opened}
        about={({ subject }) => correctable.some(({ lineId }) => subject === `line:${lineId}`)}
      />
      <Halves>
        <Panel title={`Confirmation ${formatConfirmation(confirmation)}`}>
          <PaymentAmounts
            language="en"
            payment={payment}
            feeFor={madeHere ? (method === 'card' ? 'card' : 'debit') : null}
          />
          <Facts
            of={{
              'Paid by': methodWords('en', payment),
              'State’s receipt': lines.flatMap((line) => line.receiptNumber ?? []).join(', '),
            }}
          />
          <PaymentTimeline language="en" payment={payment} />
          {authorization && (
            <Reveal label="What they agreed to">
              <p className="whitespace-pre-line">{authorization}</p>
            </Reveal>
          )}
        </Panel>
        <div className="space-y-5">
          {opened.actor.serving?.verified && (
            <ForCaller ctx={ctx} opened={opened} payment={payment} chosen={(await queryOf(props)).date} />
          )}
          <Corrections person={id} lines={correctable} />
        </div>
      </Halves>
    </ConsolePage>
  );
});

interface Props {
  ctx: Context;
  opened: Opened;
  payment: TrackedPayment;
  chosen: string | undefined;
}

async function ForCaller({ ctx, opened: { actor, personId, language }, payment, chosen }: Props): Promise<ReactNode> {
  const { confirmation, cancellableUntil, status, madeHere } = payment;
  const [moves, { retry: offer }] = await Promise.all([
    rescheduleChoices(ctx, actor, confirmation, language),
    afterReturn(ctx, actor, confirmation, language),
  ]);
  const hidden = { person: personId, confirmation };
  const dates = { hidden, language, chosen };
  const number = wordsOf(agents, language)('confirmation', { number: formatConfirmation(confirmation) });
  return (
    <>
      <Panel title="Tell the caller">
        <Spoken language={language}>
          {paymentSentences(language, payment).join('. ')}{' '}
          {madeHere && !payment.ended && status !== 'unfinished' && number}
        </Spoken>
        {payment.ended && (
          <ButtonLink href={personPath(personId, '/pay')} accessKey="y">
            Take another payment
          </ButtonLink>
        )}
      </Panel>
      {madeHere && (cancellableUntil || status === 'unfinished') && (
        <Panel title="Cancel">
          <StaffForm action={cancel} hidden={hidden}>
            {cancellableUntil && (
              <p>It can be canceled until the cut-off on {formatDay(cancellableUntil, 'en', 'weekday')}.</p>
            )}
            <Submit look="small">Cancel this payment</Submit>
          </StaffForm>
        </Panel>
      )}
      <NewDate title="Move it to another day" action={reschedule} choices={moves} {...dates} />
      <NewDate title="Try the same account again" action={retry} choices={offer?.choices ?? []} {...dates} />
      {status !== 'unfinished' && (
        <Panel title="Receipt">
          <StaffForm action={sendReceipt} hidden={hidden}>
            <SendButtons what="receipt" />
          </StaffForm>
        </Panel>
      )}
    </>
  );
}
