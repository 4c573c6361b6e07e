import type { ReactNode } from 'react';
import { Icon } from './icon';

export interface Milestone {
  title: string;
  /** It must say in words whether the step has happened, since the marker is not read aloud. */
  detail: string;
  state: 'done' | 'next' | 'later' | 'stopped';
}

const MARKERS = {
  done: 'border-good bg-good text-white',
  next: 'border-accent bg-white text-accent ring-4 ring-accent-wash',
  later: 'border-edge bg-white',
  stopped: 'border-bad bg-bad text-white',
};

export function Timeline({ milestones }: { milestones: Milestone[] }): ReactNode {
  return (
    <ol className="auto-cols-fr grid-flow-col gap-4 print:grid">
      {milestones.map(({ title, detail, state }, index) => {
        const following = milestones[index + 1]?.state;
        const travelled = following === 'done' || following === 'stopped';
        return (
          <li key={title} className="relative flex gap-4 pb-6 last:pb-0 print:pb-0">
            {following && (
              <span
                className={`absolute top-8 bottom-0 left-4 -ml-px border-l-2 print:hidden ${travelled ? 'border-good' : 'border-dotted border-edge'}`}
              />
            )}
            <span
              className={`relative grid size-8 shrink-0 place-items-center rounded-full border-2 ${MARKERS[state]}`}
            >
              {state === 'done' && <Icon name="check" />}
              {state === 'next' && <Icon name="hands" className="size-7" />}
              {state === 'stopped' && <Icon name="cross" />}
            </span>
            <div className="min-w-0 pt-0.5">
              <p className={state === 'done' || state === 'stopped' ? 'font-bold' : 'text-muted'}>{title}</p>
              <p className="text-sm text-muted first-letter:uppercase">{detail}</p>
            </div>
          </li>
        );
      })}
    </ol>
  );
}
