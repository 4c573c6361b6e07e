import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit, type SignedIn } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import type { Visit } from '@/app/_lib/visit';
import { Actions, ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { RadioField, TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { Icon } from '@/components/icon';
import { AmountFields } from '@/components/payments/amount-fields';
import { feeWords, savedWords } from '@/components/payments/words';
import { formatDollars, sum } from '@/lib/base/money';
import { comingDate, frequencyOf, type Terms } from '@/lib/domain/autopay/autopay';
import { autopayRecord } from '@/lib/domain/autopay/outlook';
import { startRange, termsState } from '@/lib/domain/autopay/setup';
import { billsOf } from '@/lib/domain/cases/bills';
import { isUsable, listMethods, methodKey } from '@/lib/domain/payments/methods';
import { waysToPay } from '@/lib/domain/payments/options';
import { translator } from '@/lib/messages';
import { autopay } from '@/lib/messages/autopay';
import { formatDay } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';
import { draft } from '../actions';
import { FREQUENCIES } from '../words';

const LEGEND = 'text-xl font-heavy tracking-tight';

/** The terms of a draft that is being changed (`from`), or of an autopay (`edit`) from its next date on. */
async function prefill({ ctx, actor, language }: Visit & SignedIn, props: RouteProps): Promise<Terms | null> {
  const { from, edit } = await queryOf(props);
  if (from) {
    const found = await termsState(ctx, actor, from, language);
    return 'draft' in found ? found.draft : notFound();
  }
  if (!edit) return null;
  const { terms, dueOn } = (await autopayRecord(ctx, actor, Number(edit))) ?? notFound();
  return { ...terms, startOn: comingDate(ctx, terms, dueOn) ?? dueOn };
}

function otherDay({ rule, startOn }: Terms): string | undefined {
  if (rule?.every !== 'half-month') return undefined;
  return String(rule.days[Number(startOn.slice(8)) === rule.days[0] ? 1 : 0]);
}

export default async function NewAutopayPage(props: RouteProps): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = wordsOf(autopay, language);
  const pay = translator(language, 'pay');
  const { once, remove } = await queryOf(props);
  const [{ orders }, saved, { bank }, terms] = await Promise.all([
    billsOf(ctx, actor),
    listMethods(ctx, actor),
    waysToPay(ctx, actor),
    prefill(here, props),
  ]);
  if (orders.length === 0) redirect(href('/account/autopay'));
  const title = t(terms?.autopayId ? 'form.editTitle' : once ? 'form.onceTitle' : 'form.title');
  const back = (
    <BackLink href={href(`/account/autopay${terms?.autopayId ? `/${terms.autopayId}` : ''}`)}>{pay('back')}</BackLink>
  );

  const ways = saved
    .filter((method) => isUsable(method) && method.key !== remove && ('card' in method || !bank.barred))
    .map((method) => {
      const kind = 'card' in method ? 'card' : 'bank';
      const icon = <Icon name={kind} className="size-7 text-accent max-sm:hidden" />;
      return {
        value: method.key,
        label: savedWords(language, method),
        detail: feeWords(language, ctx.policy.fees[kind]),
        icon,
      };
    });
  if (ways.length === 0) {
    return (
      <SitePage title={title}>
        {back}
        <Heading>{title}</Heading>
        <EmptyState icon="bank" title={t('form.needMethod')}>
          {t('form.needMethodText')}
        </EmptyState>
        <ButtonLink href={href('/account/methods')}>{t('form.addMethod')}</ButtonLink>
      </SitePage>
    );
  }

  const { earliest, latest } = startRange(ctx);
  const monthly = sum(orders.flatMap(({ bill }) => bill?.monthly ?? []));
  const bases = (['billed', 'fixed'] as const).map((value) => ({
    value,
    label: t(`form.${value}`),
    detail: t(`form.${value}Hint`, { billed: monthly > 0 ? 'yes' : 'no', amount: formatDollars(monthly) }),
  }));
  const way = ways.find(({ value }) => terms && value === methodKey(terms)) ?? ways[0];
  return (
    <SitePage title={title}>
      {back}
      <Heading>{title}</Heading>
      <Form action={draft} problemTitle={translator(language, 'site')('problemTitle')}>
        <input type="hidden" name="autopay" value={terms?.autopayId ?? ''} />
        <input type="hidden" name="remove" value={remove ?? ''} />
        {/* A field that does not apply is hidden by the style sheet alone, so this needs no script. */}
        <div className="group space-y-6">
          <Card>
            <div className="grid gap-6">
              <RadioField
                name="basis"
                label={<span className={LEGEND}>{pay('start.howMuch')}</span>}
                choices={bases}
                initial={terms?.basis ?? (orders.some((order) => order.bill) ? 'billed' : 'fixed')}
              />
              <div className="space-y-4 group-has-[[value=billed]:checked]:hidden">
                <AmountFields
                  language={language}
                  orders={orders}
                  lines={terms?.lines ?? []}
                  hintFor={({ bill }) =>
                    bill ? t('form.monthly', { amount: formatDollars(bill.monthly) }) : undefined
                  }
                />
              </div>
            </div>
          </Card>
          <Card>
            <div className="grid gap-6">
              <RadioField
                name="frequency"
                label={<span className={LEGEND}>{t('form.often')}</span>}
                choices={FREQUENCIES.map((value) => ({ value, label: t(`form.frequency.${value}`) }))}
                initial={terms ? frequencyOf(terms) : once ? 'once' : 'month'}
              />
              <TextField
                type="date"
                name="startOn"
                min={earliest}
                max={latest}
                label={t('form.startOn')}
                hint={t('form.startHint', { date: formatDay(earliest, language, 'monthDay') })}
                initial={terms?.startOn}
              />
              <div className="group-has-[[name=frequency]:checked:not([value=half-month])]:hidden">
                <TextField
                  kind="digits"
                  name="secondDay"
                  label={t('form.secondDay')}
                  hint={t('form.secondHint')}
                  initial={terms ? otherDay(terms) : undefined}
                />
              </div>
            </div>
          </Card>
          <Card>
            <RadioField
              name="way"
              label={<span className={LEGEND}>{pay('start.how')}</span>}
              choices={ways}
              initial={way?.value}
            />
            <a href={href('/account/methods')} className="link inline-block text-sm">
              {t('form.addMethod')}
            </a>
          </Card>
        </div>
        <Actions>
          <Submit>{pay('continue')}</Submit>
          <p className="text-sm text-muted">{t('form.notYet')}</p>
        </Actions>
      </Form>
    </SitePage>
  );
}
