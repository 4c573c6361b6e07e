/** `npm run simulate`. */
import { randomInt } from 'node:crypto';
import { rmSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import postgres from 'postgres';
import { embeddedPostgres } from '@/db/embedded/server';
import { scratchFolder } from '@/test/support/scratch';
import { CHANNELS, FAULTS } from './coverage';
import { dollars } from './model/evidence';
import { trySabotages } from './sabotages';
import { repeatCommand, SHORTEST, simulate, type Outcome } from './simulate';

const whole = (least: number, most: number) => (typed: string) => {
  if (/^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

const options = new Command('npm run simulate --')
  .description('Lives through months of payments and faults, and checks every cent against an independent model.')
  .option('--seed <number>', 'what decides the stories and their faults (default: any)', whole(0, 2 ** 32))
  .option('--days <number>', 'the days on which stories begin (default: 120)', whole(SHORTEST, 730))
  .option(
    '--sabotage [words]',
    'break the product in each listed way, or those with these words, and expect to be caught',
  )
  .option('--json', 'print the outcome as JSON')
  .parse()
  .opts<{ seed?: number; days?: number; sabotage?: string | true; json?: true }>();

function report({ seed, firstDay, lastDay, receipts, postedCents, counts, problems, ...run }: Outcome): string {
  const table = (names: string[]): string[] => names.map((name) => `${String(counts[name]).padStart(7)}  ${name}`);
  const found = Object.entries(problems).flatMap(([check, list]) => list.map((problem) => `${check}: ${problem}`));
  return [
    ...['Channels', ...table(CHANNELS), 'Faults', ...table(FAULTS), ''],
    `Seed ${seed}, ${firstDay} to ${lastDay}: ${receipts} payments, and ${dollars(postedCents)} with the state.`,
    ...(found.length === 0
      ? ['Every cent is accounted for.']
      : [...found, `FAILED. To repeat it: ${repeatCommand({ ...run, seed })}`]),
  ].join('\n');
}

if (options.sabotage) {
  const run = { seed: options.seed ?? 1, days: options.days ?? SHORTEST };
  process.exitCode = (await trySabotages(run, options.sabotage === true ? '' : options.sabotage)) ? 0 : 1;
} else {
  const run = { seed: options.seed ?? randomInt(1_000_000), days: options.days ?? 120 };
  if (!options.json) console.error(repeatCommand(run));
  const home = scratchFolder('simulation-database');
  const server = await embeddedPostgres(home);
  try {
    const sql = postgres(server.url, { max: 1 });
    await sql`alter system set fsync = off`;
    await sql`select pg_reload_conf()`.finally(() => sql.end());
    const outcome = await simulate(
      run,
      server.url,
      (date) => process.stderr.isTTY && process.stderr.write(`${date}\r`),
    );
    console.log(options.json ? JSON.stringify(outcome) : report(outcome));
    process.exitCode = Object.values(outcome.problems).flat().length === 0 ? 0 : 1;
  } finally {
    await server.release();
    rmSync(home, { recursive: true, force: true });
  }
}
