import type { ReactNode } from 'react';
import { Table, type Column } from '@/components/table';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { inboundTitle, OUTBOUND_TITLES } from '@/lib/domain/operations/file-kinds';
import { formatDay } from '@/lib/messages/dates';
import type { ListedFile } from '@/lib/sandbox/files';

function titleOf({ to, kind }: ListedFile): string {
  return to ? OUTBOUND_TITLES[kind as keyof typeof OUTBOUND_TITLES] : inboundTitle(kind);
}

function FileName({ file: { name, kind, to } }: { file: ListedFile }): ReactNode {
  if (!to) return name;
  return kind === 'posting' ? (
    <a href={`/sandbox/files/${name}`} className="link">
      {name}
    </a>
  ) : (
    <a href={`/sandbox/files/${name}/download`} download className="link">
      {name} <span className="font-normal">(download)</span>
    </a>
  );
}

const DAY: Column<ListedFile> = { heading: 'Day', cell: (file) => formatDay(file.date, 'en', 'monthDay') };

const COLUMNS: Column<ListedFile>[] = [
  { heading: 'File', cell: (file) => <FileName file={file} /> },
  { heading: 'Way', cell: ({ to }) => <Tag tone={to ? 'info' : 'plain'}>{to ? `To the ${to}` : 'Loaded'}</Tag> },
  { heading: 'Kind', cell: (file) => titleOf(file) },
  { heading: 'Records', numeric: true, cell: (file) => file.records },
  { heading: 'Total', numeric: true, cell: (file) => formatDollars(file.total) },
];

export function FileTable({
  caption,
  files,
  dated,
}: {
  caption: string;
  files: ListedFile[];
  dated?: boolean;
}): ReactNode {
  return (
    <Table
      caption={caption}
      columns={dated ? [DAY, ...COLUMNS] : COLUMNS}
      rows={files}
      keyOf={(file) => file.name + file.at.toISOString()}
    />
  );
}
