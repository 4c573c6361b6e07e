/** Stands in for Stripe behind the real SDK: its API, its hosted page, its events, and the cardholder's bank. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Sql } from 'postgres';
import type { Clock } from '@/lib/base/clock';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { startApi, type Fault } from './api';
import { latestChargeId, listCharges, type SimulatedCharge } from './charges';
import { eventCourier, type SignedEvent } from './events';
import { handlePage } from './page/handler';
import { payOut, payoutTables } from './payouts';
import { closeDispute, createRefund, failRefund, openDispute, type DisputeKind } from './reversals';
import { authenticateSession, expireOldSessions, PAGE_PATH, paySession, type PayOutcome } from './sessions';
import { objectTables, type Account, type Transact } from './store';

export type { DisputeKind, Fault, PayOutcome, SignedEvent, SimulatedCharge };
export { TEST_CARDS } from './test-cards';

export const stripeTables = objectTables + payoutTables;

export interface StripeSimulatorOptions {
  sql: Sql;
  clock: Clock;
  secretKey: string;
  webhookSecret: string;
  /** With none, events are stored and wait for a simulator that has one. */
  webhookUrl: string | null;
}

/** Actions by reference apply to its latest successful charge, and throw `StripeRefusal` when they cannot. */
export interface StripeSimulator {
  apiUrl: string;
  /** Whether a request is for the hosted card page. */
  hasPage(req: IncomingMessage): boolean;
  handlePage(req: IncomingMessage, res: ServerResponse): Promise<void>;
  /** Expires old sessions, waits for events on their way, and retries the rest. Gives how many retries succeeded. */
  deliverEvents(): Promise<number>;
  pay(checkoutId: string, cardNumber: string): Promise<PayOutcome>;
  /** Answers the bank's challenge after `needs-authentication`. */
  authenticate(checkoutId: string, passed: boolean): Promise<PayOutcome>;
  /** Successful charges, newest first. */
  charges(limit?: number): Promise<SimulatedCharge[]>;
  /** Without an amount, refunds all that is left. */
  refund(reference: string, amount?: Cents): Promise<void>;
  /** Fails the latest refund, which brings its money back. */
  failRefund(reference: string): Promise<void>;
  /** A chargeback, unless told otherwise. */
  dispute(reference: string, kind?: DisputeKind): Promise<void>;
  closeDispute(reference: string, verdict: 'won' | 'lost'): Promise<void>;
  /** The payout that reaches the bank on a day, of all that moved before `cutoff`, if that comes to anything. */
  payOut(arrivesOn: Day, cutoff: Date): Promise<{ id: string; amount: Cents } | null>;
  /** Oldest first, and signed just now. */
  signedEvents(reference: string): Promise<SignedEvent[]>;
  /** Spoils this process's next API requests, in place of any faults still waiting. The SDK's retries count. */
  failNext(fault: Fault, times?: number): void;
  stop(): Promise<void>;
}

export async function startStripeSimulator(options: StripeSimulatorOptions): Promise<StripeSimulator> {
  const { sql, clock, secretKey } = options;
  const courier = eventCourier(sql, options.webhookSecret, options.webhookUrl);
  let faults: Fault[] = [];

  const transact: Transact = async (work) => {
    const now = Math.floor(clock.now().getTime() / 1000);
    const announced: string[] = [];
    const { result } = await sql.begin(async (tx) => ({ result: await work({ sql: tx, now, announced }) }));
    courier.send(announced);
    return result;
  };

  const onCharge = (reference: string, work: (account: Account, id: string) => Promise<unknown>): Promise<void> =>
    transact(async (account) => {
      await work(account, await latestChargeId(account, reference));
    });

  const api = await startApi({ secretKey, transact, nextFault: () => faults.shift() });

  return {
    apiUrl: api.url,
    hasPage: (req) => req.url?.startsWith(PAGE_PATH) ?? false,
    handlePage: (req, res) => handlePage(transact, req, res),
    async deliverEvents() {
      await transact(expireOldSessions);
      return courier.retry();
    },
    pay: (id, cardNumber) => transact((account) => paySession(account, id, cardNumber)),
    authenticate: (id, passed) => transact((account) => authenticateSession(account, id, passed)),
    charges: (limit) => listCharges(sql, limit),
    refund: (reference, amount) =>
      onCharge(reference, (account, id) => createRefund(account, id, { amount, reason: 'requested_by_customer' })),
    failRefund: (reference) => onCharge(reference, failRefund),
    dispute: (reference, kind = 'chargeback') => onCharge(reference, (account, id) => openDispute(account, id, kind)),
    closeDispute: (reference, verdict) => onCharge(reference, (account, id) => closeDispute(account, id, verdict)),
    payOut: (arrivesOn, cutoff) => transact((account) => payOut(account, arrivesOn, cutoff)),
    signedEvents: courier.signed,
    failNext(fault, times = 1) {
      faults = Array<Fault>(times).fill(fault);
    },
    async stop() {
      await api.stop();
      await courier.idle();
    },
  };
}
