/** Someone on the simulated phone network. The database tests and the browser tests share it. */
import { LANGUAGES } from '@/lib/base/language';
import { translator } from '@/lib/messages';
import type { Call, PhoneNetwork } from '@/lib/sandbox/phone/network';

export type Caller = ReturnType<typeof callerIn>;

/** Any step may say this on a busy machine. */
const PLEASE_WAIT = LANGUAGES.map((language) => translator(language, 'phone')('oneMoment'));

let strangers = 0;

/** A test card, as the four things that are keyed. */
export const keyedCard = (number = '4242424242424242'): string[] => [number, '1230', '123', '43215#'];

/** Without a number, from one that has never called. */
export async function callOn(phone: PhoneNetwork, from = `+1937555${String(strangers++).padStart(4, '0')}`) {
  return callerIn(phone, await phone.dial(from));
}

export function callerIn(phone: PhoneNetwork, call: Call) {
  let now = call;
  let heardFrom = 0;
  const { id, from } = now;

  async function act(action: Promise<Call | null>): Promise<string> {
    heardFrom = now.transcript.length;
    now = (await action)!;
    return caller.heard();
  }

  const caller = {
    id,
    from,
    now: () => now,
    /** What the line and the network have said since the caller last did anything. */
    heard: (): string =>
      now.transcript
        .slice(heardFrom)
        .flatMap((turn) => ('text' in turn ? turn.text : []))
        .filter((text) => !PLEASE_WAIT.includes(text))
        .join(' '),
    /** Each input is keyed if a keypad has all of it, spoken if not, and silence if empty. Gives what follows the last. */
    async give(...inputs: string[]): Promise<string> {
      for (const input of inputs) await act(/^[\d*#]+$/.test(input) ? phone.press(id, input) : phone.speak(id, input));
      return caller.heard();
    },
    listen: () => act(phone.get(id)),
    replay: () => act(phone.replayLast(id)),
    hangUp: () => act(phone.hangUp(id)),
  };
  return caller;
}
