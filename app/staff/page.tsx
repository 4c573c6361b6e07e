import { Notice } from '@/components/notice';
import { Facts, Panel } from '@/components/staff/kit';
import { may } from '@/lib/domain/access';
import { currentCall } from '@/lib/domain/calls/agents';
import { ConsolePage } from './_lib/console-page';
import { staffPage } from './_lib/guard';
import { sectionsFor } from './_lib/sections';
import { WaitingCalls } from './calls/waiting';
import { SearchHelp } from './search/help';

export default staffPage('use-console', async (here) => {
  const { ctx, actor } = here;
  const [takesCalls, searches] = [may(actor, 'take-calls'), may(actor, 'see-people')];
  const call = takesCalls ? await currentCall(ctx, actor) : null;
  const keys = {
    'Alt+S': searches && 'Search',
    'Alt+N': takesCalls && 'Take the next call',
    ...Object.fromEntries(sectionsFor(actor).map(({ key, label }) => [`Alt+${key.toUpperCase()}`, label])),
    'Alt+Y': takesCalls && 'Take a payment from a verified caller',
    'Alt+H': 'This page',
  };
  return (
    <ConsolePage title={`Hello, ${actor.name}`}>
      {call && !call.personId && (
        <Notice tone="warn" title="The line did not verify this caller">
          <p>Ask who they are, and search for them. Do not say whether you found anyone.</p>
        </Notice>
      )}
      {takesCalls && <WaitingCalls here={here} busy={call !== null} />}
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        {searches && <SearchHelp actor={actor} />}
        <Panel title="Keys">
          <Facts of={keys} />
          <p className="text-sm text-muted">In Firefox add Shift. On a Mac use Control and Option.</p>
        </Panel>
      </div>
    </ConsolePage>
  );
});
