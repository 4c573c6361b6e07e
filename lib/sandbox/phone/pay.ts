/** Keying a card, which ends in a token from the connector. The application never sees the digits. */
import { CARD_PARTS, type CallState, type CardPart, type Exchange, type Paying, type WebhookRequest } from './call';
import { elementsOf, say } from './twiml';

const PARTS = Object.keys(CARD_PARTS) as CardPart[];

const CHECKS: Record<CardPart, [isRight: (digits: string) => boolean, errorType: string]> = {
  'payment-card-number': [(digits) => /^\d{13,16}$/.test(digits) && passesLuhn(digits), 'invalid-card-number'],
  'expiration-date': [(digits) => /^(0[1-9]|1[0-2])\d\d$/.test(digits), 'invalid-date'],
  'security-code': [(digits) => /^\d{3}$/.test(digits), 'invalid-security-code'],
  'postal-code': [(digits) => /^\d+$/.test(digits), 'invalid-postal-code'],
};

function passesLuhn(digits: string): boolean {
  const terms = [...digits].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return terms.reduce((total, term) => total + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

/** Says the `<Prompt>` for this error if there is one, or else the plain one. */
export function promptFor(call: CallState, what: CardPart | 'payment-processing', errorType = ''): void {
  if (!call.paying || !('verb' in call.paying)) return;
  const prompts = elementsOf(call.paying.verb.children).filter(({ attributes }) => attributes.for === what);
  const prompt =
    prompts.find(({ attributes }) => attributes.errorType?.split(' ').includes(errorType)) ??
    prompts.find(({ attributes }) => !attributes.errorType);
  if (!prompt) call.transcript.push({ who: 'network', text: `Twilio’s own prompt for ${what}.` });
  for (const element of elementsOf(prompt?.children ?? [])) if (element.name === 'Say') say(call, element);
}

/** Ends a `<Pay>`, and gives the request to its action. */
export function payResult(call: CallState, params: Record<string, string>): WebhookRequest | null {
  const { paying } = call;
  call.paying = null;
  return paying && 'verb' in paying ? { ...paying.action, params } : null;
}

/** Takes the keyed digits as the part that was asked for. Gives a request once a `<Pay>` is over. */
export async function enterCardPart(call: CallState, exchange: Exchange): Promise<WebhookRequest | null> {
  const { paying, digits } = call;
  if (!paying?.asking) return null;
  const part = paying.asking;
  const [isRight, wrong] = CHECKS[part];
  const errorType = isRight(digits) ? '' : digits ? wrong : 'timeout';
  paying.entered[part] = errorType ? undefined : digits;
  call.digits = '';
  const needed = PARTS.filter((each) => !paying.entered[each]);

  if ('sessionId' in paying) {
    paying.asking = null;
    const progress = { Capture: part, PartialResult: 'false', Required: needed.join(','), ErrorType: errorType };
    await reportCapture(call, exchange, { ...masked(paying), ...progress });
    return null;
  }
  paying.attempt = errorType ? paying.attempt + 1 : 1;
  if (paying.attempt > Number(paying.verb.attributes.maxAttempts ?? 1)) {
    return payResult(call, { Result: 'too-many-failed-attempts' });
  }
  paying.asking = needed[0] ?? null;
  promptFor(call, paying.asking ?? 'payment-processing', errorType);
  return paying.asking ? null : payResult(call, await tokenized(paying, exchange));
}

export async function reportCapture(
  call: CallState,
  exchange: Exchange,
  params: Record<string, string>,
): Promise<void> {
  if (!call.paying || !('sessionId' in call.paying)) return;
  const { statusCallback: url, sessionId } = call.paying;
  await exchange.tell(call, { url, method: 'POST', params: { Sid: sessionId, ...params } });
}

function masked({ entered }: Paying): Record<string, string> {
  return { PaymentCardNumber: (entered['payment-card-number'] ?? '').replace(/\d(?=\d{4})/g, 'x') };
}

/** The fields in which Twilio reports the connector's answer. */
export async function tokenized(paying: Paying, exchange: Exchange): Promise<Record<string, string>> {
  if (PARTS.some((part) => !paying.entered[part])) return { Result: 'validation-error' };
  const { 'payment-card-number': number = '', 'expiration-date': date = '' } = paying.entered;
  const token = await exchange.tokenize(number, {
    month: Number(date.slice(0, 2)),
    year: 2000 + Number(date.slice(2)),
  });
  return token
    ? { Result: 'success', PaymentToken: token, ...masked(paying) }
    : { Result: 'payment-connector-error', PaymentError: 'The sandbox takes only test cards.' };
}
