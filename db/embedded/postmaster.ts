import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFile, rm, stat } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { hasCode, unlessMissing } from '@/lib/base/failure';
import { claimDataFolder } from './data-folder';
import { type Layout } from './layout';
import { launch, reasonFor, type Ending } from './program';
import { waitFor } from './waiting';

export const HOST = '127.0.0.1';

const memory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

const SETTINGS = {
  listen_addresses: HOST,
  unix_socket_directories: '',
  max_connections: 200,
  // An eighth of the machine, up to 1 GB. More would slow every start.
  shared_buffers: `${Math.min(1024, Math.max(128, Math.floor(memory() / 2 ** 23)))}MB`,
  // Or a large import would begin a checkpoint every few seconds.
  max_wal_size: '8GB',
  random_page_cost: 1.1,
  // A failed statement and its DETAIL line can quote personal data.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

/** Someone took the port first, or a killed server's last processes have yet to notice. */
const PASSING_TROUBLE = /Address already in use|is still in use|"postmaster\.pid" already exists/;

/** Postgres's first process, as postmaster.pid describes it. */
export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

/** The live server of this very folder. The pid on file may be dead, a zombie, reused, or that of a copy's original. */
export async function findPostmaster(layout: Layout): Promise<Postmaster | null> {
  return (await inspect(layout)).postmaster;
}

/** Starts the server unless it is running, and waits until it takes connections. */
export async function readyPostmaster(layout: Layout): Promise<Postmaster> {
  let started: { ending?: Ending } | null = null;
  return waitFor('Postgres to start', async () => {
    const { postmaster, stale } = await inspect(layout);
    if (postmaster) return postmaster.ready && postmaster;
    if (started) {
      const { ending } = started;
      if (!ending) return null;
      if (ending.signal !== 'SIGKILL' && !PASSING_TROUBLE.test(ending.output)) throw new Error(reasonFor(ending));
      started = null;
      return sleep(500, null);
    }
    // Safe even while a killed server's children live: Postgres also looks for their shared memory.
    if (stale) await rm(pidFile(layout), { force: true });
    started = await start(layout);
    return null;
  });
}

/** SIGINT is Postgres's fast shutdown: it rolls back what is open and writes a checkpoint. */
export async function stopPostmaster(layout: Layout): Promise<void> {
  const postmaster = await findPostmaster(layout);
  if (!postmaster) return;
  try {
    process.kill(postmaster.pid, 'SIGINT');
  } catch (error) {
    if (!hasCode(error, 'ESRCH')) throw error;
  }
  const mark = await markOf(layout);
  await waitFor('Postgres to stop', async () => !(await commandLine(postmaster.pid)).includes(mark));
}

async function inspect(layout: Layout): Promise<{ postmaster: Postmaster | null; stale: boolean }> {
  const text = await unlessMissing(readFile(pidFile(layout), 'utf8'));
  if (text === null) return { postmaster: null, stale: false };
  const lines = text.split('\n');
  const pid = Number(lines[0]);
  if (!(pid > 0 && (await commandLine(pid)).includes(await markOf(layout)))) return { postmaster: null, stale: true };
  return { postmaster: { pid, port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' }, stale: false };
}

async function start(layout: Layout): Promise<{ ending?: Ending }> {
  const account = await claimDataFolder(layout);
  const mark = await markOf(layout);
  const port = await freePort(await lastPort(layout, mark)).catch(() => freePort(0));
  const settings = Object.entries({ ...SETTINGS, port, cluster_name: mark });
  const args = settings.map(([name, value]) => `--${name}=${value}`);
  const { ended } = await launch({ name: 'postgres', args, data: layout.data, log: layout.log, account });
  const started: { ending?: Ending } = {};
  void ended.then((ending) => (started.ending = ending));
  return started;
}

/** Names the folder by its inode, which a copy does not share. The server carries it on its command line. */
async function markOf(layout: Layout): Promise<string> {
  const { dev, ino } = await stat(layout.data, { bigint: true });
  return `opensdu-${createHash('sha256').update(`${dev}:${ino}`).digest('hex').slice(0, 16)}`;
}

/** Empty for a process that is gone or a zombie. */
async function commandLine(pid: number): Promise<string> {
  if (process.platform === 'linux') return (await unlessMissing(readFile(`/proc/${pid}/cmdline`, 'utf8'))) ?? '';
  try {
    return (await promisify(execFile)('/bin/ps', ['-ww', '-o', 'command=', '-p', String(pid)])).stdout;
  } catch (error) {
    if (hasCode(error, '1')) return '';
    throw error;
  }
}

/** Coming back on the same port keeps good the URL held by a process that outlived the server. */
async function lastPort(layout: Layout, mark: string): Promise<number> {
  const options = await unlessMissing(readFile(path.join(layout.data, 'postmaster.opts'), 'utf8'));
  return options?.includes(mark) ? Number(/--port=(\d+)/.exec(options)?.[1] ?? 0) : 0;
}

async function freePort(wanted: number): Promise<number> {
  const probe = createServer((socket) => socket.destroy()).listen(wanted, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function pidFile(layout: Layout): string {
  return path.join(layout.data, 'postmaster.pid');
}
