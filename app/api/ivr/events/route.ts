import { answerTwilio } from '@/app/_lib/twilio-webhook';
import { receiveCallEvent } from '@/lib/ivr/events';

export function POST(request: Request): Promise<Response> {
  return answerTwilio(request, receiveCallEvent);
}
