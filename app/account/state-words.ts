/** The state's files are in upper-case English. These put their words as a parent would write them. */
import type { Language } from '@/lib/base/language';
import type { Bill } from '@/lib/domain/cases/bills';
import { AREAS } from '@/lib/messages';

type Item = Bill['items'][number];

function known(words: Record<string, string>, text: string): string | undefined {
  return words[text.toUpperCase().replace(/[^A-Z]/g, '')];
}

export function itemName(language: Language, { code, name }: Pick<Item, 'code' | 'name'>): string {
  const words = AREAS.account[language].item;
  return known(words, code) ?? known(words, name) ?? name.charAt(0).toUpperCase() + name.slice(1).toLowerCase();
}

export function frequencyName(language: Language, frequency: string): string {
  return known(AREAS.account[language].frequency, frequency) ?? frequency.toLowerCase();
}
