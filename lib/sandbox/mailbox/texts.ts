/** Twilio's Messages API, as far as sending a text. */
import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Sql } from 'postgres';
import type { Clock } from '@/lib/base/clock';
import { serveOnLoopback, type LoopbackServer } from '../http';
import { refusal, twilioResource, type Answer } from '../phone/twilio-api';
import { keepMessage } from './messages';

interface TextsOptions {
  sql: Sql;
  clock: Clock;
  accountSid: string;
  authToken: string;
}

const E164 = /^\+[1-9]\d{7,14}$/;
const LONGEST_BODY = 1_600;

export function startTexts(options: TextsOptions): Promise<LoopbackServer> {
  const handle = twilioResource(options, (req, path, form) => answer(options, req, path, form));
  return serveOnLoopback(handle, (message) => refusal(500, 20500, message).body);
}

export async function optOut(sql: Sql, number: string): Promise<void> {
  await sql`insert into sandbox.mailbox_opt_outs (number) values (${number}) on conflict do nothing`;
}

export async function optIn(sql: Sql, number: string): Promise<void> {
  await sql`delete from sandbox.mailbox_opt_outs where number = ${number}`;
}

async function answer(
  { sql, clock, accountSid }: TextsOptions,
  req: IncomingMessage,
  path: string,
  form: URLSearchParams,
): Promise<Answer> {
  if (req.method !== 'POST' || path !== '/Messages.json') {
    return refusal(404, 20404, 'The simulator has no such resource.');
  }

  const [to, from, text] = ['To', 'From', 'Body'].map((name) => form.get(name));
  if (!to) return refusal(400, 21604, 'To is required.');
  if (!from) return refusal(400, 21603, 'From is required.');
  if (!text) return refusal(400, 21602, 'Body is required.');
  if (!E164.test(to)) return refusal(400, 21211, `${to} is not a valid phone number.`);
  if (text.length > LONGEST_BODY) return refusal(400, 21617, `Body is over ${LONGEST_BODY} characters.`);
  const [optedOut] = await sql`select from sandbox.mailbox_opt_outs where number = ${to}`;
  if (optedOut) return refusal(400, 21610, `${to} has unsubscribed.`);

  const sid = `SM${randomBytes(16).toString('hex')}`;
  const sentAt = clock.now();
  await keepMessage(sql, { channel: 'text', key: sid, from, to, subject: null, text, html: null, sentAt });
  return {
    status: 201,
    body: {
      sid,
      account_sid: accountSid,
      to,
      from,
      body: text,
      status: 'queued',
      direction: 'outbound-api',
      date_created: sentAt.toUTCString(),
    },
  };
}
