/** What every command shares: --json, and a database that is open for just as long as it runs. */
import { userInfo } from 'node:os';
import { InvalidArgumentError, type Command } from 'commander';
import { parseDay, type Day } from '@/lib/base/day';
import { loadSettings } from '@/lib/base/settings';
import type { Actor } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import { print, type Outcome } from './output';

export interface Options {
  json?: boolean;
}

export function define(parent: Command, usage: string, description: string): Command {
  return parent.command(usage).description(description).option('--json', 'print one JSON object');
}

export async function withDatabase(
  options: Options,
  work: (ctx: Context, operator: Actor) => Promise<Outcome>,
): Promise<void> {
  const settings = loadSettings(process.env);
  // Loaded here, so that the commands which need no database start at once.
  const { openRuntime } = await import('@/lib/runtime/runtime');
  const runtime = await openRuntime(settings);
  try {
    print(await work(runtime.ctx, { kind: 'operator', name: userName() }), options.json ?? false);
  } finally {
    await runtime.close();
  }
}

function userName(): string {
  try {
    return process.env.SUDO_USER ?? userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return `uid ${process.getuid?.()}`;
  }
}

export function done(message: string): Outcome {
  return { json: { ok: true, message }, text: [message] };
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

export function dayArgument(text: string): Day {
  const date = parseDay(text);
  if (!date) throw new InvalidArgumentError('Give a date as YYYY-MM-DD.');
  return date;
}
