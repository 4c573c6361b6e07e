import { expect, test } from 'vitest';
import { secretsIn } from './secrets';

const [SSN, PIN] = ['300004821', '739184'];
const SECRETS = new Set([SSN, PIN]);
const encoded = (text: string, encoding: BufferEncoding): string => Buffer.from(text).toString(encoding);

test.each([
  ['{"ssn":"300004821"}', SSN],
  ['on 2026-12-21 300-00-4821 paid', SSN],
  ['/search?q=300%2000%204821', SSN],
  ['?q=300+00+4821', SSN],
  ['<Say>3, 0, 0, 0, 0, 4, 8, 2, 1</Say>', SSN],
  ['P70000001663000048210000038984SATO', SSN],
  [`\\x${encoded('ssn 300004821', 'hex')}`, SSN],
  [`/pay/${encoded('{"s":"300-00-4821"}', 'base64url')}`, SSN],
  ['Digits=739184', PIN],
  [encoded(PIN, 'hex'), PIN],
])('%s shows %s', (text, secret) => {
  expect(secretsIn(text, SECRETS)).toEqual([secret]);
});

test('the last four digits, and digits that match by chance, show nothing', () => {
  expect(secretsIn('•••-••-4821 1739184000 ab739184-0000-4000-8000-a300004821ff', SECRETS)).toEqual([]);
});
