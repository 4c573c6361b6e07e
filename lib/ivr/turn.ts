/** One turn of a call: hears the answer to the step that it is at, and moves on until a step has something to say. */
import { LANGUAGES } from '@/lib/base/language';
import { today } from '@/lib/domain/business-days';
import type { Call } from '@/lib/domain/calls/record';
import { closedUntil } from '@/lib/domain/calls/waiting';
import type { Context } from '@/lib/domain/context';
import { translator } from '@/lib/messages';
import { withNearDays } from './aloud';
import { FLOW } from './flow';
import { offer, understand } from './listen';
import { understood } from './speech';
import type { Form, Move, Notes, Scene, Speech, Step, StepName } from './step';

const MOST_MISSES = 3;
/** A very long call's record keeps only its end. */
const LONGEST_PATH = 300;

/** Where a call stands between requests. */
export interface Place {
  step: StepName;
  /** In a row, at this step. */
  misses: number;
  notes: Notes;
}

export function sceneOf(ctx: Context, call: Call, notes: Notes): Scene {
  return {
    ctx,
    call,
    notes,
    get language() {
      return call.language ?? LANGUAGES[0];
    },
    get t() {
      return translator(this.language, 'phone');
    },
  };
}

/** Counts misses in `place`. */
export async function hear(scene: Scene, place: Place, form: Form): Promise<Move> {
  const step = FLOW[place.step];
  const meaning = await understand(scene, step, form);
  const missed = meaning === 'silence' || meaning === 'nonsense';
  if (step.does === 'hold' && typeof meaning === 'string') return { to: place.step };
  place.misses = missed ? place.misses + 1 : 0;

  if (meaning === 'repeat') return { to: place.step };
  if (meaning === 'back') return { to: typeof step.back === 'function' ? step.back(scene) : (step.back ?? 'home') };
  if (meaning === 'menu') return { to: 'home' };
  if (meaning === 'agent' || meaning === 'goodbye') return { to: meaning };
  if (!missed) return meaning;
  if (place.misses < MOST_MISSES) {
    const help = step.entry?.help ?? (step.consent ? 'consent' : null);
    return {
      to: place.step,
      say: [...understood(scene, (t) => t(meaning)), ...(help ? [scene.t(`help.${help}`)] : [])],
    };
  }
  place.misses = 0;
  return meaning === 'silence' && step.serves ? { to: 'goodbye' } : giveUp(scene);
}

function giveUp(scene: Scene, say: Speech[] = []): Move {
  // Someone who has been through the queue already would only go round again.
  const toAgent = !closedUntil(scene.ctx) && !scene.call.queuedAt;
  const why = understood(scene, (t) => t(toAgent ? 'gettingHelp' : 'givingUp'));
  return { to: toAgent ? 'agent' : 'goodbye', say: [...say, ...why] };
}

/** Leaves `place` and the scene's call at the step that speaks, and gives all that is said on the way. */
export async function go(scene: Scene, place: Place, move: Move): Promise<Speech[]> {
  const speech = await arrive(scene, place, move);
  const now = today(scene.ctx);
  return speech.map((part) =>
    typeof part === 'string'
      ? withNearDays(part, now, scene.language)
      : { ...part, text: withNearDays(part.text, now, part.language ?? scene.language) },
  );
}

async function arrive(scene: Scene, place: Place, { to, say = [], wrong }: Move): Promise<Speech[]> {
  const { call, notes } = scene;
  if (wrong) notes.wrong = (notes.wrong ?? 0) + 1;
  if (wrong && Number(notes.wrong) >= MOST_MISSES) return arrive(scene, place, giveUp(scene, say));
  const name = FLOW[to].verified && !call.personId ? 'start' : to;
  const step = FLOW[name];
  if (name !== place.step) {
    delete notes.list;
    delete notes.skipped;
  }
  if (call.path.at(-1) !== name) call.path = [...call.path, name].slice(-LONGEST_PATH);
  place.step = name;
  call.topic = step.topic ?? call.topic;

  const said = await step.say(scene);
  if (!Array.isArray(said)) return [...say, ...(await arrive(scene, place, said))];
  if (step.serves && call.outcome === 'unserved') call.outcome = 'self-served';
  return [...say, ...prompt(scene, step, said, place.misses > 0)];
}

function prompt(scene: Scene, step: Step, said: Speech[], afterMiss: boolean): Speech[] {
  const choices = offer(scene, step, afterMiss);
  // An answer can take a minute to say, so it is said again only on request.
  if (afterMiss && step.serves) return [scene.t('hearAgain'), ...choices, scene.t('orHangUp')];
  if (!afterMiss && step.namesKeys === 'agent') return [...said, ...choices, scene.t('agentInEntry')];
  const namesKeys = afterMiss || step.serves || step.namesKeys;
  return [...said, ...choices, ...(namesKeys ? understood(scene, (t) => t(step.entry ? 'keysInEntry' : 'keys')) : [])];
}
