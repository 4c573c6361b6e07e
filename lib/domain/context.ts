import type { Queryable, Transaction } from '@/db/query';
import type { Clock } from '@/lib/base/clock';
import type { Keyring } from '@/lib/base/keyring';
import type { Logger } from '@/lib/base/log';
import type { Settings } from '@/lib/base/settings';
import type { Policy } from '@/lib/base/settings/policy';
import type { Documents } from '@/lib/formats/pdf/document';
import type { CardProcessor } from '@/lib/vendors/cards';
import type { Mailer } from '@/lib/vendors/mail';
import type { TextSender } from '@/lib/vendors/twilio/texts';
import type { Telephony } from '@/lib/vendors/twilio/voice';
import type { Throttle } from './identity/throttle';
import type { Threads } from './threads';

/** Everything outside that the domain touches. Start-up code makes one; the domain cannot tell a simulator from life. */
export interface Context {
  db: Queryable;
  clock: Clock;
  settings: Settings;
  policy: Policy;
  keys: Keyring;
  log: Logger;
  throttle: Throttle;
  cards: CardProcessor;
  mail: Mailer;
  texts: TextSender;
  voice: Telephony;
  documents: Documents;
  threads: Threads;
}

/** A function that takes one of these is part of its caller's transaction. */
export interface Tx extends Context {
  db: Transaction;
}

export function inTransaction<Result>(ctx: Context, work: (tx: Tx) => Promise<Result>): Promise<Result> {
  return ctx.db.transaction((db) => work({ ...ctx, db }));
}
