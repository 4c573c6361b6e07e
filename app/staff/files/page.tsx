import type { ReactNode } from 'react';
import { pageNumber, queryOf } from '@/app/_lib/route';
import { Filters, Pages, Tabs } from '@/components/operations/parts';
import { DataTable, Panel } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { parseDay } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { listImportReports } from '@/lib/domain/files/import-reports';
import { listLoaded, listSent, type ArchiveFilter } from '@/lib/domain/operations/archive';
import { INBOUND, inboundTitle, OUTBOUND_TITLES } from '@/lib/domain/operations/file-kinds';
import { ConsolePage } from '../_lib/console-page';
import { staffPage, type StaffVisit } from '../_lib/guard';
import { IMPORT_STATUS, SentFiles, Upload } from './parts';

const PATH = '/staff/files';
const INBOUND_TITLES = Object.fromEntries(Object.keys(INBOUND).map((kind) => [kind, inboundTitle(kind)]));
const NONE = 'No file matches. Choose another kind, or a later day.';

export default staffPage('see-books', async (here, props) => {
  const query = await queryOf(props);
  const way = query.way === 'in' ? 'in' : 'out';
  const titles: Record<string, string> = way === 'in' ? INBOUND_TITLES : OUTBOUND_TITLES;
  const kind = Object.keys(titles).find((each) => each === query.kind);
  const filter = { kind, until: parseDay(query.until ?? '') ?? undefined, page: pageNumber(query.page) };
  const { table, hasMore } = await (way === 'in' ? loaded : sent)(here, filter);

  return (
    <ConsolePage title="Files" lead="Every file sent and loaded, with its totals. Their contents are never shown.">
      <Tabs
        label="Direction"
        tabs={[
          { name: 'Sent', href: PATH, current: way === 'out' },
          { name: 'Received', href: `${PATH}?way=in`, current: way === 'in' },
        ]}
      />
      {way === 'in' && (
        <div className="grid items-start gap-5 lg:grid-cols-2">
          {may(here.actor, 'import-files') && <Upload fault={query.refused} />}
          <Reports {...here} />
        </div>
      )}
      <Panel title={way === 'in' ? 'Files loaded' : 'Files sent'}>
        <Filters
          kept={{ way }}
          filters={[
            { name: 'kind', label: 'Kind', value: kind, choices: { '': 'Every kind', ...titles } },
            { name: 'until', label: 'On or before', value: filter.until },
          ]}
        />
        {table}
        <Pages path={PATH} query={{ ...filter, way }} page={filter.page} hasMore={hasMore} />
      </Panel>
    </ConsolePage>
  );
});

type Listing = Promise<{ table: ReactNode; hasMore: boolean }>;

async function sent({ ctx, actor }: StaffVisit, filter: ArchiveFilter): Listing {
  const { files, hasMore } = await listSent(ctx, actor, filter);
  return { hasMore, table: <SentFiles files={files} empty={NONE} /> };
}

async function loaded({ ctx, actor }: StaffVisit, filter: ArchiveFilter): Listing {
  const { files, hasMore } = await listLoaded(ctx, actor, filter);
  const table = (
    <DataTable
      caption="Files loaded"
      rows={files}
      keyOf={(file) => file.id}
      empty={NONE}
      columns={[
        { heading: 'File', cell: ({ name }) => <span className="font-bold wrap-anywhere">{name}</span> },
        { heading: 'Kind', cell: ({ kind }) => inboundTitle(kind) },
        { heading: 'Records', numeric: true, cell: ({ records }) => records.toLocaleString('en-US') },
        { heading: 'Total', numeric: true, cell: ({ total }) => formatDollars(total) },
        { heading: 'Loaded', cell: ({ loadedAt }) => stamp(loadedAt, ctx.policy.timeZone) },
        {
          heading: 'SHA-256 of its records',
          cell: ({ fingerprint }) => (
            <code className="block max-w-[32ch] text-xs break-all text-muted">{fingerprint}</code>
          ),
        },
      ]}
    />
  );
  return { hasMore, table };
}

async function Reports({ ctx, actor }: StaffVisit): Promise<ReactNode> {
  return (
    <Panel title="Latest uploads and error reports">
      <DataTable
        caption="Error reports"
        rows={await listImportReports(ctx, actor, { limit: 10 })}
        keyOf={(report) => report.id}
        empty="No file has been uploaded, or has had a problem."
        columns={[
          {
            heading: 'File',
            cell: ({ id, name }) => (
              <a href={`${PATH}/reports/${id}`} className="link wrap-anywhere">
                {name}
              </a>
            ),
          },
          { heading: 'When', cell: ({ at }) => stamp(at, ctx.policy.timeZone) },
          {
            heading: 'Result',
            cell: ({ status }) => <Tag tone={IMPORT_STATUS[status][0]}>{IMPORT_STATUS[status][1]}</Tag>,
          },
          { heading: 'Problems', numeric: true, cell: ({ problems }) => problems.length },
        ]}
      />
    </Panel>
  );
}
