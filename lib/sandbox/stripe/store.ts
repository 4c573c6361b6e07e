/** The simulated account's objects and events, read and written inside one transaction. */
import type { TransactionSql } from 'postgres';
import type Stripe from 'stripe';
import { ApiError } from './errors';
import { newId, published, type Kind, type ObjectOf, type StripeObject } from './objects';

export const objectTables = `
  create table if not exists sandbox.stripe_objects (
    position bigint generated always as identity primary key,
    id text not null unique,
    kind text not null,
    reference text,
    body jsonb not null
  );
  create index if not exists stripe_objects_reference on sandbox.stripe_objects (reference);
  create index if not exists stripe_objects_links on sandbox.stripe_objects using gin (body jsonb_path_ops);
  create table if not exists sandbox.stripe_events (
    position bigint generated always as identity primary key,
    id text not null unique,
    type text not null,
    reference text,
    body text not null,
    delivered boolean not null default false
  );
  create index if not exists stripe_events_reference on sandbox.stripe_events (reference);
  create index if not exists stripe_events_undelivered on sandbox.stripe_events (position) where not delivered;
  create table if not exists sandbox.stripe_idempotency_keys (
    key text primary key,
    fingerprint text not null,
    status integer not null,
    body text not null,
    created bigint not null
  );
`;

const API_VERSION: Stripe.LatestApiVersion = '2026-12-16.endive';

export interface Account {
  sql: TransactionSql;
  /** The simulated time, in seconds since 1970. */
  now: number;
  /** The ids of the events to send once the transaction commits. */
  announced: string[];
}

export type Transact = <T>(work: (account: Account) => Promise<T>) => Promise<T>;

/** Locks the object until the transaction ends. Lock in the order session, intent, charge, then the rest. */
export async function lock<K extends Kind>({ sql }: Account, kind: K, id: string): Promise<ObjectOf<K>> {
  const [row] = await sql<{ body: ObjectOf<K> }[]>`
    select body from sandbox.stripe_objects where id = ${id} and kind = ${kind} for update`;
  if (!row) throw missing(kind, id);
  return row.body;
}

export async function read<K extends Kind>({ sql }: Account, kind: K, id: string): Promise<ObjectOf<K>> {
  const [row] = await sql<{ body: ObjectOf<K> }[]>`
    select body from sandbox.stripe_objects where id = ${id} and kind = ${kind}`;
  if (!row) throw missing(kind, id);
  return row.body;
}

/** The objects that have these fields, newest first. */
export async function find<K extends Kind>(
  { sql }: Account,
  kind: K,
  fields: Partial<ObjectOf<K>>,
  { limit, after }: { limit?: number; after?: string } = {},
): Promise<ObjectOf<K>[]> {
  const rows = await sql<{ body: ObjectOf<K> }[]>`
    select body from sandbox.stripe_objects
    where kind = ${kind} and body @> ${sql.json(fields)}
      ${after ? sql`and position < (select position from sandbox.stripe_objects where id = ${after})` : sql``}
    order by position desc limit ${limit ?? null}`;
  return rows.map((row) => row.body);
}

/** An object belongs to the merchant's reference, which it takes from the object that it came of. */
export async function create(
  { sql }: Account,
  object: StripeObject,
  origin: { reference: string | null } | StripeObject,
): Promise<void> {
  const reference =
    'id' in origin ? sql`(select reference from sandbox.stripe_objects where id = ${origin.id})` : origin.reference;
  await sql`
    insert into sandbox.stripe_objects (id, kind, reference, body)
    values (${object.id}, ${object.object}, ${reference}, ${sql.json(object)})`;
}

export async function update<T extends StripeObject>({ sql }: Account, object: T, changes: Partial<T>): Promise<T> {
  const changed: T = { ...object, ...changes };
  await sql`update sandbox.stripe_objects set body = ${sql.json(changed)} where id = ${object.id}`;
  return changed;
}

/** An event holds the object as it is now, however late it is delivered. */
export async function announce(account: Account, type: Stripe.Event.Type, object: StripeObject): Promise<void> {
  const id = newId('evt');
  const event = {
    id,
    object: 'event',
    api_version: API_VERSION,
    created: account.now,
    livemode: false,
    type,
    data: { object: published(object) },
  };
  // Indented, as Stripe's are, so that a receiver which re-serialises the body fails the signature check.
  await account.sql`
    insert into sandbox.stripe_events (id, type, reference, body)
    select ${id}, ${type}, reference, ${JSON.stringify(event, null, 2)}
    from sandbox.stripe_objects where id = ${object.id}`;
  account.announced.push(id);
}

function missing(kind: Kind, id: string): ApiError {
  return new ApiError(404, `No such ${kind}: '${id}'`, { code: 'resource_missing' });
}
