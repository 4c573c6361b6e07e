import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { AccountFields } from '@/app/_lib/bank-form';
import { SitePage } from '@/app/_lib/site-page';
import { Card } from '@/components/card';
import { RadioField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { translator } from '@/lib/messages';
import { methods } from '@/lib/messages/methods';
import { wordsOf } from '@/lib/messages/words';
import { addAccount } from '../actions';

export default async function AddAccountPage(): Promise<ReactNode> {
  const here = await parentVisit();
  const { language, href } = here;
  const t = wordsOf(methods, language);
  const pay = translator(language, 'pay');
  const checks = (['prenote', 'micro-entries'] as const).map((value) => ({
    value,
    label: t(`check.${value}`),
    detail: t(`check.${value}Hint`),
  }));
  return (
    <SitePage title={pay('bank.title')}>
      <BackLink href={href('/account/methods')}>{pay('back')}</BackLink>
      <Heading lead={pay('bank.lead')}>{pay('bank.title')}</Heading>
      <Form action={addAccount} problemTitle={translator(language, 'site')('problemTitle')}>
        <AccountFields here={here} />
        <Card>
          <RadioField name="check" label={t('check.label')} choices={checks} initial="prenote" />
        </Card>
        <Submit>{t('check.submit')}</Submit>
      </Form>
    </SitePage>
  );
}
