import type { DropPoint, Location, PgpKeyFiles, PickupPoint } from '../file-exchange';
import { dropPoint } from './drop-point';
import { openStore } from './open-store';
import { encrypterFor } from './pgp';
import { pickupPoint } from './pickup-point';
import type { Store } from './store';

export { Undecryptable } from './pgp';

/** Connects, runs `work`, and always disconnects. */
export async function withDropPoint<T>(
  location: Location,
  pgp: PgpKeyFiles,
  work: (point: DropPoint) => Promise<T>,
): Promise<T> {
  const encrypt = await encrypterFor(pgp);
  return withStore(location, (store) => work(dropPoint(store, encrypt)));
}

/** Connects, runs `work`, and always disconnects. */
export function withPickupPoint<T>(
  location: Location,
  pgp: PgpKeyFiles,
  work: (point: PickupPoint) => Promise<T>,
): Promise<T> {
  return withStore(location, (store) => work(pickupPoint(store, pgp)));
}

async function withStore<T>(location: Location, work: (store: Store) => Promise<T>): Promise<T> {
  const store = await openStore(location);
  try {
    await store.ensureFolder('.');
    return await work(store);
  } finally {
    await store.close();
  }
}
