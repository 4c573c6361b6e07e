/** An upload that has no rows yet: it is being read, has raised a question, or was refused. */
import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, ActionForm, DateField } from '@/app/employer/_lib/parts';
import { ColumnsQuestion } from '@/app/employer/_lib/upload-parts';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Refresher } from '@/components/employer/refresher';
import { RadioField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import type { Language } from '@/lib/base/language';
import type { PayrollQuestion } from '@/lib/domain/remittances/uploads';
import { translator } from '@/lib/messages';
import { employerDraft } from '@/lib/messages/employer-draft';
import { wordsOf } from '@/lib/messages/words';
import { answerColumns, answerPayDate, discard } from './actions';
import { fieldWords, FileProblems, type Shown } from './draft-parts';

const TITLES = {
  reading: 'reading.title',
  refused: 'refused.title',
  question: 'ask.title',
  'needs-pay-date': 'ask.dateTitle',
} as const;

export function Upload({ here, remittance }: Shown): ReactNode {
  const { language } = here;
  const t = wordsOf(employerDraft, language);
  const { percent = 0, stop } = remittance.upload ?? {};
  const title = t(TITLES[stop?.outcome ?? 'reading']);

  return (
    <EmployerPage here={here} title={title} section="remit" width={stop?.outcome === 'question' ? 'wide' : 'narrow'}>
      <Heading lead={remittance.fileName}>{title}</Heading>
      {!stop && (
        <Card>
          <Refresher />
          <p role="status" id="percent" className="text-xl font-heavy tabular-nums">
            {percent > 0 ? t('reading.percent', { percent: String(percent) }) : t('state.reading')}
          </p>
          <progress
            aria-labelledby="percent"
            max={100}
            value={percent}
            className="block h-3 w-full appearance-none overflow-hidden rounded-full bg-line [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-line [&::-webkit-progress-value]:bg-accent"
          />
          <p className="text-muted">{t('reading.text')}</p>
          <ButtonLink look="secondary" href={here.self}>
            {t('reading.again')}
          </ButtonLink>
        </Card>
      )}
      {stop?.outcome === 'refused' && (
        <>
          <Notice tone="bad" title={t('refused.notice')}>
            <FileProblems here={here} remittance={remittance} />
          </Notice>
          <ButtonLink href={here.at('/remit')}>{t('refused.another')}</ButtonLink>
        </>
      )}
      {stop?.outcome === 'needs-pay-date' && (
        <ActionForm action={answerPayDate}>
          <Card>
            <DateField
              name="payDate"
              label={fieldWords(language, 'payDate')}
              hint={t('ask.dateLead')}
              initial={stop.suggestion}
            />
            <Submit>{translator(language, 'pay')('continue')}</Submit>
          </Card>
        </ActionForm>
      )}
      {stop?.outcome === 'question' && <Question language={language} question={stop.question} />}
      {here.may('prepare') && <ActionButton action={discard}>{t('discard')}</ActionButton>}
    </EmployerPage>
  );
}

function Question({ language, question }: { language: Language; question: PayrollQuestion }): ReactNode {
  const t = wordsOf(employerDraft, language);
  const split = question.doubts.some(({ field, why }) => field === 'amount' && why === 'several');
  return (
    <ColumnsQuestion
      language={language}
      question={question}
      action={answerColumns}
      labelOf={(field) => fieldWords(language, field)}
      skip={t('ask.skip')}
    >
      {split && <p>{t('ask.split')}</p>}
      {question.asksUnit && (
        <RadioField
          name="unit"
          label={t('ask.unit')}
          choices={(['dollars', 'cents'] as const).map((value) => ({ value, label: t(`ask.${value}`) }))}
        />
      )}
      <p className="text-muted">{t('ask.lead')}</p>
    </ColumnsQuestion>
  );
}
