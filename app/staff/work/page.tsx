import { pageNumber, queryOf } from '@/app/_lib/route';
import { CARD } from '@/components/card';
import { Pages, Tabs, withQuery } from '@/components/operations/parts';
import { DataTable, Panel } from '@/components/staff/kit';
import { formatDollars } from '@/lib/base/money';
import { totalOf } from '@/lib/domain/reports/report';
import { namesOf } from '@/lib/domain/staff/members';
import { KINDS, QUEUES } from '@/lib/domain/work/kinds';
import { countQueues, listQueue, VIEWS, type QueueFilter } from '@/lib/domain/work/queues';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { ageOf, Due, itemPath } from './parts';

const PATH = '/staff/work';

const VIEW_WORDS: Record<QueueFilter['view'], [name: string, empty: string]> = {
  open: ['Open', 'Nothing is waiting here.'],
  mine: ['Mine', 'You have nothing here. Open an item and take it.'],
  unowned: ['No owner', 'Everything here has an owner.'],
  overdue: ['Overdue', 'Nothing here is overdue.'],
  resolved: ['Resolved', 'Nothing here has been resolved yet.'],
};

export default staffPage('see-work', async ({ ctx, actor }, props) => {
  const query = await queryOf(props);
  const counts = await countQueues(ctx, actor);
  const queue = counts.find((each) => each.queue === query.queue)?.queue;
  const view = VIEWS.find((each) => each === query.view) ?? 'open';
  const page = pageNumber(query.page);
  const { items, hasMore } = await listQueue(ctx, actor, { queue, view, page });
  const resolved = view === 'resolved';
  const personOf = (item: (typeof items)[number]): string | null => (resolved ? item.resolvedBy : item.owner);
  const named = await namesOf(ctx, items.map(personOf));
  const everything = { queue: undefined, open: totalOf(counts, 'open'), overdue: totalOf(counts, 'overdue') };

  return (
    <ConsolePage title="Work">
      <div className="grid items-start gap-5 lg:grid-cols-[17rem_minmax(0,1fr)]">
        <nav aria-label="Queues" className={`${CARD} p-2`}>
          <ul>
            {[everything, ...counts].map((each) => (
              <li key={each.queue ?? 'all'}>
                <a
                  href={withQuery(PATH, { queue: each.queue, view: query.view && view })}
                  aria-current={each.queue === queue ? 'true' : undefined}
                  className="flex items-baseline gap-2 rounded-xl px-3 py-2 hover:bg-accent-wash aria-[current]:bg-accent-wash aria-[current]:font-bold"
                >
                  <span className="flex-1 text-accent">{each.queue ? QUEUES[each.queue] : 'All queues'}</span>{' '}
                  {each.overdue > 0 && <span className="text-sm font-bold text-bad">{each.overdue} overdue</span>}{' '}
                  <span className={`min-w-5 text-right tabular-nums ${each.open > 0 ? 'font-bold' : 'text-muted'}`}>
                    {each.open}
                    <span className="sr-only"> open</span>
                  </span>
                </a>
              </li>
            ))}
          </ul>
        </nav>
        <Panel title={queue ? QUEUES[queue] : 'All queues'}>
          <Tabs
            label="Views"
            tabs={VIEWS.map((each) => ({
              name: VIEW_WORDS[each][0],
              href: withQuery(PATH, { queue, view: each }),
              current: each === view,
            }))}
          />
          <DataTable
            caption="Work items"
            rows={items}
            keyOf={(item) => item.id}
            empty={VIEW_WORDS[view][1]}
            columns={[
              {
                heading: 'Item',
                cell: (item) => (
                  <>
                    <a href={itemPath(item.id)} className="link">
                      {KINDS[item.kind].title} #{item.id}
                    </a>
                    {item.senderName && ` from ${item.senderName}`}
                    <span className="mt-0.5 line-clamp-2 max-w-2xl text-muted wrap-anywhere">
                      {item.resolution ?? item.summary}
                    </span>
                  </>
                ),
              },
              { heading: 'Amount', numeric: true, cell: ({ amount }) => amount !== null && formatDollars(amount) },
              { heading: 'Age', cell: (item) => <span className="whitespace-nowrap">{ageOf(ctx, item)}</span> },
              { heading: 'Due', cell: (item) => <Due ctx={ctx} item={item} /> },
              { heading: resolved ? 'By' : 'Owner', cell: (item) => named(personOf(item) ?? 'Nobody') },
            ]}
          />
          <Pages path={PATH} query={{ queue, view }} page={page} hasMore={hasMore} />
        </Panel>
      </div>
    </ConsolePage>
  );
});
