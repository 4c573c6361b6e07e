/** The only code that knows TwiML's verbs. */
import VoiceResponse from 'twilio/lib/twiml/VoiceResponse.js';
import type { Language } from '@/lib/base/language';
import { CARD_FIELDS } from '@/lib/domain/calls/capture';
import { translator } from '@/lib/messages';
import { CARD_TYPES } from '@/lib/vendors/twilio/voice';
import { aloud } from './aloud';
import type { Speech } from './step';

const VOICES = {
  en: { voice: 'Polly.Joanna-Neural', language: 'en-US' },
  es: { voice: 'Polly.Lupe-Neural', language: 'es-US' },
} as const;

const QUEUE = 'agents';
const SILENCE_SECONDS = 6;
const HOLD_SECONDS = 25;
const POLL_SECONDS = 3;
const CARD_ERRORS = [
  'timeout',
  'invalid-card-number',
  'invalid-card-type',
  'invalid-date',
  'invalid-security-code',
] as const;

/** What happens once the speech is over. */
export type Next =
  /** `again` follows a miss, when all of it has been heard once. */
  | { verb: 'gather'; action: string; digits: number; hints: string[]; onHold: boolean; again: boolean }
  | { verb: 'pay'; action: string; connector: string }
  | { verb: 'poll'; action: string }
  | { verb: 'enqueue'; action: string; waitUrl: string }
  | { verb: 'connect'; room: string; afterwards: Speech[] }
  | { verb: 'leave' | 'hang-up' };

export const NOTHING: string = new VoiceResponse().toString();

export function toTwiml(speech: Speech[], language: Language, next: Next): string {
  const response = new VoiceResponse();
  const say = (parent: Pick<VoiceResponse, 'say'>, parts: Speech[]): void => {
    for (const part of parts) {
      const {
        text,
        language: spokenIn = language,
        slow,
      } = typeof part === 'string' ? ({ text: part } as Exclude<Speech, string>) : part;
      if (slow) parent.say(VOICES[spokenIn], '').prosody({ rate: 'slow' }, text);
      else parent.say(VOICES[spokenIn], aloud(text, spokenIn));
    }
  };

  if (next.verb === 'gather') {
    const unbroken = next.again ? 0 : speech.findLastIndex((part) => typeof part !== 'string' && part.whole) + 1;
    say(response, speech.slice(0, unbroken));
    // Silence is reported to the action too. Without that it would fall through, and end the call.
    const gather = response.gather({
      input: ['dtmf', 'speech'],
      action: next.action,
      numDigits: next.digits,
      timeout: next.onHold ? HOLD_SECONDS : SILENCE_SECONDS,
      // A long number is read out with pauses.
      speechTimeout: next.digits > 1 ? '3' : 'auto',
      language: VOICES[language].language,
      hints: next.hints.join(', '),
      actionOnEmptyResult: true,
    });
    say(gather, speech.slice(unbroken));
    return response.toString();
  }

  say(response, speech);
  switch (next.verb) {
    case 'pay': {
      const t = translator(language, 'phone');
      const pay = response.pay({
        action: next.action,
        paymentConnector: next.connector,
        tokenType: 'payment-method',
        validCardTypes: [...CARD_TYPES],
        language: VOICES[language].language,
        maxAttempts: 3,
        timeout: SILENCE_SECONDS,
      });
      for (const field of CARD_FIELDS) {
        const ask = t(`card.${field}`);
        say(pay.prompt({ for: field, errorType: [...CARD_ERRORS] }), [t('card.again'), ask]);
        say(pay.prompt({ for: field }), [ask]);
      }
      say(pay.prompt({ for: 'payment-processing' }), [t('oneMoment')]);
      break;
    }
    case 'poll':
      response.pause({ length: POLL_SECONDS });
      response.redirect(next.action);
      break;
    case 'enqueue':
      response.enqueue({ action: next.action, waitUrl: next.waitUrl }, QUEUE);
      break;
    case 'leave':
      response.leave();
      break;
    case 'connect':
      response.dial().conference({ beep: 'false', endConferenceOnExit: true }, next.room);
      say(response, next.afterwards);
      response.hangup();
      break;
    case 'hang-up':
      response.hangup();
  }
  return response.toString();
}
