import { currentCall } from '@/lib/domain/calls/agents';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { CloseCall } from './parts';
import { WaitingCalls } from './waiting';

export default staffPage('take-calls', async (here) => {
  const call = await currentCall(here.ctx, here.actor);
  return (
    <ConsolePage title="Calls">
      <div className={`grid grid-cols-1 items-start gap-5 ${call ? 'lg:grid-cols-2' : ''}`}>
        {call && <CloseCall call={call} />}
        <WaitingCalls here={here} busy={call !== null} />
      </div>
    </ConsolePage>
  );
});
