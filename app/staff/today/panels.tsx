import type { ReactNode } from 'react';
import { Submit } from '@/components/form/form';
import { Chart } from '@/components/operations/charts';
import { DataTable, Facts, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { sentenceOf, stamp } from '@/components/staff/words';
import { Tag, type Tone } from '@/components/tag';
import { counted } from '@/lib/base/counted';
import type { Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import type { DueIn, NearingLimit } from '@/lib/domain/operations/day';
import type { FailedJobs } from '@/lib/domain/operations/jobs';
import type { Breakdown, Total } from '@/lib/domain/reports/breakdown';
import { moneyTable } from '@/lib/domain/reports/report';
import { itemPath } from '../work/parts';
import { retryJobsAction } from './actions';

const COUNTIES_SHOWN = 8;

export function Preview({ preview, date }: { preview: Breakdown | null; date: Day }): ReactNode {
  return (
    <Panel title={`The posting file of ${date}, so far`}>
      {preview ? (
        <Charts {...preview} />
      ) : (
        <p>
          <a href="/staff/today?charts" className="link">
            Show it by channel and county
          </a>{' '}
          <span className="text-muted">With this many lines, that takes a moment.</span>
        </p>
      )}
    </Panel>
  );
}

function Charts(preview: Breakdown): ReactNode {
  if (preview.lines === 0)
    return <p className="text-muted">Nothing is waiting yet. The file is sent even if it is empty.</p>;
  const counties = moneyTable('County', preview.counties);
  const [largest, rest] = [counties.rows.slice(0, COUNTIES_SHOWN), counties.rows.slice(COUNTIES_SHOWN)];
  return (
    <div className="grid items-start gap-x-10 gap-y-5 lg:grid-cols-2">
      <Chart table={moneyTable('Channel', preview.channels)} />
      <div>
        <Chart table={{ ...counties, rows: largest }} />
        {rest.length > 0 && (
          <Reveal label={`All ${counties.rows.length} counties`}>
            <Chart table={{ ...counties, title: 'By county, all of them' }} />
          </Reveal>
        )}
      </div>
    </div>
  );
}

export function Limit({ nearing, date }: { nearing: NearingLimit; date: Day }): ReactNode {
  const said = ({ lines, amount }: Total, noun = 'item'): string | false =>
    lines > 0 && `${counted(lines, noun)}, ${formatDollars(amount)}`;
  return (
    <Panel title="Nearing the two-business-day limit">
      <Facts
        of={{
          'Past the limit': said(nearing.late),
          'Must be in this file': said(nearing.last),
          'Must be in the next': said(nearing.next),
          'Ordered, and not yet paid out': said(nearing.unpaid, 'disbursement'),
        }}
      />
      <DataTable
        caption="The oldest money in suspense"
        rows={nearing.items}
        keyOf={(item) => item.id}
        empty="No money in suspense is near its limit."
        columns={[
          {
            heading: 'Work item',
            cell: ({ id, senderName }) => (
              <a href={itemPath(id)} className="link">
                #{id} from {senderName}
              </a>
            ),
          },
          { heading: 'Amount', numeric: true, cell: ({ amount }) => formatDollars(amount) },
          { heading: 'Collected', cell: ({ collectedOn }) => collectedOn },
          {
            heading: 'Limit',
            cell: ({ limit }) => (limit < date ? <Tag tone="bad">Was {limit}</Tag> : <Tag tone="warn">{limit}</Tag>),
          },
        ]}
      />
    </Panel>
  );
}

const ARRIVALS: Record<DueIn['state'], [Tone, string]> = {
  came: ['good', 'Came'],
  awaited: ['info', 'Awaited'],
  quiet: ['warn', 'None lately'],
  'not-due': ['plain', 'Not due'],
};

export function FilesIn({ due, timeZone }: { due: DueIn[]; timeZone: string }): ReactNode {
  return (
    <Panel title="Files due in">
      <DataTable
        caption="Files due in"
        rows={due}
        keyOf={(each) => each.kind}
        empty="None is expected."
        columns={[
          {
            heading: 'Kind',
            cell: ({ kind, title }) => (
              <a href={`/staff/files?way=in&kind=${kind}`} className="link">
                {title}
              </a>
            ),
          },
          { heading: 'Due', cell: (each) => sentenceOf(each.due) },
          { heading: 'Last loaded', cell: ({ latest }) => (latest ? stamp(latest.loadedAt, timeZone) : 'Never') },
          { heading: 'Status', cell: ({ state }) => <Tag tone={ARRIVALS[state][0]}>{ARRIVALS[state][1]}</Tag> },
        ]}
      />
    </Panel>
  );
}

export function Jobs({ failed, mayRetry }: { failed: FailedJobs[]; mayRetry: boolean }): ReactNode {
  return (
    <Panel title="Failed jobs">
      {failed.length === 0 && <p className="text-muted">No background job has failed.</p>}
      {failed.map(({ task, jobs, givenUp, error }) => (
        <div key={task} className="flex flex-wrap items-center justify-between gap-3">
          <p className="min-w-0 flex-1 basis-56">
            <strong>{sentenceOf(task)}</strong>: {counted(jobs, 'job')}
            {givenUp > 0 ? `, ${givenUp} with no tries left` : ', to be tried again'}
            <span className="block text-sm text-muted wrap-anywhere">{error}</span>
          </p>
          {mayRetry && (
            <StaffForm action={retryJobsAction} hidden={{ task }}>
              <Submit look="small">
                Try now<span className="sr-only"> for {sentenceOf(task)}</span>
              </Submit>
            </StaffForm>
          )}
        </div>
      ))}
    </Panel>
  );
}
