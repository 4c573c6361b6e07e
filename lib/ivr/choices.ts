/** Making the choices of a menu. */
import { LANGUAGES, type Language } from '@/lib/base/language';
import type { Actor } from '@/lib/domain/access';
import { must } from '@/lib/base/failure';
import { phoneChoices } from '@/lib/messages/phone-choices';
import { wordsOf } from '@/lib/messages/words';
import type { Choice, ChoiceName, Listed, Move, Scene, StepName } from './step';

/** 9 and 0 mean the same everywhere, and a long list keeps 8 for the rest of itself. */
const MOST_CHOICES = 8;

export function callerOf({ call }: Scene): Actor {
  return { kind: 'parent', personId: must(call.personId, 'a verified caller') };
}

export function wordsFor(language: Language, name: ChoiceName): string[] {
  return phoneChoices[language][name].words.split(', ');
}

export function named(
  { language }: Pick<Scene, 'language'>,
  name: ChoiceName,
  values: Record<string, string | number> = {},
): Pick<Choice, 'label' | 'words'> {
  const t = wordsOf(phoneChoices, language) as (key: string, values: object) => string;
  return { label: t(`${name}.label`, values), words: wordsFor(language, name) };
}

export function choice<const To extends StepName>(
  scene: Scene,
  name: ChoiceName,
  then: Choice<To>['then'],
  values?: Record<string, string | number>,
): Choice<To> {
  return { ...named(scene, name, values), then };
}

export function binding<To extends StepName>(plain: Choice<To>): Choice<To> {
  return { ...plain, binding: true };
}

/** Offered in that language, whatever the call's is. */
export function inLanguage<const To extends StepName>({ call }: Scene, language: Language, move: Move<To>): Choice<To> {
  const then = (): Move<To> => {
    call.language = language;
    return move;
  };
  return { ...named({ language }, 'language'), language, then };
}

/** `here` is the step that offers them, which is then said again. */
export function otherLanguages<const To extends StepName>(scene: Scene, here: To): Choice<To>[] {
  return LANGUAGES.filter((other) => other !== scene.language).map((other) => inLanguage(scene, other, { to: here }));
}

/** The choices from `notes.list`, a page at a time. `here` is the step that reads them out. */
export function listed<Value, const To extends StepName>(
  scene: Scene,
  here: To,
  pick: (value: Value) => Move<To> | Promise<Move<To>>,
): (Choice<To> | null)[] {
  const { notes } = scene;
  const list = (notes.list ?? []) as (Listed<Value> | null)[];
  const from = notes.skipped ?? 0;
  const paged = list.length > MOST_CHOICES;
  const until = paged ? from + MOST_CHOICES - 1 : list.length;
  const page = list.slice(from, until).map((each) => each && { ...each, then: () => pick(each.value) });
  const turn = (): Move<To> => {
    notes.skipped = until < list.length ? until : 0;
    return { to: here };
  };
  return paged ? [...page, choice(scene, 'more', turn)] : page;
}
