import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm } from '@/app/employer/_lib/parts';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { FactRow, SummaryList } from '@/components/summary-list';
import { formatDollars } from '@/lib/base/money';
import { cameToNothing } from '@/lib/domain/remittances/status';
import { employerPay } from '@/lib/messages/employer-pay';
import { wordsOf } from '@/lib/messages/words';
import { payDatesOf } from '../../../remittance-list';
import { cancel } from '../paying';
import { openRemittance, remittanceVisit } from '../visit';

export default async function CancelPage(): Promise<ReactNode> {
  const here = await remittanceVisit('pay');
  const t = wordsOf(employerPay, here.language);
  const { confirmedAt, cancellable, status, method, total, totals } = await openRemittance(here);
  if (!confirmedAt || cameToNothing(status)) redirect(here.self);
  if (!cancellable) redirect(`${here.self}?said=too-late`);
  const title = t('cancel.title', { total: formatDollars(total) });
  return (
    <EmployerPage here={here} title={title} section="history">
      <BackLink href={here.self}>{t('numbered', { id: String(here.id) })}</BackLink>
      <Heading lead={t(method === 'own-bank' ? 'cancel.ownBank' : 'cancel.text')}>{title}</Heading>
      <Card>
        <SummaryList>
          <FactRow label={t('facts.payDate')}>{payDatesOf(totals, here.language)}</FactRow>
          <FactRow label={t('facts.support', { count: totals.ready + totals.warning })}>
            {formatDollars(totals.amount)}
          </FactRow>
        </SummaryList>
      </Card>
      <ActionForm action={cancel}>
        <Actions>
          <Submit look="danger">{t('cancel.yes')}</Submit>
          <a href={here.self} className="link">
            {t('cancel.no')}
          </a>
        </Actions>
      </ActionForm>
    </EmployerPage>
  );
}
