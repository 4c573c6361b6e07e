/** An upload that has no rows yet: it is being read, has raised a question, or was refused. */
import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm, DateField } from '@/app/employer/_lib/parts';
import { ColumnFields, FilePreview } from '@/app/employer/_lib/upload-parts';
import { Actions, ButtonLink } from '@/components/button';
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
import { answerColumns, answerPayDate } from './actions';
import { Discard, fieldWords, FileProblems, type Shown } from './draft-parts';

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
      <Discard here={here} />
    </EmployerPage>
  );
}

function Question({ language, question }: { language: Language; question: PayrollQuestion }): ReactNode {
  const t = wordsOf(employerDraft, language);
  const { doubts, asksUnit } = question;
  return (
    <>
      <FilePreview language={language} question={question} />
      <div className="max-w-2xl">
        <ActionForm
          key={question.signature + doubts.length}
          action={answerColumns}
          hidden={{ signature: question.signature }}
        >
          <ColumnFields language={language} question={question} labelOf={(field) => fieldWords(language, field)} />
          {asksUnit && (
            <RadioField
              name="unit"
              label={t('ask.unit')}
              choices={(['dollars', 'cents'] as const).map((value) => ({ value, label: t(`ask.${value}`) }))}
            />
          )}
          <p className="text-muted">{t('ask.lead')}</p>
          <Actions>
            <Submit>{translator(language, 'pay')('continue')}</Submit>
            <Submit look="small" name="skip" value="yes">
              {t('ask.skip')}
            </Submit>
          </Actions>
        </ActionForm>
      </div>
    </>
  );
}
