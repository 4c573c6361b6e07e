import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/button';
import type { Call } from '@/lib/sandbox/phone/network';
import { play } from './actions';
import type { Shortcut } from './shortcuts';

const KEY_NAMES: Partial<Record<string, string>> = { '*': 'Star', '#': 'Pound' };
const KEY = 'bg-white/12 font-bold hover:bg-white/25';
const PILL = 'min-h-11 rounded-full px-3 text-sm';

function stateOf({ status, onHold, accepts }: Call): string {
  if (status === 'connected') return accepts ? 'The agent is waiting for keys' : 'Talking to an agent';
  return onHold ? 'On hold' : 'The line is listening';
}

/** A plain form, since keys pressed in quick succession must all count. */
export function Keypad({ call, shortcuts }: { call: Call; shortcuts: Shortcut[] }): ReactNode {
  if (call.status === 'ended') {
    return (
      <div className="spotlight grid gap-5 rounded-4xl p-8 text-center print:hidden">
        <p role="status" className="text-xl font-bold">
          Call ended
        </p>
        <ButtonLink look="inverse" href="/sandbox/phone">
          Call again
        </ButtonLink>
      </div>
    );
  }
  const typed = call.accepts?.secret ? '•'.repeat(call.digits.length) : call.digits;
  return (
    <form action={play} aria-label="Keypad" className="spotlight mx-auto w-full max-w-80 rounded-4xl p-6 print:hidden">
      <input type="hidden" name="call" value={call.id} />
      <p role="status" className="h-8 text-center text-xl font-bold tabular-nums">
        {typed || <span className="text-base font-normal text-accent-pale">{stateOf(call)}</span>}
      </p>
      <p className="mb-1 h-5 text-center text-sm text-accent-pale">{typed && 'Press # when you are done'}</p>
      <div className="grid grid-cols-3 justify-items-center gap-y-3">
        {[...'123456789*0#'].map((key) => (
          <button
            key={key}
            name="move"
            value={key}
            aria-label={KEY_NAMES[key]}
            className={`${KEY} size-16 rounded-full text-2xl`}
          >
            {key}
          </button>
        ))}
      </div>
      <div className="mt-5 grid grid-cols-2 gap-2">
        {shortcuts.map(([label, keys]) => (
          <button key={label} name="move" value={keys} className={`${KEY} ${PILL} col-span-2`}>
            {label}
          </button>
        ))}
        <button name="move" value={call.status === 'connected' ? 'listen' : 'silence'} className={`${KEY} ${PILL}`}>
          {call.status === 'connected' ? 'Listen' : 'Stay silent'}
        </button>
        <button name="move" value="hang-up" className={`${PILL} bg-bad font-bold hover:bg-ink`}>
          Hang up
        </button>
      </div>
    </form>
  );
}
