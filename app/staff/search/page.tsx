import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { queryOf } from '@/app/_lib/route';
import { DataTable, Panel, PersonLink } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { displayName } from '@/lib/base/names';
import { keptSearch, MOST_HITS, search } from '@/lib/domain/staff/search';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { personPath } from '../people/_lib/person';
import { SearchHelp } from './help';

export default staffPage('see-people', async ({ ctx, actor }, props) => {
  const typed = await keptSearch(ctx, actor, (await queryOf(props)).for ?? '');
  if (typed === null) redirect('/staff');
  const { people, more, employers, work } = await search(ctx, actor, typed);
  const count = people.length + employers.length + work.length;
  if (count === 1 && people[0]) redirect(personPath(people[0].id));
  if (count === 1 && employers[0]) redirect(`/staff/employers/${employers[0].fein}`);

  return (
    <ConsolePage
      title={count === 0 ? 'Nothing was found' : 'Search results'}
      searching={count === 0}
      lead={more && `These are the first ${MOST_HITS}. Add a first name or a birth date to narrow them.`}
    >
      {count === 0 && <SearchHelp actor={actor} />}
      {people.length > 0 && (
        <Panel title="People">
          <DataTable
            caption="People"
            rows={people}
            keyOf={({ id }) => id}
            empty=""
            columns={[
              {
                heading: 'Name',
                cell: (hit) => (
                  <>
                    <PersonLink id={hit.id}>{displayName(`${hit.lastName}, ${hit.firstName}`)}</PersonLink>{' '}
                    {hit.protected && <Tag tone="bad">Protected</Tag>}
                  </>
                ),
              },
              { heading: 'Participant', cell: ({ id }) => id },
              { heading: 'Born', cell: ({ birthYear }) => birthYear },
              { heading: 'Cases', cell: ({ cases }) => cases.join(', ') },
              { heading: 'Found by', cell: ({ matched }) => matched },
            ]}
          />
        </Panel>
      )}
      <Links title="Employers" links={employers.map(({ fein, name }) => [`/staff/employers/${fein}`, name])} />
      <Links title="Money in research" links={work.map(({ id, summary }) => [`/staff/work/${id}`, summary])} />
    </ConsolePage>
  );
});

function Links({ title, links }: { title: string; links: [href: string, label: string][] }): ReactNode {
  if (links.length === 0) return null;
  return (
    <Panel title={title}>
      <ul className="space-y-3">
        {links.map(([href, label]) => (
          <li key={href}>
            <a href={href} className="link">
              {label}
            </a>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
