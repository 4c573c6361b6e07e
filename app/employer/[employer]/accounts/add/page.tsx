import type { ReactNode } from 'react';
import { AccountFields } from '@/app/_lib/bank-form';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm } from '@/app/employer/_lib/parts';
import { employerVisit } from '@/app/employer/_lib/visit';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { translator } from '@/lib/messages';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { saveAccount } from '../actions';

export default async function AddAccountPage(props: RouteProps): Promise<ReactNode> {
  const here = await employerVisit('manage');
  const { ctx, language, member, at } = here;
  const t = wordsOf(employerSite, language);
  const draft = Number((await queryOf(props)).draft) || '';
  return (
    <EmployerPage here={here} title={t('accounts.add')} section="accounts">
      <BackLink href={at(draft ? `/remittances/${draft}/pay` : '/accounts')}>
        {translator(language, 'pay')('back')}
      </BackLink>
      <Heading lead={t('accounts.addLead', { id: ctx.policy.bank.companyId })}>{t('accounts.add')}</Heading>
      <ActionForm action={saveAccount} hidden={{ draft }}>
        <AccountFields here={here} holderName={member.employer.name} />
        <Submit>{t('accounts.save')}</Submit>
      </ActionForm>
    </EmployerPage>
  );
}
