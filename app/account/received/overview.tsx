/** The top of the account of a parent who receives: the answer first, then whatever needs them. */
import type { ReactNode } from 'react';
import { Card, Section } from '@/components/card';
import { formatPhone } from '@/lib/base/identifiers';
import { receivingOrders } from '@/lib/domain/cases/receiving';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { listDisbursements } from '@/lib/domain/disbursements/history';
import { comingInWords } from '@/lib/domain/disbursements/words';
import { HowPaid } from '../direct-deposit/how-paid';
import { Answer } from './answer';
import { HoldNotice } from './holds';
import { DisbursementList, MoreLinks, Progress, Stuck } from './parts';
import { payeeVisit } from './visit';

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
        <Stuck key={each.id} here={here} disbursement={each} deposit={answer.deposit} />
      ))}
      {answer.holds.map((hold) => (
        <HoldNotice
          key={hold.id}
          here={here}
          hold={hold}
          countyPhone={orders.find(({ caseNumber }) => caseNumber === hold.caseNumber)?.countyPhone}
        />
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
          <MoreLinks here={here} />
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
