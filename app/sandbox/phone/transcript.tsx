import type { ReactNode } from 'react';
import type { Turn } from '@/lib/sandbox/phone/network';
import { Latest } from './latest';

const BUBBLES = {
  line: 'mr-2 rounded-2xl rounded-bl-sm bg-accent-wash px-4 py-2.5 max-md:text-sm',
  caller:
    'ml-auto rounded-2xl rounded-br-sm bg-accent px-4 py-2.5 font-bold text-white tabular-nums wrap-anywhere print:text-ink',
  network: 'mx-auto text-sm text-muted',
};

function wordsOf(turn: Turn): string {
  if ('text' in turn) return turn.text;
  if ('keys' in turn) return turn.keys;
  return 'words' in turn ? turn.words : '(silence)';
}

/** All that the line says at once goes into one bubble. */
function bubblesOf(turns: Turn[]): { who: Turn['who']; parts: Turn[] }[] {
  const bubbles: ReturnType<typeof bubblesOf> = [];
  for (const turn of turns) {
    const last = bubbles.at(-1);
    if (last?.who === 'line' && turn.who === 'line') last.parts.push(turn);
    else bubbles.push({ who: turn.who, parts: [turn] });
  }
  return bubbles;
}

/** Its height is fixed, so that the keypad stays under the finger. With no script, the reversed column shows the end. */
export function Transcript({ turns }: { turns: Turn[] }): ReactNode {
  const bubbles = bubblesOf(turns);
  return (
    <div
      role="log"
      aria-label="Transcript"
      tabIndex={0}
      className="flex h-80 flex-col-reverse overflow-y-auto [overflow-anchor:none] md:h-112 print:block print:h-auto print:overflow-visible"
    >
      <ol className="mb-auto space-y-2">
        {bubbles.map(({ who, parts }, index) => {
          const bubble = (
            <div className={`relative w-fit max-w-xl space-y-1 ${BUBBLES[who]}`}>
              <span className="sr-only">The {who}: </span>
              {parts.map((turn, at) => (
                <p key={at} lang={turn.who === 'line' ? turn.language : undefined}>
                  {wordsOf(turn)}
                </p>
              ))}
            </div>
          );
          return <li key={index}>{index === bubbles.length - 1 ? <Latest>{bubble}</Latest> : bubble}</li>;
        })}
      </ol>
    </div>
  );
}
