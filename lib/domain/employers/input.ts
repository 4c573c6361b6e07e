/** What people type, made fit to store. */

export function oneLine(text: string): string {
  return text.replace(/[\s\p{C}]+/gu, ' ').trim();
}

/** Null unless it has a letter and is short enough. */
export function nameFrom(text: string, longest = 60): string | null {
  const name = oneLine(text);
  return name.length <= longest && /\p{L}/u.test(name) ? name : null;
}

/** Null unless it is so many digits, with any blanks, dashes or brackets among them. */
export function digitsFrom(text: string, length: number): string | null {
  const digits = text.replace(/[\s().-]/g, '');
  return digits.length === length && /^\d+$/.test(digits) ? digits : null;
}

/** An id from an address or a form. One that could be no row's finds none. */
export function asId(id: number): number {
  return Number.isSafeInteger(id) ? id : 0;
}
