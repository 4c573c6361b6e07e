import type { ReactNode } from 'react';
import { queryOf } from '@/app/_lib/route';
import { CheckboxField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Headlines, type Headline } from '@/components/operations/parts';
import { Panel, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { MINUTE_MS } from '@/lib/base/clock';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { today } from '@/lib/domain/business-days';
import type { Context } from '@/lib/domain/context';
import { filesInHand } from '@/lib/domain/operations/archive';
import {
  businessDay,
  filesDueIn,
  nearingLimit,
  previewPosting,
  readyToPost,
  type BusinessDay,
} from '@/lib/domain/operations/day';
import { failedJobs } from '@/lib/domain/operations/jobs';
import { totalOf } from '@/lib/domain/reports/report';
import { openAlerts } from '@/lib/domain/work/alerts';
import { formatDay, formatTime } from '@/lib/messages/dates';
import { ConsolePage } from '../_lib/console-page';
import { staffPage, type StaffVisit } from '../_lib/guard';
import { SentFiles, Upload } from '../files/parts';
import { closeDayAction } from './actions';
import { Alerts } from './alerts';
import { Emergency } from './emergency';
import { FilesIn, Jobs, Limit, Preview } from './panels';

/** Above this, the lines are sorted by channel and county only for someone who asks. */
const MOST_LINES_UNASKED = 5_000;

export default staffPage(['see-books', 'announce'], async (here, props) => {
  const { ctx, actor } = here;
  const inFull = 'charts' in (await queryOf(props));
  return (
    <ConsolePage title="Today" lead={`As of ${stamp(ctx.clock.now(), ctx.policy.timeZone)}.`}>
      {may(actor, 'see-books') ? await operations(here, inFull) : <Emergency {...here} />}
    </ConsolePage>
  );
});

async function operations(here: StaffVisit, inFull: boolean): Promise<ReactNode> {
  const { ctx, actor } = here;
  const day = await businessDay(ctx, actor);
  const { date } = day;
  const [alerts, ready, nearing, sent, due, failed] = await Promise.all([
    openAlerts(ctx, actor),
    readyToPost(ctx, actor, date),
    nearingLimit(ctx, actor, date),
    filesInHand(ctx, actor, day.lastClosed ?? date),
    filesDueIn(ctx, actor),
    failedJobs(ctx, actor),
  ]);
  const preview = inFull || ready.lines <= MOST_LINES_UNASKED ? await previewPosting(ctx, actor, date) : null;
  const undelivered = sent.filter(({ delivery }) => delivery !== 'delivered').length;
  const atLimit = totalOf([nearing.late, nearing.last, nearing.unpaid], 'lines');
  const jobs = totalOf(failed, 'jobs');
  const count = (label: string, value: number): Headline => ({
    label,
    value: value.toLocaleString('en-US'),
    tag: value > 0 && <Tag tone="warn">Needs a look</Tag>,
  });

  return (
    <>
      <Alerts open={alerts} />
      <Headlines
        of={[
          cutoff(ctx, day),
          { label: 'Ready to post', value: formatDollars(ready.amount), note: counted(ready.lines, 'line') },
          count('At or past the two-day limit', atLimit),
          count('Files not delivered', undelivered),
          count('Failed jobs', jobs),
        ]}
      />
      <Preview preview={preview} date={date} />
      <Panel title="Files out">
        <p className="text-muted">
          The files of {date} are made at the cut-off, and due by{' '}
          {formatTime(ctx.policy.deadline, date, ctx.policy.timeZone, 'en')}. These are the last day&rsquo;s, with any
          older one that is not yet delivered or answered, or has a rejection open.
        </p>
        <SentFiles files={sent} empty="No day has been closed yet." />
      </Panel>
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <div className="min-w-0 space-y-5">
          <Limit nearing={nearing} date={date} />
          <Jobs failed={failed} mayRetry={may(actor, 'close-day')} />
          {may(actor, 'close-day') && <CloseDay ctx={ctx} day={day} />}
          {may(actor, 'announce') && <Emergency {...here} />}
        </div>
        <div className="min-w-0 space-y-5">
          <FilesIn due={due} timeZone={ctx.policy.timeZone} />
          {may(actor, 'import-files') && <Upload />}
        </div>
      </div>
    </>
  );
}

function cutoff(ctx: Context, day: BusinessDay): Headline {
  const minutes = Math.ceil((day.cutoff.getTime() - ctx.clock.now().getTime()) / MINUTE_MS);
  const note = `${formatDay(day.date, 'en', 'monthDay')}, ${formatTime(ctx.policy.cutoff, day.date, ctx.policy.timeZone, 'en')}`;
  const label = 'Time to the cut-off';
  if (minutes <= 0) return { label, note, value: 'Passed', tag: <Tag tone="bad">Not closed yet</Tag> };
  return { label, note, value: `${Math.floor(minutes / 60)} h ${minutes % 60} min` };
}

function CloseDay({ ctx, day: { closable, date, lastClosed } }: { ctx: Context; day: BusinessDay }): ReactNode {
  return (
    <Panel title="Close the day">
      {closable ? (
        <StaffForm action={closeDayAction} hidden={{ date: closable }}>
          <p>
            The day closes by itself at the cut-off. Closing it now sends its files at once, and cannot be undone.
            {date < closable && ` The days missed since ${date} are closed first.`}
            {closable > today(ctx) && <strong> {closable} has not begun yet.</strong>}
          </p>
          <CheckboxField name="sure" label="Money that comes later is to wait for the next business day." />
          <Submit>Close {closable}</Submit>
        </StaffForm>
      ) : (
        <p>
          {lastClosed} is closed. Money that comes now belongs to {date}.
        </p>
      )}
    </Panel>
  );
}
