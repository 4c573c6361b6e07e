/** A phone network that runs the application's TwiML over signed HTTP, as Twilio does. */
import { endCall, toCall, type Call, type CallState, type Exchange } from './call';
import { hangUp, press, speak, staySilent } from './caller';
import { proceed } from './interpreter';
import { switchboard, type Switchboard, type SwitchboardOptions } from './switchboard';
import { rootOf } from './webhook';

export type { Call, Turn } from './call';
export { phoneTables } from './store';

export interface PhoneNetworkOptions extends SwitchboardOptions {
  /** The number's status callback, under the public address. */
  statusPath?: string;
}

/** Each action resolves when the call is waiting on the caller again or has ended. Input to an ended call is ignored. */
export interface PhoneNetwork {
  dial(from: string): Promise<Call>;
  /** Any of 0-9, `*` and `#`. */
  press(callId: string, keys: string): Promise<Call>;
  speak(callId: string, words: string): Promise<Call>;
  /** Lets whatever is listening time out. */
  staySilent(callId: string): Promise<Call>;
  hangUp(callId: string): Promise<Call>;
  /**
   * Sends again the request that the caller's last input caused, not a redirect that followed it. The call goes on
   * from the new answer, unless it had ended, or has since entered or left a queue.
   */
  replayLast(callId: string): Promise<Call>;
  get(callId: string): Promise<Call | null>;
}

const VOICE_PATH = 'api/ivr/voice';

export function phoneNetwork(options: PhoneNetworkOptions, board: Switchboard = switchboard(options)): PhoneNetwork {
  const root = rootOf(options.publicUrl);
  const statusCallback = options.statusPath ? new URL(`.${options.statusPath}`, root).href : null;
  const act = async (id: string, action: (call: CallState, exchange: Exchange) => Promise<void>): Promise<Call> =>
    toCall(await board.act(id, (call) => action(call, board.exchange)));

  return {
    dial: async (from) => toCall(await board.begin({ from, statusCallback }, root + VOICE_PATH)),
    async press(callId, keys) {
      if (!/^[\d*#]*$/.test(keys)) throw new RangeError('A keypad has only the digits, * and #');
      return act(callId, (call, exchange) => press(call, exchange, keys));
    },
    speak: (callId, words) => act(callId, (call, exchange) => speak(call, exchange, words.trim())),
    staySilent: (callId) => act(callId, staySilent),
    hangUp: (callId) => act(callId, hangUp),
    replayLast: (callId) =>
      act(callId, async (call, exchange) => {
        if (!call.lastRequest) throw new RangeError(`Call ${callId} has no request to replay`);
        const { ended, lastRequest } = call;
        if (call.conference || lastRequest.inQueue !== (call.queue !== null)) return exchange.tell(call, lastRequest);
        call.paying = null;
        await proceed(call, exchange, lastRequest);
        if (ended) endCall(call);
      }),
    async get(callId) {
      const call = await board.load(callId);
      return call && toCall(call);
    },
  };
}
