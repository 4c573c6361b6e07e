import { notFound } from 'next/navigation';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { idFrom } from '@/app/staff/_lib/form';
import { staffPage } from '@/app/staff/_lib/guard';
import { Notice } from '@/components/notice';
import { DataTable, Facts, Panel } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { findImportReport, type ImportReport } from '@/lib/domain/files/import-reports';
import { inboundTitle } from '@/lib/domain/operations/file-kinds';
import { namesOf } from '@/lib/domain/staff/members';
import { IMPORT_STATUS } from '../../parts';

const VERDICTS: Record<ImportReport['status'], string> = {
  loaded: 'The whole file was loaded.',
  'already-loaded': 'This file had been loaded before, so nothing changed.',
  refused: 'The file was refused, and nothing in it was loaded. Have the errors below corrected.',
};

export default staffPage<'id'>('see-books', async ({ ctx, actor }, { params }) => {
  const report = (await findImportReport(ctx, actor, idFrom((await params).id))) ?? notFound();
  const named = await namesOf(ctx, [report.by]);
  return (
    <ConsolePage title="What came of the file" back={{ href: '/staff/files?way=in', label: 'Files received' }}>
      <Notice tone={IMPORT_STATUS[report.status][0]} title={VERDICTS[report.status]}>
        <Facts
          of={{
            File: report.name,
            Kind: inboundTitle(report.kind),
            Records: report.records.toLocaleString('en-US'),
            Total: formatDollars(report.total),
            [report.by === 'system' ? 'Collected' : 'Uploaded']: stamp(report.at, ctx.policy.timeZone),
            By: report.by !== 'system' && named(report.by),
          }}
        />
      </Notice>
      <Panel title="Problems">
        <DataTable
          caption="Problems"
          rows={report.problems.map((problem, index) => ({ ...problem, index }))}
          keyOf={(problem) => problem.index}
          empty="There were none."
          columns={[
            { heading: 'Line', numeric: true, cell: ({ line }) => line },
            { heading: 'Field', cell: ({ field }) => field },
            {
              heading: 'Severity',
              cell: ({ severity }) =>
                severity === 'error' ? <Tag tone="bad">Error</Tag> : <Tag tone="warn">Warning</Tag>,
            },
            { heading: 'What is wrong', cell: ({ message }) => <span className="wrap-anywhere">{message}</span> },
          ]}
        />
      </Panel>
    </ConsolePage>
  );
});
