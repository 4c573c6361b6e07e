/** Each line of the timeline. Money is described in the caller's language, to be read out, and the rest in English. */
import { howWords } from '@/components/records/words';
import { sentenceOf } from '@/components/staff/words';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { CALL_REASONS } from '@/lib/domain/calls/reasons';
import { disbursementInWords, holdInWords } from '@/lib/domain/disbursements/words';
import type { TimelineEvent } from '@/lib/domain/staff/timeline';
import { translator } from '@/lib/messages';
import { agents } from '@/lib/messages/agents';
import { formatDay } from '@/lib/messages/dates';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { approvalPath, approvalWords } from '../_lib/asking';
import { paymentSentences } from '../_lib/payment-words';
import { personPath } from '../_lib/person';

export const TRANSLATED: TimelineEvent['kind'][] = ['bill', 'payment', 'disbursement', 'hold'];

interface Described {
  title: string;
  details: (string | number | false | null | undefined)[];
  href?: string;
}

export function describe(language: Language, personId: string, event: TimelineEvent): Described {
  const say = wordsOf(agents, language);
  switch (event.kind) {
    case 'bill': {
      const t = translator(language, 'account');
      const { month, monthly } = event.bill;
      const title = `${t('bill.total', { month: formatDay(month, language, 'month') })}: ${formatDollars(monthly)}`;
      return { title, details: [t('bill.order', { number: event.orderNumber })] };
    }
    case 'payment':
      return describePayment(language, personId, event);
    case 'disbursement': {
      const { id, caseNumber, checkNumber, otherState, status } = event.disbursement;
      const theirs = otherState && `${otherState.name}, their case ${otherState.caseNumber ?? 'not given'}`;
      const details = [
        say('timeline.case', { caseNumber }),
        checkNumber && say('timeline.check', { number: String(checkNumber) }),
        status === 'cashed' && say('timeline.cashed'),
        theirs,
      ];
      return {
        title: disbursementInWords(event.disbursement, language),
        details,
        href: personPath(personId, `/disbursements/${id}`),
      };
    }
    case 'hold': {
      const [title, ...details] = holdInWords(event.hold, language);
      return event.hold.amount > 0
        ? { title, details: [details.join(' ')] }
        : { title: say('timeline.holdEnded', { amount: formatDollars(event.hold.original) }), details: [] };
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
    case 'approval':
      return {
        title: approvalWords(event.approval),
        details: [`Asked by ${event.asker}`],
        href: approvalPath(event.approval),
      };
    case 'note':
      return { title: event.text, details: [event.author] };
    default:
      return { title: event.subject, details: [] };
  }
}

function describePayment(
  language: Language,
  personId: string,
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
    href: personPath(personId, `/payments/${payment.confirmation}`),
  };
}
