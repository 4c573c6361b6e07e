/** The part of Stripe's API that is simulated. */
import { z } from 'zod';
import { chargeOffSession, createCustomer, detachCard, offSessionParams } from './customers';
import { ApiError } from './errors';
import { published, type Kind, type StripeObject } from './objects';
import { expand, integer, metadata, readParams } from './params';
import { balanceListParams, listBalance, listOf, listPayouts, payoutListParams } from './payouts';
import { createRefund } from './reversals';
import { createSession, currentSession, expireSession, sessionParams } from './sessions';
import { find, read, type Account } from './store';

/** Checks the parameters, then gives the work to do. `id` is the `:id` in the path. */
type Route = (form: URLSearchParams, id: string) => (account: Account) => Promise<object>;

const noParams = z.strictObject({ expand });

const chargeFilter = { charge: z.string().optional(), payment_intent: z.string().optional() };

const refundParams = z.strictObject({
  ...chargeFilter,
  amount: integer(1).optional(),
  reason: z.enum(['duplicate', 'fraudulent', 'requested_by_customer']).optional(),
  metadata,
  expand,
});

const listParams = z.strictObject({
  ...chargeFilter,
  customer: z.string().optional(),
  limit: integer(1, 100).default(10),
  starting_after: z.string().optional(),
});

const ROUTES: Record<string, Route> = {
  'POST /v1/checkout/sessions': one(sessionParams, createSession),
  'GET /v1/checkout/sessions/:id': one(noParams, (account, _, id) => currentSession(account, id)),
  'POST /v1/checkout/sessions/:id/expire': one(noParams, (account, _, id) => expireSession(account, id)),
  'POST /v1/customers': one(noParams, createCustomer),
  'GET /v1/payment_methods/:id': one(noParams, (account, _, id) => read(account, 'payment_method', id)),
  'POST /v1/payment_methods/:id/detach': one(noParams, (account, _, id) => detachCard(account, id)),
  'POST /v1/payment_intents': route(offSessionParams, chargeOffSession),
  'GET /v1/payment_intents': many('payment_intent', '/v1/payment_intents'),
  'GET /v1/charges': many('charge', '/v1/charges'),
  'GET /v1/payment_intents/:id': one(noParams, (account, _, id) => read(account, 'payment_intent', id)),
  'GET /v1/charges/:id': one(noParams, (account, _, id) => read(account, 'charge', id)),
  'POST /v1/refunds': one(refundParams, async (account, params) =>
    createRefund(account, await chargeToRefund(account, params), params),
  ),
  'GET /v1/refunds': many('refund', '/v1/refunds'),
  'GET /v1/disputes': many('dispute', '/v1/disputes'),
  'GET /v1/payouts': route(payoutListParams, listPayouts),
  'GET /v1/balance_transactions': route(balanceListParams, listBalance),
};

/** The fields that hold an id, which `expand` replaces with the object. */
const LINKS: Record<Kind, Record<string, Kind>> = {
  'checkout.session': { payment_intent: 'payment_intent', setup_intent: 'setup_intent' },
  payment_intent: { latest_charge: 'charge', payment_method: 'payment_method' },
  setup_intent: { payment_method: 'payment_method' },
  payment_method: {},
  customer: {},
  charge: { payment_intent: 'payment_intent' },
  refund: { charge: 'charge', payment_intent: 'payment_intent' },
  dispute: { charge: 'charge', payment_intent: 'payment_intent' },
};

export function planRequest(method: string, path: string, form: URLSearchParams): ReturnType<Route> {
  for (const [pattern, plan] of Object.entries(ROUTES)) {
    const match = new RegExp(`^${pattern.replace(':id', '([^/]+)')}$`).exec(`${method} ${path}`);
    if (match) return plan(form, match[1] ?? '');
  }
  throw new ApiError(404, `Unrecognized request URL (${method}: ${path}). The simulator does not implement it.`);
}

function route<P>(schema: z.ZodType<P>, run: (account: Account, params: P) => Promise<object>): Route {
  return (form) => {
    const params = readParams(schema, form);
    return (account) => run(account, params);
  };
}

function one<P extends { expand: string[] }>(
  schema: z.ZodType<P>,
  run: (account: Account, params: P, id: string) => Promise<StripeObject>,
): Route {
  return (form, id) => {
    const params = readParams(schema, form);
    const paths = params.expand.map((path) => path.split('.'));
    return async (account) => expanded(account, await run(account, params, id), paths);
  };
}

function many(kind: 'refund' | 'dispute' | 'charge' | 'payment_intent', url: string): Route {
  return (form) => {
    const { limit, starting_after: after, ...fields } = readParams(listParams, form);
    return async (account) => {
      if (fields.charge) await read(account, 'charge', fields.charge);
      if (after) await read(account, kind, after);
      const found = await find(account, kind, fields, { limit: limit + 1, after });
      return listOf(url, found.map(published), limit);
    };
  };
}

async function expanded(account: Account, object: StripeObject, paths: string[][]): Promise<object> {
  const fields = published(object);
  const links = new Map(Object.entries(LINKS[object.object]));
  for (const field of new Set(paths.map(([first = '']) => first))) {
    const kind = links.get(field);
    if (!kind) throw new ApiError(400, `This property cannot be expanded (${field}).`, { param: 'expand' });
    const id = fields[field];
    const deeper = paths.filter((path) => path[0] === field && path.length > 1).map((path) => path.slice(1));
    if (typeof id === 'string') fields[field] = await expanded(account, await read(account, kind, id), deeper);
  }
  return fields;
}

async function chargeToRefund(account: Account, params: z.output<typeof refundParams>): Promise<string> {
  if (params.charge) return params.charge;
  if (!params.payment_intent) {
    throw new ApiError(400, 'Name a charge or a payment_intent to refund.', { code: 'parameter_missing' });
  }
  const intent = await read(account, 'payment_intent', params.payment_intent);
  if (!intent.latest_charge) throw new ApiError(400, `PaymentIntent ${intent.id} has no charge to refund.`);
  return intent.latest_charge;
}
