import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { Guide, limitWords } from '@/app/employer/_lib/joining';
import { ActionButton, ActionForm, DateField } from '@/app/employer/_lib/parts';
import { FileForm } from '@/app/employer/_lib/upload-parts';
import { employerVisit } from '@/app/employer/_lib/visit';
import { Card } from '@/components/card';
import { SelectField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { formatDollars } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import { listTpns } from '@/lib/domain/employers/accounts';
import { lastToRepeat } from '@/lib/domain/remittances/drafts';
import { hasColumnAnswers } from '@/lib/domain/remittances/uploads';
import { formatDay } from '@/lib/messages/dates';
import { employerDraft } from '@/lib/messages/employer-draft';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import { fillRoster, forgetColumns } from './actions';
import { RepeatForm } from './repeat-form';

export default async function RemitPage(props: RouteProps): Promise<ReactNode> {
  const here = await employerVisit('prepare');
  const { ctx, actor, language, at } = here;
  const t = wordsOf(employerDraft, language);
  const [last, tpns, answered] = await Promise.all([
    lastToRepeat(ctx, actor),
    listTpns(ctx, actor),
    hasColumnAnswers(ctx, actor),
  ]);
  const { refused } = await queryOf(props);
  const tpnChoices = tpns.map(({ tpn, name }) => ({ value: tpn, label: `${tpn} · ${name}` }));

  return (
    <EmployerPage here={here} title={t('start.title')} section="remit" width="wide">
      <Heading lead={t('start.lead')}>{t('start.title')}</Heading>
      <Card title={t('start.upload')}>
        <FileForm
          here={here}
          action={at('/remit/upload')}
          refused={refused}
          label={t('start.file')}
          hint={`${t('start.forms')} ${limitWords(here)}`}
        />
        {answered && <ActionButton action={forgetColumns}>{t('start.forget')}</ActionButton>}
      </Card>
      <div className="grid grid-cols-1 gap-6 md:grid-cols-2">
        <Card title={t('start.roster')}>
          <p className="text-muted">{t('start.rosterText')}</p>
          <ActionForm action={fillRoster}>
            <div className="space-y-4">
              <DateField
                name="payDate"
                label={wordsOf(remittances, language)('headings.payDate')}
                initial={last?.nextPayDate ?? today(ctx)}
              />
              {tpns.length > 1 && (
                <SelectField
                  name="tpn"
                  label="TPN"
                  choices={[{ value: '', label: t('start.allTpns') }, ...tpnChoices]}
                />
              )}
              <Submit look="secondary">{t('start.fill')}</Submit>
            </div>
          </ActionForm>
        </Card>
        <Card title={t('start.repeat')}>
          <p className="text-muted">
            {last
              ? t('start.repeatText', {
                  date: formatDay(last.payDate, language, 'long'),
                  amount: formatDollars(last.amount),
                })
              : t('start.repeatNone')}
          </p>
          {last && <RepeatForm language={language} last={last} look="secondary" />}
        </Card>
      </div>
      <Guide here={here} joined />
    </EmployerPage>
  );
}
