/** Runs the built `opensdu` command, as an operator would. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';

const BIN = join(PACKAGE_ROOT, 'bin', 'opensdu.js');

export function launch(env: Record<string, string>, ...args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args], {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const finished = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([stdout, stderr, [status]]) => ({
      status,
      stdout,
      stderr,
      json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
    }),
  );
  return { child, finished };
}

export function opensdu(env: Record<string, string>, ...args: string[]) {
  return launch(env, ...args).finished;
}
