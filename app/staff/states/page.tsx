import { DataTable, Panel, type Column } from '@/components/staff/kit';
import { listStateAccounts, type DirectoryEntry } from '@/lib/domain/interstate/directory';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { isPayable, Standing, statePath, waitingWords } from './parts';

const COLUMNS: Column<DirectoryEntry>[] = [
  {
    heading: 'State',
    cell: ({ fips, name }) => (
      <a href={statePath(fips)} className="link">
        {name}
      </a>
    ),
  },
  { heading: 'FIPS', cell: ({ fips }) => fips },
  {
    heading: 'Account',
    cell: ({ account }) =>
      account ? `${account.holderName} · ${account.routingNumber} · ending ${account.lastFour}` : '—',
  },
  { heading: 'Standing', cell: (entry) => <Standing entry={entry} /> },
  { heading: 'Not yet sent', numeric: true, cell: (entry) => (entry.waiting.count > 0 ? waitingWords(entry) : '—') },
];

const isStuck = (entry: DirectoryEntry): boolean => entry.waiting.count > 0 && !isPayable(entry);
const isInUse = (entry: DirectoryEntry): boolean => Boolean(entry.account || entry.pendingApprovalId || isStuck(entry));

export default staffPage('keep-directory', async ({ ctx, actor }) => {
  const entries = await listStateAccounts(ctx, actor);
  const inUse = entries.filter(isInUse).sort((a, b) => Number(isStuck(b)) - Number(isStuck(a)));
  return (
    <ConsolePage
      title="Other states"
      lead="Where each state’s disbursement unit is paid. A change takes effect when a second supervisor approves it."
    >
      <Panel title="The directory">
        <DataTable
          caption="States with bank details, or with money waiting for them"
          columns={COLUMNS}
          rows={inUse}
          keyOf={({ fips }) => fips}
          empty="No state has bank details yet. Choose one below to enter them."
        />
      </Panel>
      <Panel title="Add a state">
        <ul className="columns-2 gap-6 sm:columns-3 lg:columns-6">
          {entries
            .filter((entry) => !isInUse(entry))
            .map(({ fips, name }) => (
              <li key={fips}>
                <a href={statePath(fips)} className="link inline-block py-1 font-normal">
                  {name}
                </a>
              </li>
            ))}
        </ul>
      </Panel>
    </ConsolePage>
  );
});
