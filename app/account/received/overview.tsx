/** The top of the account of a parent who receives: the answer first, then whatever needs them. */
import type { ReactNode } from 'react';
import { Card, Section } from '@/components/card';
import { Notice } from '@/components/notice';
import type { Day } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import type { Hold } from '@/lib/domain/activity/holds';
import { receivingOrders } from '@/lib/domain/cases/receiving';
import { whereIsMyMoney, type MoneyAnswer } from '@/lib/domain/disbursements/answer';
import { listDisbursements } from '@/lib/domain/disbursements/history';
import { comingInWords, holdInWords } from '@/lib/domain/disbursements/words';
import { formatDay } from '@/lib/messages/dates';
import { receiving } from '@/lib/messages/receiving';
import { wordsOf } from '@/lib/messages/words';
import { HowPaid } from '../direct-deposit/how-paid';
import { DisbursementList, HoldLines, Progress, Stuck } from './parts';
import { payeeVisit, type PayeeVisit } from './visit';

const RECENT = 5;

export async function PayeeOverview(): Promise<ReactNode> {
  const here = await payeeVisit();
  const { ctx, actor, t, language, href } = here;
  const [answer, recent, orders] = await Promise.all([
    whereIsMyMoney(ctx, actor),
    listDisbursements(ctx, actor, { limit: RECENT }),
    receivingOrders(ctx, actor),
  ]);
  const all = (
    <a href={href('/account/received')} className="link inline-block text-sm print:hidden">
      {t('answer.all')}
    </a>
  );
  return (
    <>
      <Answer here={here} answer={answer} />
      {answer.stuck.map((each) => (
        <Stuck key={each.id} here={here} disbursement={each} hasAccount={answer.deposit.pending !== null} />
      ))}
      {answer.holds.map((hold) => (
        <HoldNotice key={hold.id} here={here} hold={hold} />
      ))}
      <div className="grid grid-cols-1 items-start gap-8 pt-2 lg:grid-cols-[3fr_2fr]">
        <div className="space-y-8">
          {answer.coming.map((each, index) => (
            <Card
              key={index}
              title={t('answer.coming')}
              aside={<p className="text-sm text-muted">{t('case', { number: each.caseNumber })}</p>}
            >
              <p>{comingInWords(each, language)}</p>
              <Progress here={here} of={each} />
            </Card>
          ))}
          <Section title={t('answer.recent')} aside={recent.length > 0 && all}>
            <DisbursementList here={here} items={recent} />
          </Section>
        </div>
        <div className="space-y-8">
          <HowPaid deposit={answer.deposit} />
          {orders.length > 0 && (
            <Card title={t('answer.cases')}>
              {orders.map(({ caseNumber, orderNumber, countyPhone }) => (
                <div key={caseNumber + orderNumber}>
                  <p className="font-bold">{t('case', { number: caseNumber })}</p>
                  <p className="text-sm text-muted">
                    {t('answer.order', {
                      number: orderNumber,
                      phone: formatPhone(countyPhone ?? ctx.policy.contact.phone).replace(' ', '\u00a0'),
                    })}
                  </p>
                </div>
              ))}
            </Card>
          )}
        </div>
      </div>
    </>
  );
}

function Answer({ here: { t, language }, answer }: { here: PayeeVisit; answer: MoneyAnswer }): ReactNode {
  const { last, coming } = answer;
  const [next] = coming;
  const when = (key: 'lastWhen' | 'comingWhen', method: string, on: Day | null) =>
    on ? t(`answer.${key}`, { method, date: formatDay(on, language, 'weekday') }) : t('answer.noDate');
  return (
    <div className="spotlight grid grid-cols-1 gap-6 rounded-3xl p-6 sm:p-10 md:grid-cols-2 md:gap-10">
      <Figure
        title={t('answer.last')}
        amount={last && formatDollars(last.amount)}
        line={last ? when('lastWhen', last.method, last.on) : t('answer.none')}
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
          line={next ? when('comingWhen', next.method, next.expectedOn) : t('answer.nothing')}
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
      {amount && <p className="my-2 text-display font-heavy tabular-nums">{amount}</p>}
      <p className={amount ? 'font-bold sm:text-lg' : 'my-2 text-2xl font-heavy'}>{line}</p>
      {notes.filter(Boolean).map((note, index) => (
        <p key={index} className="mt-1 text-sm text-accent-pale">
          {note}
        </p>
      ))}
    </section>
  );
}

function HoldNotice({ here, hold }: { here: PayeeVisit; hold: Hold }): ReactNode {
  const { t, language, href } = here;
  const [, release, help] = holdInWords(hold, language);
  return (
    <Notice tone="warn" title={t('hold.title', { amount: formatDollars(hold.amount) })}>
      <p>
        {wordsOf(receiving, language)(`hold.reason.${hold.category}`)} {release} {help}
      </p>
      {hold.changes.length > 0 && (
        <div className="max-w-lg">
          <HoldLines here={here} hold={hold} />
        </div>
      )}
      {hold.category === 'bad-address' && (
        <a href={href('/account/address')} className="link inline-block">
          {t('hold.address')}
        </a>
      )}
    </Notice>
  );
}
