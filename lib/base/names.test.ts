import { expect, test } from 'vitest';
import { displayName } from './names';

test('only a name in capitals is changed', () => {
  expect(displayName("JOSÉ O'NEIL-MUÑOZ")).toBe("José O'Neil-Muñoz");
  expect(displayName('DeShawn van Dyke')).toBe('DeShawn van Dyke');
});
