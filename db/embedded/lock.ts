import lockfile from 'proper-lockfile';
import { hasCode } from '@/lib/base/failure';
import { type Layout } from './layout';
import { waitFor } from './waiting';

/** The holder touches the lock every second, so one this old was left by a process that died. */
const STALE_MS = 8_000;

/** Starting, joining and stopping take turns, across processes. */
export async function withLock<T>(layout: Layout, work: () => Promise<T>): Promise<T> {
  const unlock = await waitFor(`another process to let go of ${layout.lock}`, () =>
    lockfile
      .lock(layout.folder, {
        lockfilePath: layout.lock,
        stale: STALE_MS,
        update: 1_000,
        // The default crashes the process. Without this lock the data is still guarded by Postgres's own.
        onCompromised: () => {},
      })
      .catch((error: unknown) => {
        if (hasCode(error, 'ELOCKED')) return null;
        throw error;
      }),
  );
  try {
    return await work();
  } finally {
    await unlock().catch(() => {});
  }
}
