import type { ReactNode } from 'react';
import { pageNumber, queryOf, type RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, nameOf, Pages } from '@/app/employer/_lib/parts';
import { FileForm } from '@/app/employer/_lib/upload-parts';
import type { EmployerVisit } from '@/app/employer/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card, Section } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Heading } from '@/components/heading';
import { Table, type Column } from '@/components/table';
import { Tag } from '@/components/tag';
import { DAYS_TO_REPORT } from '@/lib/domain/new-hires/check';
import { listHires, type ListedHire } from '@/lib/domain/new-hires/reports';
import { listUploads, MOST_HIRES } from '@/lib/domain/new-hires/uploads';
import { formatDay, formatMoment } from '@/lib/messages/dates';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';
import { withdraw } from './actions';
import { hiresVisit } from './parts';

export default async function NewHiresPage(props: RouteProps): Promise<ReactNode> {
  const here = await hiresVisit('see');
  const { ctx, actor, language, at, may } = here;
  const t = wordsOf(newHires, language);
  const query = await queryOf(props);
  const hires = await listHires(ctx, actor, pageNumber(query.page));
  return (
    <EmployerPage here={here} title={t('title')} section="hires" width="wide">
      <Heading lead={t('lead', { days: String(DAYS_TO_REPORT) })}>{t('title')}</Heading>
      {may('prepare') && <Ways here={here} refused={query.refused} />}
      <Section title={t('reported')}>
        {hires.total === 0 ? (
          <EmptyState icon="work" title={t('none')}>
            {t('noneText')}
          </EmptyState>
        ) : (
          <Card>
            <Table
              caption={t('reported')}
              columns={columnsOf(here)}
              rows={hires.items}
              keyOf={({ id }) => String(id)}
            />
          </Card>
        )}
        <Pages here={here} of={hires} hrefOf={(page) => at(`/new-hires?page=${page}`)} />
      </Section>
    </EmployerPage>
  );
}

async function Ways({ here, refused }: { here: EmployerVisit; refused?: string }): Promise<ReactNode> {
  const { ctx, actor, language, at } = here;
  const t = wordsOf(newHires, language);
  const uploads = await listUploads(ctx, actor);
  return (
    <>
      <div className="grid grid-cols-1 gap-6 md:grid-cols-[2fr_3fr]">
        <Card title={t('one')}>
          <p className="text-muted">{t('oneText')}</p>
          <ButtonLink look="secondary" href={at('/new-hires/add')}>
            {t('add')}
          </ButtonLink>
        </Card>
        <Card
          title={t('many')}
          aside={
            <a href={at('/new-hires/template')} className="link">
              {t('template')}
            </a>
          }
        >
          <FileForm
            here={here}
            action={at('/new-hires/upload')}
            refused={refused}
            label={t('file')}
            hint={t('fileHint', { most: MOST_HIRES })}
          />
        </Card>
      </div>
      {uploads.length > 0 && (
        <Card title={t('unfinished')}>
          <ul className="space-y-2">
            {uploads.map(({ id, fileName, uploadedAt }) => (
              <li key={id} className="flex flex-wrap justify-between gap-x-4">
                <a href={at(`/new-hires/uploads/${id}`)} className="link min-w-0">
                  {fileName || t('file')}
                </a>
                <span className="text-sm text-muted">{formatMoment(uploadedAt, ctx.policy.timeZone, language)}</span>
              </li>
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}

function columnsOf({ language, may }: EmployerVisit): Column<ListedHire>[] {
  const t = wordsOf(newHires, language);
  return [
    { heading: t('name'), cell: (hire) => <b className="font-bold">{nameOf(hire)}</b> },
    { heading: t('ssn'), cell: ({ ssnLastFour }) => `•••-••-${ssnLastFour}` },
    { heading: t('label.hiredOn'), cell: ({ hiredOn }) => formatDay(hiredOn, language, 'short') },
    {
      heading: t('reportedOn'),
      cell: ({ reportedOn, late }) => (
        <>
          {formatDay(reportedOn, language, 'short')} {late && <Tag tone="warn">{t('late')}</Tag>}
        </>
      ),
    },
    {
      heading: t('status'),
      cell: ({ sentOn, ...hire }) =>
        sentOn ? (
          <Tag tone="good">{t('sent', { date: formatDay(sentOn, language, 'short') })}</Tag>
        ) : (
          <div className="flex flex-wrap items-center justify-end gap-x-4 gap-y-2 lg:justify-between">
            <Tag tone="info">{t('waiting')}</Tag>
            {may('prepare') && (
              <ActionButton action={withdraw} hidden={{ id: hire.id }}>
                {t('withdraw')} <span className="sr-only">{nameOf(hire)}</span>
              </ActionButton>
            )}
          </div>
        ),
    },
  ];
}
