import type { ReactNode } from 'react';
import { Button, ButtonLink } from '@/components/button';
import { Notice } from '@/components/notice';
import type { Call } from '@/lib/sandbox/phone/network';
import { play, skipToOpening } from './actions';

/** What is typed here reaches the line as the words that Twilio's recognizer heard. */
export function Voice({ call }: { call: Call }): ReactNode {
  return (
    <form action={play} className="flex flex-wrap items-end gap-2 border-t border-line pt-4 print:hidden">
      <input type="hidden" name="call" value={call.id} />
      <label className="min-w-0 flex-1 text-sm font-bold">
        Or speak
        <input
          name="words"
          required
          autoComplete="off"
          className="mt-1 block min-h-11 w-full rounded-xl border-2 border-muted px-3 text-base font-normal"
        />
      </label>
      <Button look="small" name="move" value="say">
        Say it
      </Button>
    </form>
  );
}

export function OtherEnd({ call }: { call: Call }): ReactNode {
  return (
    <Notice tone="info" title="You can be the agent too">
      <p>
        {call.onHold
          ? 'In another tab, choose to work as the agent on the sandbox’s first page. Then open Calls, and take the next call. The agent’s phone picks up by itself.'
          : 'When the agent asks for part of a card, come back here, press Listen, and key it in.'}
      </p>
      <ButtonLink look="small" href={call.onHold ? '/sandbox' : '/staff/calls'} target="_blank">
        {call.onHold ? 'Open the sandbox in a new tab' : 'Open the console in a new tab'}
      </ButtonLink>
    </Notice>
  );
}

export function AgentsAway(): ReactNode {
  return (
    <Notice tone="info" title="By the sandbox’s clock, the agents are away">
      <p>A caller who asks for one is offered a call back.</p>
      <form action={skipToOpening}>
        <Button look="small">Skip to opening time</Button>
      </form>
    </Notice>
  );
}
