import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, SetupError } from '@/lib/base/failure';
import { createDataFolder } from './data-folder';
import { layoutOf, type Layout } from './layout';
import { withLock } from './lock';
import { findPostmaster, HOST, stopPostmaster } from './postmaster';
import { takeSeat, type Seat } from './seat';

export interface EmbeddedPostgres {
  url: string;
  /** Stops the server if nobody else is using it. Safe to repeat. */
  release(): Promise<void>;
}

const REJOIN_PAUSE_MS = 1_000;

/** Starts the home folder's Postgres, or joins it if it is running, and keeps it running until released. */
export async function embeddedPostgres(home: string): Promise<EmbeddedPostgres> {
  if (process.platform === 'win32') {
    throw new SetupError('The embedded database runs on Linux and macOS. Use WSL, or set DATABASE_URL.');
  }
  const layout = layoutOf(home);
  let seat = await join(layout).catch(explain('start', layout));
  const { url } = seat;
  let released: Promise<void> | null = null;

  // A server that dies is started again, and one that restarts must count us again.
  async function staySeated(): Promise<void> {
    while (!released) {
      await seat.lost;
      if (released) return;
      await withLock(layout, async () => {
        if (released) return;
        await seat.leave();
        // Our connections know only this port, which the dying server or a passing connection may hold a while.
        if (!(await findPostmaster(layout))) await assertFree(Number(new URL(url).port));
        seat = await takeSeat(layout);
      }).catch(() => sleep(REJOIN_PAUSE_MS));
      if (!released && seat.url !== url) {
        process.stderr.write('The embedded database was started again on another port. Start OpenSDU again.\n');
        process.exit(1);
      }
    }
  }
  void staySeated();

  return {
    url,
    release: () =>
      (released ??= withLock(layout, () => leave(layout, seat))
        .catch(explain('stop', layout))
        .finally(() => seat.leave())),
  };
}

async function assertFree(port: number): Promise<void> {
  const probe = createServer((socket) => socket.destroy()).listen(port, HOST);
  await once(probe, 'listening');
  await once(probe.close(), 'close');
}

async function join(layout: Layout): Promise<Seat> {
  await mkdir(layout.folder, { recursive: true });
  return withLock(layout, async () => {
    await createDataFolder(layout);
    const wasRunning = await findPostmaster(layout);
    try {
      return await takeSeat(layout);
    } catch (error) {
      // Nobody else can have joined a server that we started under this lock.
      if (!wasRunning) await stopPostmaster(layout);
      throw error;
    }
  });
}

async function leave(layout: Layout, seat: Seat): Promise<void> {
  let standing = await seat.leave();
  if (standing === 'unknown' && (await findPostmaster(layout))) standing = await (await takeSeat(layout)).leave();
  if (standing === 'last') await stopPostmaster(layout);
}

function explain(verb: 'start' | 'stop', layout: Layout): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof SetupError) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SetupError(
      `The embedded database could not ${verb}: ${reason}. ${cureFor(cause, reason, layout)} Its log is ${layout.log}.`,
      { cause },
    );
  };
}

function cureFor(cause: unknown, reason: string, layout: Layout): string {
  if (hasCode(cause, '28P01') || (hasCode(cause, 'ENOENT') && reason.includes(layout.password))) {
    return `Restore ${layout.password} from the same backup as the data.`;
  }
  if (hasCode(cause, 'EACCES', 'EPERM', 'EROFS', 'ENOTDIR')) {
    return `Run as the user who owns ${layout.folder}, or set OPENSDU_HOME to a folder that you can write to.`;
  }
  if (/no space left/i.test(reason)) return 'Free some disk space.';
  if (/incompatible with server/.test(reason)) return 'Use the release of OpenSDU that made this home folder.';
  if (/look up effective user/.test(reason)) return 'Run as a user who is listed in /etc/passwd.';
  return 'Mend that and try again, or set DATABASE_URL to use another Postgres.';
}
