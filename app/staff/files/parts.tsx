import type { ReactNode } from 'react';
import { Button } from '@/components/button';
import { CheckboxField, FileField, RadioField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { DataTable, Panel, StaffForm } from '@/components/staff/kit';
import { Tag, type Tone } from '@/components/tag';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import { LARGEST_UPLOAD_MB, type ImportReport } from '@/lib/domain/files/import-reports';
import { OUTBOUND } from '@/lib/domain/files/store';
import type { SentFile } from '@/lib/domain/operations/archive';
import { queuePath } from '../work/parts';
import { settleDoubtAction } from './actions';

const PARTNERS = { state: 'State', bank: 'Bank', ledger: 'General ledger' };

export const IMPORT_STATUS: Record<ImportReport['status'], [tone: Tone, words: string]> = {
  loaded: ['good', 'Loaded'],
  'already-loaded': ['warn', 'Already loaded'],
  refused: ['bad', 'Refused'],
};

export function Delivery({ file }: { file: SentFile }): ReactNode {
  if (file.delivery === 'delivered') return <Tag tone="good">Delivered</Tag>;
  if (file.delivery === 'in-doubt') return <Tag tone="bad">In doubt</Tag>;
  return file.lastError ? <Tag tone="bad">Failing</Tag> : <Tag tone="info">Sending</Tag>;
}

/** The state answers a posting file line by line. Nobody answers the others. */
export function Answer({ file }: { file: SentFile }): ReactNode {
  if (file.kind !== 'posting' || file.records === 0) return <span className="text-muted">None due</span>;
  if (file.unanswered + file.rejected === 0) return <Tag tone="good">Acknowledged</Tag>;
  return (
    <>
      {file.unanswered > 0 && <Tag tone="warn">{counted(file.unanswered, 'line')} awaited</Tag>}{' '}
      {file.rejected > 0 && (
        <a href={queuePath({ kind: 'rejected' })} className="link text-bad">
          {counted(file.rejected, 'rejection')} open
        </a>
      )}
    </>
  );
}

export function SentFiles({ files, empty }: { files: SentFile[]; empty: string }): ReactNode {
  return (
    <DataTable
      caption="Files sent"
      rows={files}
      keyOf={(file) => file.id}
      empty={empty}
      columns={[
        {
          heading: 'File',
          cell: ({ name }) => (
            <a href={`/staff/files/sent/${name}`} className="link">
              {name}
            </a>
          ),
        },
        { heading: 'To', cell: ({ kind }) => PARTNERS[OUTBOUND[kind].to] },
        { heading: 'Records', numeric: true, cell: ({ records }) => records.toLocaleString('en-US') },
        { heading: 'Total', numeric: true, cell: ({ total }) => formatDollars(total) },
        { heading: 'Delivery', cell: (file) => <Delivery file={file} /> },
        { heading: 'Acknowledgement', cell: (file) => <Answer file={file} /> },
      ]}
    />
  );
}

export function DoubtForms({ name }: { name: string }): ReactNode {
  const choices = [
    {
      value: 'arrived',
      label: 'They have it, and will run it or have done so',
      detail: 'It is recorded as delivered.',
    },
    {
      value: 'lost',
      label: 'They do not have it, and want it again',
      detail: "It is sent again: a bank's file, once a second person approves.",
    },
  ];
  return (
    <StaffForm action={settleDoubtAction} hidden={{ name }}>
      <RadioField name="answer" label={`What does the recipient say of ${name}?`} choices={choices} />
      <Submit>Record their answer</Submit>
    </StaffForm>
  );
}

const UPLOAD_FAULTS = new Map([
  ['empty', 'Choose a file that is not empty.'],
  ['too-large', `That file is over ${LARGEST_UPLOAD_MB} MB, and was not loaded. Put it in the server's inbox folder.`],
]);

export function Upload({ fault = '' }: { fault?: string }): ReactNode {
  return (
    <Panel title="Upload a file">
      <form action="/staff/files/upload" method="post" encType="multipart/form-data" className="space-y-4">
        {UPLOAD_FAULTS.has(fault) && (
          <p role="alert" className="font-bold text-bad">
            {UPLOAD_FAULTS.get(fault)}
          </p>
        )}
        <FileField
          name="file"
          label="File from the state, the bank or a lockbox"
          hint="Its kind is told from its content. It is loaded whole or not at all, and only once."
        />
        <CheckboxField
          name="again"
          label="Apply it anew"
          hint="Only for a people or cases file that was loaded before, and is to undo a later one."
        />
        <Button look="secondary">Upload and load</Button>
      </form>
    </Panel>
  );
}
