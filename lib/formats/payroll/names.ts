import type { PayrollCells } from './types';

type Name = Pick<PayrollCells, 'lastName' | 'firstName'>;

const SUFFIX = /,? (?:jr|sr|ii|iii|iv)\.?(?=,|$)/i;
const PARTICLE = /^(?:da|de|del|della|der|di|dos|du|la|las|le|los|mac|mc|san|st\.?|van|von)$/i;

export function withoutSuffix(name: string): string {
  return name.replace(SUFFIX, '');
}

/** "Last, First Middle" or "First Middle Last". */
export function splitName(whole: string): Name {
  const name = withoutSuffix(whole);
  const comma = name.indexOf(',');
  if (comma >= 0) return { lastName: name.slice(0, comma).trim(), firstName: name.slice(comma + 1).trim() };
  const words = name.split(/ +/);
  let surname = words.length - 1;
  while (surname > 1 && PARTICLE.test(words[surname - 1] ?? '')) surname--;
  return { lastName: words.slice(surname).join(' '), firstName: words.slice(0, surname).join(' ') };
}

/** DED07 has no comma after a surname of seven letters or more. */
export function splitDedName(name: string): Name {
  return name.includes(',') ? splitName(name) : { lastName: name.slice(0, 7).trim(), firstName: name.slice(7).trim() };
}
