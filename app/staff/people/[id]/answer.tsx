import type { ReactNode } from 'react';
import { Panel } from '@/components/staff/kit';
import { LANGUAGE_NAMES } from '@/components/staff/words';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import type { Bills } from '@/lib/domain/cases/bills';
import type { Context } from '@/lib/domain/context';
import { whereIsMyMoney, type MoneyAnswer } from '@/lib/domain/disbursements/answer';
import { answerInWords, depositInWords, holdInWords } from '@/lib/domain/disbursements/words';
import type { Opened } from '@/lib/domain/staff/opening';
import type { TimelineEvent } from '@/lib/domain/staff/timeline';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { paymentSentences } from '../_lib/payment-words';
import { personPath } from '../_lib/person';

interface Props {
  ctx: Context;
  opened: Opened;
  language: Language;
  bills: Bills;
  events: TimelineEvent[];
}

/** What most callers want to know, ready to be read out. */
export async function Answer({ ctx, opened, language, bills, events }: Props): Promise<ReactNode> {
  const money = await whereIsMyMoney(ctx, opened.actor);
  const latest = events
    .flatMap((event) => (event.kind === 'payment' ? (event.entry.payment ?? []) : []))
    .find(({ status }) => status !== 'cancelled');
  const answers = [
    latest && paymentSentences(language, latest).join('. '),
    balanceWords(ctx, language, bills),
    ...(money.receives ? receivingWords(language, money) : []),
  ].filter((answer) => typeof answer === 'string');
  const other = language === 'en' ? 'es' : 'en';
  return (
    <Panel
      title="The answer"
      aside={
        <a href={personPath(opened.personId, `?words=${other}`)} className="link">
          Show in {LANGUAGE_NAMES[other]}
        </a>
      }
    >
      <ul lang={language} className="space-y-3 border-l-4 border-accent pl-4 text-xl">
        {answers.map((answer, index) => (
          <li key={index}>{answer}</li>
        ))}
      </ul>
      {answers.length === 0 && <p className="text-muted">Nothing is owed, paid or received here.</p>}
    </Panel>
  );
}

/** A line for each sum of money, so that the agent can read only the one that was asked about. */
function receivingWords(language: Language, money: MoneyAnswer): string[] {
  return [
    ...answerInWords({ ...money, holds: [] }, language),
    ...money.holds.map((hold) => holdInWords(hold, language).join(' ')),
    depositInWords(money.deposit, language).join(' '),
  ];
}

function balanceWords(ctx: Context, language: Language, { orders, leftToPay, dueOn }: Bills): string | null {
  const t = translator(language, 'account');
  if (dueOn) {
    const due = t(dueOn < today(ctx) ? 'balance.overdue' : 'balance.due', {
      date: formatDay(dueOn, language, 'monthDay'),
    });
    return `${t('balance.left')}: ${formatDollars(leftToPay)}. ${due}.`;
  }
  const month = orders.find(({ bill }) => bill)?.bill?.month;
  if (month) return `${t('balance.paidUp', { month: formatDay(month, language, 'monthName') })}.`;
  if (orders.length === 0) return null;
  return `${t(orders.some(({ withheld }) => withheld) ? 'balance.withheld' : 'balance.noBill')}.`;
}
