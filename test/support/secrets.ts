/** Finds secret numbers in text, however they are spelled. */

const SEPARATOR = /, |%20|%2D|[-. +]/i;
const NUMBER = new RegExp(`\\d(?:(?:${SEPARATOR.source})?\\d){5,}`, 'gi');
const HEX = /(?:[\da-f]{2}){6,}/gi;
const BASE64 = /[\w+/-]{8,}/g;
const BASE64_URL_SEGMENT = /[\w-]{8,}/g;
/** Their digits are random, and would now and then spell a secret. */
const DIGEST =
  /\b(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=\d*[a-f])[\da-f]{16,})\b|(?<=_)(?=\d*[a-f])[\da-f]{16,}/gi;

/** A shorter number, such as a PIN, counts only where it stands alone. */
const SHORTEST_WITHIN = 9;
const LONGEST = 17;

function decoded(text: string, pattern: RegExp, encoding: BufferEncoding): string[] {
  return [...new Set(text.match(pattern))].map((token) => Buffer.from(token, encoding).toString('latin1'));
}

/** Each way to read a run of digits: its groups joined, as in 123-45-6789, or part of one, as in a fixed-width record. */
function* readingsOf(run: string): Iterable<string> {
  const groups = run.split(SEPARATOR);
  for (const [first, group] of groups.entries()) {
    let joined = '';
    for (let at = first; at < groups.length && joined.length < LONGEST; at++) yield (joined += groups[at]);
    for (let length = SHORTEST_WITHIN; length < group.length && length <= LONGEST; length++) {
      for (let at = 0; at + length <= group.length; at++) yield group.slice(at, at + length);
    }
  }
}

export function secretsIn(text: string, secrets: ReadonlySet<string>): string[] {
  const spellings = [
    text.replace(DIGEST, ''),
    ...decoded(text, HEX, 'hex'),
    ...decoded(text, BASE64, 'base64'),
    ...decoded(text, BASE64_URL_SEGMENT, 'base64'),
  ];
  const found = new Set<string>();
  for (const run of new Set(spellings.join('\n').match(NUMBER))) {
    for (const reading of readingsOf(run)) if (secrets.has(reading)) found.add(reading);
  }
  return [...found];
}
