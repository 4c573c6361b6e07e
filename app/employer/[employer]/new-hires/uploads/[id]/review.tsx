import type { ReactNode } from 'react';
import { ActionForm, nameOf, Pages } from '@/app/employer/_lib/parts';
import type { EmployerVisit } from '@/app/employer/_lib/visit';
import { Card } from '@/components/card';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { Table, type Column } from '@/components/table';
import { Tag } from '@/components/tag';
import { parseDay } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import { pageOf } from '@/lib/domain/employers/paging';
import { addressLines } from '@/lib/domain/letters/letters';
import { DAYS_TO_REPORT } from '@/lib/domain/new-hires/check';
import type { ReviewedRow } from '@/lib/domain/new-hires/review';
import { formatDay } from '@/lib/messages/dates';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';
import { reportRows } from '../../actions';
import { BusinessFields, faultsInWords } from '../../parts';

const TONES = { ready: 'good', repeat: 'plain', faulty: 'bad' } as const;

interface Props {
  here: EmployerVisit;
  self: string;
  page: number;
  rows: ReviewedRow[];
  unreadSheets: string[];
}

const urgencyOf = ({ status, remarks }: ReviewedRow): number => (status === 'faulty' ? 2 : Math.min(remarks.length, 1));

export async function Review({ here, self, page, rows, unreadSheets }: Props): Promise<ReactNode> {
  const t = wordsOf(newHires, here.language);
  const count = (status: ReviewedRow['status']): number => rows.filter((row) => row.status === status).length;
  const [ready, faulty, repeats] = [count('ready'), count('faulty'), count('repeat')];
  const sorted = rows.toSorted((a, b) => urgencyOf(b) - urgencyOf(a));
  const shown = await pageOf(rows.length, page, async (limit, offset) => sorted.slice(offset, offset + limit));
  const notes = [
    faulty > 0 && t('upload.faulty', { count: faulty }),
    repeats > 0 && t('upload.repeats', { count: repeats }),
    unreadSheets.length > 0 && t('upload.unread', { names: unreadSheets.join(', ') }),
  ];
  return (
    <>
      <Notice tone={faulty > 0 ? 'warn' : 'info'} title={t('upload.ready', { count: ready })}>
        {notes.filter(Boolean).join(' ')}
      </Notice>
      <Card>
        <Table
          caption={t('upload.rows')}
          columns={columnsOf(here.language, self)}
          rows={shown.items}
          keyOf={({ id }) => String(id)}
        />
      </Card>
      <Pages here={here} of={shown} hrefOf={(number) => `${self}?page=${number}`} />
      {ready > 0 && (
        <div className="max-w-2xl">
          <ActionForm action={reportRows}>
            <BusinessFields here={here} />
            <Submit>{t('upload.report', { count: ready })}</Submit>
          </ActionForm>
        </div>
      )}
    </>
  );
}

export function notesOn(language: Language, { faults, remarks }: ReviewedRow): string[] {
  const t = wordsOf(newHires, language);
  return [
    ...faultsInWords(language, faults).map(({ message }) => `${message}.`),
    ...remarks.map((remark) => t(`remark.${remark}`, { days: String(DAYS_TO_REPORT) })),
  ];
}

function columnsOf(language: Language, self: string): Column<ReviewedRow>[] {
  const t = wordsOf(newHires, language);
  return [
    {
      heading: t('upload.line'),
      cell: ({ sheet, line }) => (
        <>
          {line} {sheet && <span className="block text-muted">{sheet}</span>}
        </>
      ),
    },
    {
      heading: t('name'),
      cell: ({ cells }) => (
        <>
          <b className="block font-bold">{nameOf(cells)}</b>
          <span className="text-muted">{addressLines({ name: '', address: cells }).join(', ')}</span>
        </>
      ),
    },
    {
      heading: t('ssn'),
      cell: ({ ssnLastFour }) => (
        <span className="whitespace-nowrap">{ssnLastFour ? `•••-••-${ssnLastFour}` : '—'}</span>
      ),
    },
    {
      heading: t('label.hiredOn'),
      cell: ({ cells }) => {
        const day = parseDay(cells.hiredOn);
        return <span className="whitespace-nowrap">{day ? formatDay(day, language, 'short') : '—'}</span>;
      },
    },
    {
      heading: t('status'),
      cell: (row) => (
        <div className="space-y-1 lg:max-w-sm">
          <Tag tone={row.status === 'ready' && row.remarks.length > 0 ? 'warn' : TONES[row.status]}>
            {t(`upload.status.${row.status}`)}
          </Tag>{' '}
          <a href={`${self}/rows/${row.id}`} className="link ml-2 inline-block py-1">
            {t('upload.edit')} <span className="sr-only">{`${t('upload.line')} ${row.line}`}</span>
          </a>
          {notesOn(language, row).map((note) => (
            <p key={note}>{note}</p>
          ))}
        </div>
      ),
    },
  ];
}
