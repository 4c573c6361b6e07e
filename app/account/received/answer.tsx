import type { ReactNode } from 'react';
import { formatDollars } from '@/lib/base/money';
import type { MoneyAnswer } from '@/lib/domain/disbursements/answer';
import { dayInWords } from '@/lib/domain/disbursements/words';
import { formatDay } from '@/lib/messages/dates';
import { receiving } from '@/lib/messages/receiving';
import { wordsOf } from '@/lib/messages/words';
import type { PayeeVisit } from './visit';

/** A longer amount would break across lines on a phone. */
const WIDEST_AT_FULL_SIZE = '$99,999.99'.length;

/** The last payment and the next, in large figures. */
export function Answer({ here: { t, language }, answer }: { here: PayeeVisit; answer: MoneyAnswer }): ReactNode {
  const { last, coming } = answer;
  const [next] = coming;
  const expected = next?.expectedOn
    ? t('answer.comingWhen', { method: next.method, date: formatDay(next.expectedOn, language, 'weekday') })
    : t('answer.noDate');
  return (
    <div className="spotlight grid grid-cols-1 gap-6 rounded-3xl p-6 sm:p-10 md:grid-cols-2 md:gap-10">
      <Figure
        title={t('answer.last')}
        amount={last && formatDollars(last.amount)}
        line={last ? t('answer.lastWhen', { method: last.method, date: dayInWords(last, language) }) : t('answer.none')}
        notes={[
          last?.lastFour && t('answer.account', { lastFour: last.lastFour }),
          last &&
            last.dayTotal !== last.amount &&
            wordsOf(receiving, language)('sentence.dayTotal', { amount: formatDollars(last.dayTotal) }),
        ]}
      />
      <div className="border-white/25 max-md:border-t max-md:pt-6 md:border-l md:pl-10">
        <Figure
          title={t('answer.coming')}
          amount={next && formatDollars(next.amount)}
          line={next ? expected : t('answer.nothing')}
          notes={[
            !next && t('answer.nothingText'),
            next?.estimate && t('answer.estimate'),
            coming.length > 1 && t('answer.more', { count: coming.length - 1 }),
          ]}
        />
      </div>
    </div>
  );
}

function Figure({
  title,
  amount,
  line,
  notes,
}: {
  title: string;
  amount?: string | null;
  line: string;
  notes: ReactNode[];
}): ReactNode {
  return (
    <section>
      <h2 className="font-bold text-accent-pale">{title}</h2>
      {amount && (
        <p
          className={`my-2 font-heavy tabular-nums ${amount.length > WIDEST_AT_FULL_SIZE ? 'text-3xl lg:text-5xl' : 'text-display'}`}
        >
          {amount}
        </p>
      )}
      <p className={amount ? 'font-bold sm:text-lg' : 'my-2 text-2xl font-heavy'}>{line}</p>
      {notes.filter(Boolean).map((note, index) => (
        <p key={index} className="mt-1 text-sm text-accent-pale">
          {note}
        </p>
      ))}
    </section>
  );
}
