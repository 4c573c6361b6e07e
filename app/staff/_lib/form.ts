/** Readers of a form's fields. Each throws `Refused`, naming the field, so an action can read them in line. */
import { textOf, type FormError } from '@/components/form/state';
import { parseDay, type Day } from '@/lib/base/day';
import { parseDollars, type Cents } from '@/lib/base/money';
import { Refused } from '@/lib/domain/access';

const LONGEST_TEXT = 2000;

/** Trimmed, and perhaps empty. */
export function optionalText(form: FormData, name: string): string {
  const text = textOf(form, name).replaceAll('\0', '').trim();
  if (text.length > LONGEST_TEXT) throw new Refused(`Use ${LONGEST_TEXT} characters or fewer.`, name);
  return text;
}

export function requiredText(form: FormData, name: string, cure: string): string {
  return given(optionalText(form, name) || null, name, cure);
}

/** More than zero. */
export function dollarsOf(form: FormData, name: string): Cents {
  const amount = parseDollars(textOf(form, name));
  return given(amount !== null && amount > 0 ? amount : null, name, 'Enter an amount in dollars, such as 125.50.');
}

/** From an input of type `date`. */
export function dayOf(form: FormData, name: string): Day {
  return given(parseDay(optionalText(form, name)), name, 'Enter a date.');
}

export function choiceOf<Choice extends string>(
  form: FormData,
  name: string,
  choices: readonly Choice[],
  cure = 'Choose one of the options.',
): Choice {
  return given(choices.find((choice) => choice === textOf(form, name)) ?? null, name, cure);
}

/** A row's id, from a hidden field or a path. Anything else gives 0, which finds nothing. */
export function idFrom(text: string | undefined): number {
  return /^\d{1,15}$/.test(text ?? '') ? Number(text) : 0;
}

export function idOf(form: FormData, name = 'id'): number {
  return idFrom(textOf(form, name));
}

/** Several fields' faults at once, so that the caller is not asked again for each in turn. */
export class FieldsRefused extends Refused {
  constructor(readonly errors: FormError[]) {
    super(errors.map(({ message }) => message).join(' '));
  }
}

function given<Value>(value: Value | null, name: string, cure: string): Value {
  if (value === null) throw new Refused(cure, name);
  return value;
}
