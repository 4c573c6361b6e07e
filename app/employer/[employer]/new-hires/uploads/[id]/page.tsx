import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageNumber, queryOf, type RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton } from '@/app/employer/_lib/parts';
import { ColumnsQuestion } from '@/app/employer/_lib/upload-parts';
import { idAfter } from '@/app/employer/_lib/visit';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import type { Language } from '@/lib/base/language';
import { reviewUpload, type ReviewedUpload } from '@/lib/domain/new-hires/uploads';
import { readersWords } from '@/lib/domain/remittances/problems';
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
      {upload.outcome === 'question' && (
        <ColumnsQuestion
          language={language}
          question={upload.question}
          action={answerColumns}
          labelOf={(field) => t(`label.${field}`)}
          skip={t('upload.skip')}
        />
      )}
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
