import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, ActionForm } from '@/app/employer/_lib/parts';
import { idAfter } from '@/app/employer/_lib/visit';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { reviewUpload } from '@/lib/domain/new-hires/uploads';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';
import { dropRow, saveRow } from '../../../../actions';
import { HireFields, hiresVisit } from '../../../../parts';
import { notesOn } from '../../review';

export default async function HireRowPage(): Promise<ReactNode> {
  const here = await hiresVisit('prepare');
  const { ctx, actor, language } = here;
  const t = wordsOf(newHires, language);
  const [id, rowId] = [idAfter(here, 'uploads'), idAfter(here, 'rows')];
  const back = here.at(`/new-hires/uploads/${id}`);
  const upload = await reviewUpload(ctx, actor, id);
  const row = (upload?.outcome === 'rows' && upload.rows.find((each) => each.id === rowId)) || redirect(back);
  const title = t('upload.editTitle', { line: String(row.line) });
  const notes = notesOn(language, row);
  return (
    <EmployerPage here={here} title={title} section="hires">
      <BackLink href={back}>{t('upload.title')}</BackLink>
      <Heading>{title}</Heading>
      {notes.length > 0 && (
        <Notice tone="warn" title={t('upload.notes')}>
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </Notice>
      )}
      <ActionForm action={saveRow}>
        <HireFields language={language} initial={row.cells} lastFour={row.ssnLastFour ?? undefined} />
        <Submit>{t('upload.save')}</Submit>
      </ActionForm>
      <ActionButton action={dropRow}>{t('upload.remove')}</ActionButton>
    </EmployerPage>
  );
}
