import { Notice } from '@/components/notice';
import { Facts, Halves, Panel } from '@/components/staff/kit';
import { may } from '@/lib/domain/access';
import { heldCall } from '@/lib/domain/staff/calls';
import { ConsolePage } from './_lib/console-page';
import { staffPage } from './_lib/guard';
import { sectionsFor } from './_lib/sections';
import { UntilVerified } from './calls/unverified';
import { WaitingCalls } from './calls/waiting';
import { SearchHelp } from './search/help';

export default staffPage('use-console', async (here) => {
  const { ctx, actor } = here;
  const [takesCalls, searches] = [may(actor, 'take-calls'), may(actor, 'see-people')];
  const call = await heldCall(ctx, actor);
  const unknownCaller = call !== null && !call.callerId && call.state !== 'ended';
  const keys = {
    'Alt+S': searches && 'Search',
    'Alt+N': takesCalls && 'Take the next call',
    'Alt+L': takesCalls && 'The caller’s page',
    'Alt+Y': takesCalls && 'On the caller’s page, take a payment',
    'Alt+J': may(actor, 'handle-requests') && 'On a person’s page, add a note. The timeline comes next.',
    ...Object.fromEntries(sectionsFor(actor).map(({ key, label }) => [`Alt+${key.toUpperCase()}`, label])),
    'Alt+C': takesCalls && 'Close the call, or see who is waiting',
    'Alt+H': 'This page',
  };
  return (
    <ConsolePage title={`Hello, ${actor.name}`} searching>
      {unknownCaller && (
        <Notice tone="warn" title="The line did not verify this caller">
          <p>
            Ask for their name or case number, or an employer’s FEIN, and search for it. Do not say whether you found
            anyone.
          </p>
        </Notice>
      )}
      {unknownCaller && <UntilVerified siteUrl={ctx.settings.url} />}
      {takesCalls && !unknownCaller && <WaitingCalls here={here} busy={call !== null} />}
      <Halves>
        {searches && <SearchHelp actor={actor} />}
        <Panel title="Keys">
          <Facts of={keys} />
          <p className="text-sm text-muted">In Firefox add Shift. On a Mac use Control and Option.</p>
        </Panel>
      </Halves>
    </ConsolePage>
  );
});
