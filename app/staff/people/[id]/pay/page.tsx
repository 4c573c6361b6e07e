import { queryOf } from '@/app/_lib/route';
import { RadioField, type Choice } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { AmountFields } from '@/components/payments/amount-fields';
import { accountWords, cardWords, feeWords } from '@/components/payments/words';
import { Panel, StaffForm } from '@/components/staff/kit';
import type { Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import { billsOf } from '@/lib/domain/cases/bills';
import { findDraft } from '@/lib/domain/payments/drafts';
import { methodKey } from '@/lib/domain/payments/methods';
import { waysToPay, type WaysToPay } from '@/lib/domain/payments/options';
import { formatDay } from '@/lib/messages/dates';
import { ConsolePage } from '../../../_lib/console-page';
import { staffPage } from '../../../_lib/guard';
import { backTo, viewing } from '../../_lib/person';
import { textLink } from '../actions';
import { begin } from './actions';

export default staffPage<'id'>('serve-parents', async (here, props) => {
  const opened = await viewing(here, (await props.params).id, 'verified', 'Ways to pay');
  const [{ orders }, ways] = await Promise.all([billsOf(here.ctx, opened.actor), waysToPay(here.ctx, opened.actor)]);
  const choices = choicesOf(ways, opened.call?.state === 'connected');
  // Coming back from the review, to change something.
  const draft = await findDraft(here.ctx, opened.actor, (await queryOf(props)).draft ?? '');
  const way = draft && (draft.bankAccountId || draft.savedCardId ? methodKey(draft) : draft.method);
  const owed = orders.flatMap(({ orderId, bill }) => (bill?.leftToPay ? [{ orderId, amount: bill.leftToPay }] : []));
  const hidden = { person: opened.personId };
  return (
    <ConsolePage title="Take a payment" lead="Never let a caller say a card’s number aloud." back={backTo(opened)}>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[2fr_1fr]">
        <Panel>
          {orders.length === 0 ? (
            <p>This person pays on no open order.</p>
          ) : choices.length === 0 ? (
            <p>They can pay only by card, and a new card can be keyed only on a call. Text a pay link instead.</p>
          ) : (
            <StaffForm action={begin} hidden={hidden}>
              <AmountFields
                language="en"
                orders={orders}
                lines={draft?.lines ?? owed}
                hintFor={({ caseNumber, bill }) =>
                  `Case ${caseNumber}. ${bill ? `${formatDollars(bill.leftToPay)} left to pay.` : 'No bill.'}`
                }
              />
              <RadioField
                name="way"
                label="How they will pay"
                hint={ways.bank.barred && 'They can pay only by card.'}
                choices={choices}
                initial={(choices.find(({ value }) => value === way) ?? choices[0])?.value}
              />
              <Submit>Continue</Submit>
            </StaffForm>
          )}
        </Panel>
        <Panel title="Or let them pay by themselves">
          <StaffForm action={textLink} hidden={hidden}>
            <p>The link goes to the phone number that the state holds.</p>
            <Submit look="secondary">Text a pay link</Submit>
          </StaffForm>
        </Panel>
      </div>
    </ConsolePage>
  );
});

/** A saved bank account comes first, and so is chosen to begin with, since it costs the caller least. */
function choicesOf({ card, bank }: WaysToPay, onCall: boolean): Choice[] {
  const terms = (fee: typeof card.fee, on: Day): string =>
    `${feeWords('en', fee)}. Credited ${formatDay(on, 'en', 'weekday')}.`;
  const detail = terms(card.fee, card.creditedOn);
  const cards = [
    ...card.saved.map((each) => ({
      value: methodKey({ bankAccountId: null, savedCardId: each.id }),
      label: cardWords('en', each),
      detail,
    })),
    ...(onCall ? [{ value: 'card', label: 'A card, keyed on their phone', detail }] : []),
  ];
  if (bank.barred) return cards;
  return [
    ...bank.accounts.map((each) => ({
      value: methodKey({ bankAccountId: each.id, savedCardId: null }),
      label: accountWords('en', each),
      detail: terms(bank.fee, each.creditedOn),
    })),
    ...cards,
    { value: 'debit', label: 'A new bank account', detail: terms(bank.fee, bank.newAccountCreditedOn) },
  ];
}
