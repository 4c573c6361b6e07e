/** The product's site and the bare one, each in its own process on loopback. */
import { execFile, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { loadSettings } from '@/lib/base/settings';
import type { Context } from '@/lib/domain/context';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { openRuntime } from '@/lib/runtime/runtime';
import type { Lab } from './lab';
import type { Work } from './work';

export interface Site {
  port: number;
  /** On the same database, for making visitors. */
  ctx: Context;
  work(work: Work): Promise<void>;
}

const NEXT = join(PACKAGE_ROOT, 'node_modules', 'next', 'dist', 'bin', 'next');
const BARE = join(PACKAGE_ROOT, 'bench', 'bare');
const PRODUCTION = { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1', PATH: process.env.PATH } as const;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function withSite<Result>(lab: Lab, url: string, visit: (site: Site) => Promise<Result>): Promise<Result> {
  const port = await freePort();
  const env = { ...PRODUCTION, ...lab.environment(url), PORT: String(port) };
  const { ctx, close } = await openRuntime(loadSettings(env));
  const host = fork(join(import.meta.dirname, 'host.js'), { env });
  const ended = once(host, 'exit');
  const answer = (): Promise<unknown> =>
    Promise.race([once(host, 'message'), ended.then(() => Promise.reject(new Error('The site stopped')))]);
  try {
    await answer();
    return await visit({ port, ctx, work: async (work) => void (await Promise.all([answer(), host.send(work)])) });
  } finally {
    if (host.connected) host.disconnect();
    await Promise.all([ended, close()]);
  }
}

export async function withBareSite<Result>(url: string, visit: (port: number) => Promise<Result>): Promise<Result> {
  const options = { cwd: BARE, env: { ...PRODUCTION, DATABASE_URL: url } };
  await promisify(execFile)(process.execPath, [NEXT, 'build'], options);
  const port = await freePort();
  const server = spawn(process.execPath, [NEXT, 'start', '-H', '127.0.0.1', '-p', String(port)], options);
  const ended = once(server, 'exit');
  try {
    for await (const said of server.stdout.iterator({ destroyOnReturn: false })) if (/Ready/.test(String(said))) break;
    return await visit(port);
  } finally {
    server.kill('SIGKILL');
    await ended;
  }
}
