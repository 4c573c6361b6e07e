import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { DataTable, Panel, StaffForm } from '@/components/staff/kit';
import { sentenceOf, stamp } from '@/components/staff/words';
import type { Language } from '@/lib/base/language';
import { may } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import type { Opened } from '@/lib/domain/staff/opening';
import type { TimelineEvent } from '@/lib/domain/staff/timeline';
import { personPath } from '../_lib/person';
import { note } from './actions';
import { describe, TRANSLATED } from './timeline-words';

const FIRST_SHOWN = 30;

interface Props {
  ctx: Context;
  opened: Opened;
  language: Language;
  events: TimelineEvent[];
  all: boolean;
}

export function Timeline({ ctx, opened: { actor, personId }, language, events, all }: Props): ReactNode {
  const rows = (all ? events : events.slice(0, FIRST_SHOWN)).map((event, index) => ({
    index,
    event,
    ...describe(language, personId, event),
  }));
  return (
    <Panel title="Timeline">
      {may(actor, 'handle-requests') && (
        <StaffForm action={note} hidden={{ person: personId }}>
          <div className="flex items-end gap-3">
            <div className="min-w-0 flex-1">
              <TextField
                name="note"
                label="Add a note"
                hint="Never an address or a phone number: notes are not masked."
                autoComplete="off"
                accessKey="j"
                spellCheck
              />
            </div>
            <Submit look="small">Add</Submit>
          </div>
        </StaffForm>
      )}
      <DataTable
        caption="Timeline, newest first"
        rows={rows}
        keyOf={({ index }) => index}
        empty="Nothing has happened yet."
        columns={[
          {
            heading: 'When',
            cell: ({ event: { at, on } }) => (
              <span className="whitespace-nowrap tabular-nums">{at ? stamp(at, ctx.policy.timeZone) : on}</span>
            ),
          },
          { heading: 'What', cell: ({ event }) => sentenceOf(event.kind) },
          {
            heading: 'In words',
            cell: ({ event, title, details, href }) => (
              <div lang={TRANSLATED.includes(event.kind) ? language : undefined}>
                {href && !actor.county ? (
                  <a href={href} className="link">
                    {title}
                  </a>
                ) : (
                  title
                )}
                <span className="block text-muted">{details.filter(Boolean).join(' · ')}</span>
              </div>
            ),
          },
        ]}
      />
      {rows.length < events.length && (
        <a href={personPath(personId, `?all=1&words=${language}`)} className="link inline-block py-1">
          Show all {events.length}
        </a>
      )}
    </Panel>
  );
}
