import twilio from 'twilio';
import { expect, test } from 'vitest';
import { isFromTwilio } from './signature';

const url = 'https://pay.example.gov/api/ivr/voice?step=menu';
const params = { CallSid: 'CA1', Digits: '1', FromCity: '' };
const signature = twilio.getExpectedTwilioSignature('token', url, params);

test('the signature covers the token, the whole URL and every field, empty ones too', () => {
  expect(isFromTwilio('token', url, params, signature)).toBe(true);
  expect(isFromTwilio('other', url, params, signature)).toBe(false);
  expect(isFromTwilio('token', url.replace('https', 'http'), params, signature)).toBe(false);
  expect(isFromTwilio('token', url.replace('menu', 'pay'), params, signature)).toBe(false);
  expect(isFromTwilio('token', url, { ...params, Digits: '2' }, signature)).toBe(false);
  expect(isFromTwilio('token', url, { CallSid: 'CA1', Digits: '1' }, signature)).toBe(false);
  expect(isFromTwilio('token', url, params, null)).toBe(false);
});

test('an empty token verifies nothing', () => {
  expect(isFromTwilio('', url, params, twilio.getExpectedTwilioSignature('', url, params))).toBe(false);
});
