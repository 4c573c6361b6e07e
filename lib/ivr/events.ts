/** Twilio's news about a call, as opposed to its requests for the next step. Any of it can be lost, late or repeated. */
import { agentGone, connectCaller } from '@/lib/domain/calls/agents';
import { recordCapture } from '@/lib/domain/calls/capture';
import { endCall, EVENTS_PATH } from '@/lib/domain/calls/record';
import type { Context } from '@/lib/domain/context';
import { isOver } from '@/lib/vendors/twilio/voice';
import { isSigned, type TwilioRequest } from './answer';
import { NOTHING, toTwiml } from './twiml';

/** TwiML, or null if the request is not Twilio's. */
export async function receiveCallEvent(ctx: Context, request: TwilioRequest): Promise<string | null> {
  if (!isSigned(ctx, EVENTS_PATH, request)) return null;
  const { form } = request;
  const query = new URLSearchParams(request.search);
  const ring = { callId: query.get('call') ?? '', ringId: query.get('ring') ?? '' };

  switch (query.get('about')) {
    case 'agent-answered':
      return (await connectCaller(ctx, ring, form.CallSid ?? ''))
        ? toTwiml([], 'en', { verb: 'connect', room: ring.callId, afterwards: [] })
        : toTwiml(['The caller is no longer waiting for you.'], 'en', { verb: 'hang-up' });
    case 'agent-gone':
      await agentGone(ctx, ring);
      break;
    case 'capture':
      await recordCapture(ctx, Number(query.get('capture')) || 0, form);
      break;
    default:
      if (isOver(form.CallStatus)) await endCall(ctx, form.CallSid ?? '');
  }
  return NOTHING;
}
