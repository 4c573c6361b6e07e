import type { Language } from '@/lib/base/language';
import type { Tx } from '../context';
import { nameOfPerson, type Person } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import { sendLetter, type Letter, type LetterWords } from './letters';

interface ParentLetter extends Pick<Letter, 'key' | 'code'> {
  compose(language: Language): LetterWords;
  /** The language in which it was asked for. By default, that of the parent's sign-in. */
  chosen?: Language;
}

/**
 * To the state's address, in the state's language for the parent, and in the chosen one too if that differs. The state's
 * record may be wrong, and the choice may be a thief's, so neither alone is sure to be read.
 */
export async function writeToParent(
  tx: Tx,
  person: Person,
  { key, code, compose, chosen }: ParentLetter,
): Promise<void> {
  const { id: personId, language, address } = person;
  const other = chosen ?? (await findUser(tx, { personId }))?.language ?? language;
  await sendLetter(tx, {
    key,
    personId,
    to: { name: nameOfPerson(person), address },
    language,
    code,
    ...compose(language),
    translation: other === language ? undefined : compose(other),
  });
}
