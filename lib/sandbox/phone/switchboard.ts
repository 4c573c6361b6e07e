/** Holds the calls: begins them, lets one thing at a time happen to each, and sees to what follows from an end. */
import { randomBytes } from 'node:crypto';
import type { Sql } from 'postgres';
import { createMethod } from '../stripe/customers';
import { findTestCard } from '../stripe/test-cards';
import { endCall, newCall, type CallState, type Exchange } from './call';
import { proceed } from './interpreter';
import { callStore } from './store';
import { webhooks, type WebhookOptions } from './webhook';

export interface SwitchboardOptions extends WebhookOptions {
  sql: Sql;
}

export interface Switchboard {
  exchange: Exchange;
  /** With no `url`, nobody picks up. */
  begin(details: Pick<CallState, 'from' | 'to' | 'statusCallback'>, url: string | null): Promise<CallState>;
  load(id: string): Promise<CallState | null>;
  act(id: string, action: (call: CallState) => Promise<void> | void): Promise<CallState>;
}

export function newSid(prefix: string): string {
  return prefix + randomBytes(16).toString('hex');
}

export function switchboard(options: SwitchboardOptions): Switchboard {
  const { sql } = options;
  const store = callStore(sql, options.authToken);
  const queues = new Map<string, Promise<unknown>>();
  const exchange: Exchange = {
    ...webhooks(options),
    async tokenize(number, { month, year }) {
      const card = findTestCard(number);
      if (!card) return null;
      const now = Math.floor(Date.now() / 1000);
      const expiry = { exp_month: month, exp_year: year };
      return sql.begin(async (tx) => (await createMethod({ sql: tx, now, announced: [] }, card, expiry, null)).id);
    },
  };

  async function reportEnd(call: CallState, CallStatus: string): Promise<void> {
    const url = call.statusCallback;
    if (url) await exchange.tell(call, { url, method: 'POST', params: { CallStatus } });
  }

  /** Actions on one call queue in memory: a row lock would hold a connection while the application answers. */
  async function act(id: string, action: (call: CallState) => Promise<void> | void): Promise<CallState> {
    const result = (queues.get(id) ?? Promise.resolve()).then(async () => {
      const stored = await store.load(id);
      if (!stored) throw new RangeError(`There is no call ${id}`);
      const before = { ...stored.call };
      await action(stored.call);
      await store.save(stored);
      return { before, call: stored.call };
    });
    const forget = (): void => {
      if (queues.get(id) === settled) queues.delete(id);
    };
    const settled = result.then(forget, forget);
    queues.set(id, settled);

    const { before, call } = await result;
    if (call.ended && !before.ended) await reportEnd(call, 'completed');
    if (before.conference?.endsOnExit && !call.conference) {
      for (const other of await store.inConference(before.conference.name)) await act(other, leaveConference);
    }
    return call;
  }

  async function leaveConference(call: CallState): Promise<void> {
    if (!call.conference) return;
    Object.assign(call, { conference: null, paying: null });
    await proceed(call, exchange, null);
  }

  return {
    exchange,
    act,
    load: async (id) => (await store.load(id))?.call ?? null,
    async begin(details, url) {
      const call = newCall({ ...details, id: newSid('CA') });
      const CallStatus = details.to ? 'in-progress' : 'ringing';
      if (url) await proceed(call, exchange, { url, method: 'POST', params: { CallStatus } });
      else endCall(call);
      await store.save({ call, version: 0 });
      if (call.ended) await reportEnd(call, url ? 'completed' : 'no-answer');
      return call;
    },
  };
}
