import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm, GuardedButton } from '@/app/employer/_lib/parts';
import { employerVisit } from '@/app/employer/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { accountWords } from '@/components/payments/words';
import { listAccounts, listTpns } from '@/lib/domain/employers/accounts';
import { keyboardFor } from '@/lib/domain/files/state-format';
import { formatDay } from '@/lib/messages/dates';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { askToMerge, dropAccount } from './actions';

export default async function AccountsPage(): Promise<ReactNode> {
  const here = await employerVisit('see');
  const { ctx, actor, language, at, may } = here;
  const t = wordsOf(employerSite, language);
  const [accounts, tpns] = await Promise.all([listAccounts(ctx, actor), listTpns(ctx, actor)]);

  return (
    <EmployerPage here={here} title={t('accounts.title')} section="accounts">
      <Heading>{t('accounts.title')}</Heading>
      <Card title={t('accounts.banks')}>
        {accounts.length === 0 && (
          <p className="text-muted">
            {t('accounts.none')} {!may('manage') && t('accounts.askAdministrator')}
          </p>
        )}
        {accounts.map((account) => (
          <div key={account.id} className="border-b border-line pb-3">
            <p>
              <span className="block font-bold">{accountWords(language, account)}</span>{' '}
              <span className="block text-sm text-muted">
                {account.holderName} · {account.routingNumber}
              </span>
            </p>
            {may('manage') && (
              <GuardedButton
                action={dropAccount}
                hidden={{ account: account.id }}
                label={t('accounts.remove')}
                warning={t('accounts.removeText')}
              >
                {t('team.removeYes')}
                <span className="sr-only"> {account.lastFour}</span>
              </GuardedButton>
            )}
          </div>
        ))}
        {may('manage') && <ButtonLink href={at('/accounts/add')}>{t('accounts.add')}</ButtonLink>}
      </Card>
      <Card title={t('accounts.tpns')}>
        <p className="text-muted">{t('accounts.tpnsText')}</p>
        {tpns.length === 0 && <p>{t('accounts.noTpns')}</p>}
        {tpns.map(({ tpn, name, processedOn }) => (
          <p key={tpn}>
            <span className="block font-bold tabular-nums">{tpn}</span>{' '}
            <span className="block text-sm text-muted">
              {name} · {t('accounts.asOf', { date: formatDay(processedOn, language, 'long') })}
            </span>
          </p>
        ))}
      </Card>
      {tpns.length > 0 && may('prepare') && (
        <Card title={t('accounts.merge')}>
          <ActionForm action={askToMerge}>
            <SelectField
              name="keep"
              label={t('accounts.keep')}
              choices={tpns.map(({ tpn }) => ({ value: tpn, label: tpn }))}
            />
            <TextField kind="digits" inputMode={keyboardFor(ctx, 'tpn')} name="merge" label={t('accounts.other')} />
            <TextField name="note" label={t('accounts.note')} />
            <Submit look="secondary">{t('accounts.ask')}</Submit>
          </ActionForm>
        </Card>
      )}
    </EmployerPage>
  );
}
