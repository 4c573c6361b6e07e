import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit, type SignedIn } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import type { Visit } from '@/app/_lib/visit';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { KeptValue } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { AmountFields } from '@/components/payments/amount-fields';
import { PaySteps } from '@/components/payments/steps';
import type { Language } from '@/lib/base/language';
import { formatDollars, sum } from '@/lib/base/money';
import { billsOf, type OwedOrder } from '@/lib/domain/cases/bills';
import type { OrderShare } from '@/lib/domain/payments/create';
import { methodKey } from '@/lib/domain/payments/methods';
import { waysToPay } from '@/lib/domain/payments/options';
import { trackPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { startPayment } from './actions';
import { openDraft } from './drafts';
import { WayField } from './way-field';

interface Prefill {
  lines: readonly OrderShare[];
  way: string | undefined;
  begunAt: Date;
}

/** From a draft that is being changed (`from`), a payment that came back (`again`), or else the bills. */
async function prefill(here: Visit & SignedIn, props: RouteProps, orders: OwedOrder[]): Promise<Prefill> {
  const { from, again, way } = await queryOf(props);
  if (from) {
    const { draft } = await openDraft(here, from);
    const unsaved = draft.method === 'card' ? 'card' : 'new';
    return { ...draft, way: (draft.bankAccountId ?? draft.savedCardId) === null ? unsaved : methodKey(draft) };
  }
  const earlier = again ? await trackPayment(here.ctx, here.actor, again) : null;
  const owed = orders.flatMap(({ orderId, bill }) => (bill?.leftToPay ? [{ orderId, amount: bill.leftToPay }] : []));
  return { lines: earlier?.lines ?? owed, way, begunAt: here.ctx.clock.now() };
}

export default async function PayPage(props: RouteProps): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = translator(language, 'pay');
  const [{ orders }, ways] = await Promise.all([billsOf(ctx, actor), waysToPay(ctx, actor)]);
  if (orders.length === 0) redirect(href('/account'));
  const { lines, way, begunAt } = await prefill(here, props, orders);

  return (
    <SitePage title={t('start.title')} section="pay">
      <PaySteps language={language} at="details" />
      <Heading>{t('start.title')}</Heading>
      <Form action={startPayment} problemTitle={translator(language, 'site')('problemTitle')}>
        <KeptValue name="begunAt" initial={begunAt.toISOString()} />
        <Card title={t('start.howMuch')}>
          <AmountFields
            language={language}
            orders={orders}
            lines={lines}
            hintFor={(order) => hintFor(language, order)}
          />
        </Card>
        <Card>
          <WayField here={here} ways={ways} amount={sum(lines.map((line) => line.amount))} wanted={way} />
        </Card>
        <Actions>
          <Submit>{t('continue')}</Submit>
          <p className="text-sm text-muted">{t('notYet')}</p>
        </Actions>
      </Form>
      <p className="border-t border-line pt-6 text-muted">
        {t('start.later')}{' '}
        <a href={href('/account/autopay')} className="link">
          {t('start.schedule')}
        </a>
      </p>
    </SitePage>
  );
}

function hintFor(language: Language, { bill, withheld }: OwedOrder): string | undefined {
  const t = translator(language, 'pay');
  if (!bill) return withheld ? t('start.withheld') : undefined;
  const left = t(bill.leftToPay > 0 ? 'start.left' : 'start.paidUp', {
    amount: formatDollars(bill.leftToPay),
    month: formatDay(bill.month, language, 'monthName'),
  });
  const date = formatDay(bill.arrearsAsOf, language, 'monthDay');
  return bill.arrears > 0 ? `${left} ${t('start.pastDue', { amount: formatDollars(bill.arrears), date })}` : left;
}
