/** How a step listens: the choices that it reads out, and what it makes of the answer. */
import { translator } from '@/lib/messages';
import { wordsFor } from './choices';
import { FLOW } from './flow';
import { amountIn, consentIn, heardIn, optionIn, saysOnly, spelledIn, type Heard } from './hearing';
import type { Choice, ChoiceName, Entry, Form, Move, Scene, Speech, Step } from './step';

/** The keys that mean the same at every step. Where a number is being entered, they count when keyed alone. */
const EVERYWHERE = { '9': 'repeat', '*': 'back', '0': 'agent' } as const;

/** Below this the recognizer is guessing, which is not good enough to move money on. */
const LEAST_CONFIDENCE = 0.5;

export type Meaning = Move | 'silence' | 'nonsense' | 'menu' | 'goodbye' | (typeof EVERYWHERE)[keyof typeof EVERYWHERE];

function offered(scene: Scene, step: Step): Choice[] {
  return (step.choices?.(scene) ?? []).filter((choice) => choice !== null);
}

export function hintsOf(scene: Scene, step: Step): string[] {
  const names = [
    ...Object.values(EVERYWHERE),
    ...(step.consent ? (['agree', 'no'] as const) : []),
    ...(step.serves ? (['goodbye'] as const) : []),
  ];
  return [
    ...offered(scene, step).flatMap((each) => each.words),
    ...names.flatMap((name) => wordsFor(scene.language, name)),
  ];
}

/** After a miss, each choice is offered with a word to say as well as its key. */
export function offer(scene: Scene, step: Step, afterMiss: boolean): Speech[] {
  return (step.choices?.(scene) ?? []).flatMap((choice, index) => {
    if (!choice) return [];
    const { label, words, language = scene.language } = choice;
    const [word = ''] = words;
    const t = translator(language, 'phone');
    // Where a number could be entered, Twilio waits for more after a single key.
    const key = step.entry ? t('andPound', { key: String(index + 1) }) : String(index + 1);
    return { language, text: t(afterMiss && word ? 'optionOrWord' : 'option', { label, key, word }) };
  });
}

export async function understand(scene: Scene, step: Step, form: Form): Promise<Meaning> {
  if (step.card) {
    if (form.Result === 'caller-interrupted-with-star') return 'back';
    const token = form.Result === 'success' && form.PaymentToken;
    return step.card(scene, token ? { token, ending: (form.PaymentCardNumber ?? '').slice(-4) } : null);
  }
  const heard = heardIn(form);
  if (!heard) return form.FinishedOnKey ? 'nonsense' : 'silence';
  const { entry } = step;
  const guessed = 'words' in heard && Number(form.Confidence || 1) < LEAST_CONFIDENCE;

  const key = 'keys' in heard ? heard.keys : spelledIn(heard.words);
  // "Five", said when an amount was asked for, is five dollars.
  if (key?.length === 1 && !(entry?.of === 'amount' && 'words' in heard)) {
    if (Object.hasOwn(EVERYWHERE, key)) return EVERYWHERE[key as keyof typeof EVERYWHERE];
    const chosen = step.choices?.(scene)[Number(key) - 1];
    if (chosen) return chosen.binding && guessed ? 'nonsense' : take(chosen);
  }
  const meant = 'words' in heard && (await meaningOfWords(scene, step, heard.words, guessed));
  if (meant) return meant;
  const entered = entry && read(entry, heard);
  return (entered && (await entry.then(scene, entered))) || 'nonsense';
}

/** Null if they name no choice, and so may be a number. */
async function meaningOfWords(scene: Scene, step: Step, words: string, guessed: boolean): Promise<Meaning | null> {
  const general = Object.values(EVERYWHERE).map((name) => ({ name, words: wordsFor(scene.language, name) }));
  const option = optionIn<Choice | (typeof general)[number]>(words, [...offered(scene, step), ...general]);
  if (option && 'name' in option) return option.name;
  if (option) return option.binding && (guessed || !saysOnly(words, option.words)) ? 'nonsense' : take(option);

  const agreed = consentIn(words);
  if (step.consent && agreed !== null && !(agreed && guessed)) return step.consent(scene, agreed);

  // After any answer, what the main menu offers can be asked for by name.
  const onward = step.serves && optionIn(words, offered(scene, FLOW.menu));
  if (onward) return take(onward);

  // These yield to any choice: "help with my check" is about the check.
  const said = (name: ChoiceName): boolean => optionIn(words, [{ words: wordsFor(scene.language, name) }]) !== null;
  if (said('menu')) return 'menu';
  if (said('help')) return 'agent';
  const isDone = step.serves && !guessed && said('goodbye') && saysOnly(words, wordsFor(scene.language, 'goodbye'));
  return isDone ? 'goodbye' : null;
}

function take({ then }: Choice): Move | Promise<Move> {
  return typeof then === 'string' ? { to: then } : then();
}

function read({ of, length: [least, most] }: Entry, heard: NonNullable<Heard>): string | null {
  const text =
    'keys' in heard
      ? /^\d+$/.exec(heard.keys)?.[0]
      : of === 'amount'
        ? amountIn(heard.words)?.toString()
        : spelledIn(heard.words, of === 'identifier');
  return text && text.length >= least && text.length <= most ? text : null;
}
