import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm, DateField } from '@/app/employer/_lib/parts';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { RadioField, SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { accountWords, feeWords } from '@/components/payments/words';
import { cents, formatDollars } from '@/lib/base/money';
import { listAccounts } from '@/lib/domain/employers/accounts';
import { ruleName, rulesFrom } from '@/lib/domain/remittances/pay-schedules';
import { translator } from '@/lib/messages';
import { employerPay } from '@/lib/messages/employer-pay';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { ruleWords } from '../../../repeats/rule-words';
import { DraftSteps } from '../draft-parts';
import { savePlan } from '../paying';
import { openDraft, remittanceVisit } from '../visit';

export default async function PlanPage(): Promise<ReactNode> {
  const here = await remittanceVisit('prepare');
  const { ctx, actor, language } = here;
  const [t, pay] = [wordsOf(employerPay, language), translator(language, 'pay')];
  const { totals, method, bankAccountId, ownBank, payOn, repeat } = await openDraft(here);
  if (!totals.lastPayDate) redirect(here.self);
  const { fees, limits } = ctx.policy.employers;
  const termsOf = (kind: 'bank' | 'card'): string =>
    totals.amount > limits[kind].maxCents
      ? t('plan.overLimit', { limit: formatDollars(cents(limits[kind].maxCents)) })
      : feeWords(language, fees[kind]);
  const accounts = await listAccounts(ctx, actor);
  const ways = [
    ...accounts.map((account) => ({
      value: `debit-${account.id}`,
      label: accountWords(language, account),
      detail: termsOf('bank'),
    })),
    { value: 'card', label: t('method.card'), detail: termsOf('card') },
    { value: 'own-bank', label: t('method.own-bank'), detail: t('plan.ownBank') },
  ];
  const way = method === 'card' || method === 'own-bank' ? method : `debit-${bankAccountId ?? accounts[0]?.id}`;
  const rules = [...rulesFrom(totals.lastPayDate)].map(([value, rule]) => ({
    value,
    label: ruleWords(language, rule),
  }));

  return (
    <EmployerPage here={here} title={t('plan.title')} section="remit">
      <BackLink href={here.self}>{pay('back')}</BackLink>
      <DraftSteps language={language} current={1} />
      <Heading>{t('plan.title')}</Heading>
      <ActionForm action={savePlan}>
        {/* What does not apply is hidden by the style sheet. A browser that cannot do so shows it all. */}
        <div className="group flex flex-col gap-6">
          <Card>
            <RadioField
              name="way"
              label={t('plan.way', { amount: formatDollars(totals.amount) })}
              choices={ways}
              initial={way}
            />
            {here.may('manage') && (
              <a href={here.at(`/accounts/add?draft=${here.id}`)} className="link block w-fit">
                {wordsOf(employerSite, language)('accounts.add')}
              </a>
            )}
          </Card>
          <div className="group-has-[[value=card]:checked]:hidden">
            <Card>
              <div className="flex flex-col gap-6">
                <DateField name="payOn" label={t('plan.payOn')} hint={t('plan.payOnText')} initial={payOn} />
                <div className="group-has-[[value=own-bank]:checked]:hidden">
                  <SelectField
                    name="repeat"
                    label={t('plan.repeat')}
                    hint={t('plan.repeatText')}
                    choices={[{ value: '', label: t('plan.once') }, ...rules]}
                    initial={repeat ? ruleName(repeat) : ''}
                  />
                </div>
                <div className="space-y-6 group-not-has-[[value=own-bank]:checked]:hidden">
                  <RadioField
                    name="format"
                    label={t('plan.format')}
                    choices={(['CCD', 'CTX'] as const).map((value) => ({ value, label: t(`plan.${value}`) }))}
                    initial={ownBank?.format ?? 'CCD'}
                  />
                  <TextField name="bankName" label={t('plan.bankName')} initial={ownBank?.bankName} />
                  <TextField
                    kind="digits"
                    name="routingNumber"
                    label={t('plan.routing')}
                    initial={ownBank?.routingNumber}
                  />
                  <TextField
                    kind="digits"
                    inputMode="text"
                    name="companyId"
                    label={t('plan.companyId')}
                    initial={ownBank?.companyId}
                  />
                </div>
              </div>
            </Card>
          </div>
        </div>
        <Actions>
          <Submit>{pay('continue')}</Submit>
          <p className="text-sm text-muted">{pay('notYet')}</p>
        </Actions>
      </ActionForm>
    </EmployerPage>
  );
}
