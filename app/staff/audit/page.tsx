import { queryOf } from '@/app/_lib/route';
import { Button, ButtonLink } from '@/components/button';
import { TextField } from '@/components/form/fields';
import { DataTable, FieldRow, Panel, PersonLink } from '@/components/staff/kit';
import { sentenceOf, stamp } from '@/components/staff/words';
import { parseDay } from '@/lib/base/day';
import { searchAudit } from '@/lib/domain/audit/search';
import { oneLine } from '@/lib/domain/employers/input';
import { ConsolePage } from '../_lib/console-page';
import { idFrom } from '../_lib/form';
import { staffPage } from '../_lib/guard';

export default staffPage('see-audit', async ({ ctx, actor }, props) => {
  const query = await queryOf(props);
  const typed = (name: string): string => oneLine(query[name] ?? '');
  const asked = {
    who: typed('who'),
    person: typed('person'),
    what: typed('what'),
    from: typed('from'),
    to: typed('to'),
  };
  const { entries, more } = await searchAudit(ctx, actor, {
    who: asked.who,
    personId: asked.person,
    action: asked.what,
    from: parseDay(asked.from),
    to: parseDay(asked.to),
    before: idFrom(query.before),
  });
  const address = (change: Record<string, string>): string =>
    `/staff/audit?${new URLSearchParams({ ...asked, ...change })}`;
  return (
    <ConsolePage
      title="Audit log"
      lead="Every sign-in, and every staff view and change of a person’s data. Nothing in it can be changed."
    >
      <Panel>
        <form>
          <FieldRow>
            <TextField name="who" label="Who" hint="A staff name, or any email" initial={asked.who} />
            <TextField name="person" label="About whom" hint="A participant number" initial={asked.person} />
            <TextField name="what" label="What" hint="Such as sign, viewed or unmasked" initial={asked.what} />
            <TextField name="from" type="date" label="From" initial={asked.from} />
            <TextField name="to" type="date" label="To" initial={asked.to} />
            <Button>Search the log</Button>
          </FieldRow>
        </form>
      </Panel>
      <Panel>
        <DataTable
          caption="Entries, newest first"
          rows={entries}
          keyOf={({ id }) => id}
          empty="No entry matches."
          columns={[
            {
              heading: 'When',
              cell: ({ at }) => (
                <span className="whitespace-nowrap tabular-nums">{stamp(at, ctx.policy.timeZone)}</span>
              ),
            },
            {
              heading: 'Who',
              cell: (entry) => (
                <a href={address({ who: entry.actor })} className="link">
                  {entry.actorName}
                </a>
              ),
            },
            { heading: 'What', cell: ({ action }) => sentenceOf(action) },
            {
              heading: 'About whom',
              cell: ({ personId, memberName }) => (personId ? <PersonLink id={personId} /> : memberName),
            },
            { heading: 'Detail', cell: ({ detail }) => detail },
          ]}
        />
        {more && (
          <ButtonLink look="small" href={address({ before: String(entries.at(-1)?.id) })}>
            Older entries
          </ButtonLink>
        )}
      </Panel>
    </ConsolePage>
  );
});
