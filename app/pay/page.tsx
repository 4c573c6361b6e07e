import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { RadioField, TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Assurance } from '@/components/payments/assurance';
import { PaySteps } from '@/components/payments/steps';
import { feeWords } from '@/components/payments/words';
import { toDecimal } from '@/lib/base/money';
import { caseNumberDigits, keyboardFor } from '@/lib/domain/files/state-format';
import { givenByGuest } from '@/lib/domain/guests/pay';
import { translator } from '@/lib/messages';
import { guest } from '@/lib/messages/guest';
import { wordsOf } from '@/lib/messages/words';
import { begin } from './actions';

export default async function GuestPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href } = await visit();
  const t = wordsOf(guest, language);
  const pay = translator(language, 'pay');
  const { from } = await queryOf(props);
  const given = from ? await givenByGuest(ctx, from) : undefined;
  const digits = caseNumberDigits(ctx);
  const payers = (['parent', 'other'] as const).map((value) => ({ value, label: t(value) }));
  return (
    <SitePage title={t('title')}>
      <PaySteps language={language} at="details" />
      <Heading lead={t('lead')}>{t('title')}</Heading>
      <Form action={begin} problemTitle={translator(language, 'site')('problemTitle')}>
        <Card title={t('whichCase')}>
          <TextField
            kind="digits"
            inputMode={keyboardFor(ctx, 'caseNumber')}
            autoCapitalize="characters"
            name="caseNumber"
            label={t('caseNumber')}
            hint={t('caseHint', { digits })}
            initial={given?.caseNumber}
          />
          <TextField
            kind="digits"
            inputMode="text"
            autoCapitalize="characters"
            name="proof"
            label={t('proof')}
            hint={t(given ? 'proofAgain' : 'proofHint')}
          />
          <Assurance>{t('private')}</Assurance>
        </Card>
        <Card title={t('yourPayment')}>
          <div className="space-y-6">
            <TextField
              kind="dollars"
              name="amount"
              label={t('amount')}
              hint={t('amountHint', { fee: feeWords(language, ctx.policy.fees.card) })}
              initial={given && toDecimal(given.amount)}
            />
            <RadioField name="source" label={t('who')} choices={payers} initial={given?.paidBy ?? 'parent'} />
            <TextField
              type="email"
              autoComplete="email"
              name="email"
              label={t('email')}
              initial={given?.email ?? undefined}
            />
          </div>
        </Card>
        <Actions>
          <Submit>{pay('continue')}</Submit>
          <p className="text-sm text-muted">{pay('notYet')}</p>
        </Actions>
      </Form>
      <p className="border-t border-line pt-6 text-muted">
        {t('haveAccount')}{' '}
        <a href={href('/account/pay')} className="link">
          {t('signIn')}
        </a>
      </p>
    </SitePage>
  );
}
