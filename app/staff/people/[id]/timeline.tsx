import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { howWords } from '@/components/records/words';
import { DataTable, Panel, StaffForm } from '@/components/staff/kit';
import { sentenceOf, stamp } from '@/components/staff/words';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { CALL_REASONS } from '@/lib/domain/calls/reasons';
import type { Context } from '@/lib/domain/context';
import { disbursementInWords, holdInWords } from '@/lib/domain/disbursements/words';
import type { Opened } from '@/lib/domain/staff/opening';
import type { TimelineEvent } from '@/lib/domain/staff/timeline';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { paymentSentences } from '../_lib/payment-words';
import { personPath } from '../_lib/person';
import { note } from './actions';

const FIRST_SHOWN = 30;
const TRANSLATED: TimelineEvent['kind'][] = ['bill', 'payment', 'disbursement', 'hold'];

interface Props {
  ctx: Context;
  opened: Opened;
  language: Language;
  events: TimelineEvent[];
  all: boolean;
}

export function Timeline({ ctx, opened: { actor, personId }, language, events, all }: Props): ReactNode {
  const rows = (all ? events : events.slice(0, FIRST_SHOWN)).map((event, index) => ({
    index,
    event,
    ...describe(language, event),
  }));
  return (
    <Panel title="Timeline">
      {may(actor, 'handle-requests') && (
        <StaffForm action={note} hidden={{ person: personId }}>
          <div className="flex items-end gap-3">
            <div className="min-w-0 flex-1">
              <TextField
                name="note"
                label="Add a note"
                hint="Never an address or a phone number: notes are not masked."
                autoComplete="off"
              />
            </div>
            <Submit look="small">Add</Submit>
          </div>
        </StaffForm>
      )}
      <DataTable
        caption="Timeline, newest first"
        rows={rows}
        keyOf={({ index }) => index}
        empty="Nothing has happened yet."
        columns={[
          {
            heading: 'When',
            cell: ({ event: { at, on } }) => (
              <span className="whitespace-nowrap tabular-nums">{at ? stamp(at, ctx.policy.timeZone) : on}</span>
            ),
          },
          { heading: 'What', cell: ({ event }) => sentenceOf(event.kind) },
          {
            heading: 'In words',
            cell: ({ event, title, details, path }) => (
              <div lang={TRANSLATED.includes(event.kind) ? language : undefined}>
                {path && !actor.county ? (
                  <a href={personPath(personId, path)} className="link">
                    {title}
                  </a>
                ) : (
                  title
                )}
                <span className="block text-muted">{details.filter(Boolean).join(' · ')}</span>
              </div>
            ),
          },
        ]}
      />
      {rows.length < events.length && (
        <a href={personPath(personId, `?all=1&words=${language}`)} className="link inline-block py-1">
          Show all {events.length}
        </a>
      )}
    </Panel>
  );
}

interface Described {
  title: string;
  details: (string | number | false | null | undefined)[];
  /** Of its own page, under the person's. */
  path?: string;
}

function describe(language: Language, event: TimelineEvent): Described {
  switch (event.kind) {
    case 'bill': {
      const t = translator(language, 'account');
      const { month, monthly } = event.bill;
      const title = `${t('bill.total', { month: formatDay(month, language, 'month') })}: ${formatDollars(monthly)}`;
      return { title, details: [t('bill.order', { number: event.orderNumber })] };
    }
    case 'payment':
      return describePayment(language, event);
    case 'disbursement': {
      const { id, caseNumber, checkNumber, otherState, status } = event.disbursement;
      const theirs = otherState && `${otherState.name}, their case ${otherState.caseNumber ?? 'not given'}`;
      const details = [
        `Case ${caseNumber}`,
        checkNumber && `Check ${checkNumber}`,
        status === 'cashed' && 'Cashed',
        theirs,
      ];
      return { title: disbursementInWords(event.disbursement, language), details, path: `/disbursements/${id}` };
    }
    case 'hold': {
      const [title, ...details] = holdInWords(event.hold, language);
      return event.hold.amount > 0
        ? { title, details }
        : { title: `A hold of ${formatDollars(event.hold.original)} has ended`, details: [] };
    }
    case 'request': {
      const { amount, paidOn, reference, answer } = event.request;
      return {
        title: `Asked about a missing payment of ${formatDollars(amount)}, made on ${paidOn}`,
        details: [reference, answer?.text ?? 'Not answered yet'],
      };
    }
    case 'call': {
      const { reason, doing, agentName, outcome, note: text } = event.call;
      return { title: reason ? CALL_REASONS[reason] : doing, details: [agentName ?? sentenceOf(outcome), text] };
    }
    case 'note':
      return { title: event.text, details: [event.author] };
    default:
      return { title: event.subject, details: [] };
  }
}

function describePayment(
  language: Language,
  { entry, interstate }: Extract<TimelineEvent, { kind: 'payment' }>,
): Described {
  const { payment, report } = entry;
  const orders = entry.lines.map((line) => line.orderNumber).join(', ');
  if (report) {
    return {
      title: wordsOf(records, language)(`report.${report.kind}Title`, { amount: formatDollars(report.amount) }),
      details: [orders],
    };
  }
  const senders = interstate.map(
    ({ senderName, senderCase, costRecovery }) =>
      `From ${senderName}, their case ${senderCase ?? 'not given'}${costRecovery > 0 ? `, who kept ${formatDollars(costRecovery)}` : ''}`,
  );
  const [title] = paymentSentences(language, payment);
  if (!payment.confirmation) return { title, details: [howWords(language, entry), orders, 'Unmask to open it'] };
  return {
    title,
    details: [howWords(language, entry), formatConfirmation(payment.confirmation), orders, ...senders],
    path: `/payments/${payment.confirmation}`,
  };
}
