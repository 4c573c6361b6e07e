import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageNumber, queryOf, type RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, ActionForm } from '@/app/employer/_lib/parts';
import { ColumnFields, FilePreview } from '@/app/employer/_lib/upload-parts';
import { idAfter } from '@/app/employer/_lib/visit';
import { Actions } from '@/components/button';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import type { Language } from '@/lib/base/language';
import { reviewUpload, type HireQuestion, type ReviewedUpload } from '@/lib/domain/new-hires/uploads';
import { readersWords } from '@/lib/domain/remittances/problems';
import { translator } from '@/lib/messages';
import { employerDraft } from '@/lib/messages/employer-draft';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';
import { answerColumns, discard } from '../../actions';
import { hiresVisit } from '../../parts';
import { Review } from './review';

export default async function HiresUploadPage(props: RouteProps<'id'>): Promise<ReactNode> {
  const here = await hiresVisit('prepare');
  const { ctx, actor, language, at } = here;
  const t = wordsOf(newHires, language);
  const id = idAfter(here, 'uploads');
  // A finished upload is deleted, and Back may still lead here.
  const upload = (await reviewUpload(ctx, actor, id)) ?? redirect(at('/new-hires'));
  const page = pageNumber((await queryOf(props)).page);
  const titles = {
    rows: t('upload.title'),
    refused: t('upload.refused'),
    question: wordsOf(employerDraft, language)('ask.title'),
  };
  return (
    <EmployerPage here={here} title={titles[upload.outcome]} section="hires" width="wide">
      <BackLink href={at('/new-hires')}>{t('title')}</BackLink>
      <Heading lead={upload.fileName}>{titles[upload.outcome]}</Heading>
      {upload.outcome === 'refused' && <Notice tone="bad" title={refusalInWords(language, upload)} />}
      {upload.outcome === 'question' && <Question language={language} question={upload.question} />}
      {upload.outcome === 'rows' && (
        <Review here={here} self={at(`/new-hires/uploads/${id}`)} page={page} {...upload} />
      )}
      <ActionButton action={discard}>
        {t(upload.outcome === 'refused' ? 'upload.again' : 'upload.discard')}
      </ActionButton>
    </EmployerPage>
  );
}

function refusalInWords(language: Language, { refusal }: ReviewedUpload & { outcome: 'refused' }): string {
  const t = wordsOf(newHires, language);
  if (typeof refusal === 'string') return t(`upload.${refusal}`);
  if (refusal.code === 'file-pdf') return t('upload.pdf');
  const problem = readersWords(refusal, language);
  return refusal.code === 'text-broken' ? t('upload.atLine', { line: String(refusal.line), problem }) : problem;
}

function Question({ language, question }: { language: Language; question: HireQuestion }): ReactNode {
  const t = wordsOf(newHires, language);
  const { signature, doubts } = question;
  return (
    <>
      <FilePreview language={language} question={question} />
      <div className="max-w-2xl">
        <ActionForm key={signature + doubts.length} action={answerColumns} hidden={{ signature }}>
          <ColumnFields language={language} question={question} labelOf={(field) => t(`label.${field}`)} />
          <Actions>
            <Submit>{translator(language, 'pay')('continue')}</Submit>
            <Submit look="small" name="skip" value="yes">
              {t('upload.skip')}
            </Submit>
          </Actions>
        </ActionForm>
      </div>
    </>
  );
}
