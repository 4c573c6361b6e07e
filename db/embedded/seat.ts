import postgres from 'postgres';
import { hasCode } from '@/lib/base/failure';
import { readPassword, SUPERUSER } from './data-folder';
import { type Layout } from './layout';
import { HOST, readyPostmaster } from './postmaster';
import { waitFor } from './waiting';

const DATABASE = 'opensdu';
/** Advisory locks belong to a database, and the application never uses this one. */
const LOBBY = 'postgres';
const SEAT_LOCK = 1;

/** The server died or began to restart between our finding it and its answering. */
const INTERRUPTED = ['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'CONNECTION_CLOSED', '57P01', '57P02', '57P03'];

/** One user's claim on the server: a connection holding a shared lock, which ends with the process if it dies. */
export interface Seat {
  url: string;
  /** Settles when the connection ends, for whatever reason. */
  lost: Promise<void>;
  /** `unknown` when the connection had already gone. */
  leave(): Promise<'last' | 'others-remain' | 'unknown'>;
}

/** Starts the server if need be. */
export function takeSeat(layout: Layout): Promise<Seat> {
  return waitFor('Postgres to answer', async () => {
    const { port } = await readyPostmaster(layout);
    const server = `postgres://${SUPERUSER}:${encodeURIComponent(await readPassword(layout))}@${HOST}:${port}`;
    return connect(server).catch((error: unknown) => {
      if (hasCode(error, ...INTERRUPTED)) return null;
      throw error;
    });
  });
}

async function connect(server: string): Promise<Seat> {
  let open = true;
  let onLost = (): void => {};
  const lost = new Promise<void>((resolve) => (onLost = resolve));
  const sql = postgres(`${server}/${LOBBY}`, {
    max: 1,
    ssl: false,
    idle_timeout: 0,
    max_lifetime: null,
    fetch_types: false,
    connection: { application_name: 'opensdu-seat' },
    onnotice: () => {},
    onclose: () => {
      open = false;
      onLost();
    },
  });
  const close = (): Promise<void> => sql.end({ timeout: 0 });

  try {
    await sql`select pg_advisory_lock_shared(${SEAT_LOCK})`;
    const found = await sql`select from pg_database where datname = ${DATABASE}`;
    if (found.count === 0) await sql`create database ${sql(DATABASE)}`;
  } catch (error) {
    await close();
    throw error;
  }

  const leave: Seat['leave'] = async () => {
    try {
      if (!open) return 'unknown';
      // A session's own shared lock does not stand in the way of its exclusive one.
      const [row] = await sql<{ alone: boolean }[]>`select pg_try_advisory_lock(${SEAT_LOCK}) as alone`;
      // Closing would free the lock a moment too late for the next one to leave.
      await sql`select pg_advisory_unlock_all()`;
      return row?.alone ? 'last' : 'others-remain';
    } catch {
      return 'unknown';
    } finally {
      await close();
    }
  };
  return { url: `${server}/${DATABASE}`, lost, leave };
}
