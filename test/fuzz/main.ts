/** `npm run fuzz`. See docs/testing.md. */
import { randomInt } from 'node:crypto';
import { Command, Option } from 'commander';
import { catchesEach, withBroken } from '../support/sabotage';
import { seeded, WATCHDOG_SECONDS, withFuzzer, WORKER } from './fuzz';
import { MONSTERS } from './monsters';
import { SABOTAGES } from './sabotages';
import { TARGETS } from './targets';

const anyOf = (flags: string, description: string, table: object) =>
  new Option(flags, description).choices(Object.keys(table)).default(Object.keys(table), 'all');

const options = new Command('npm run fuzz --')
  .addOption(anyOf('--only <parser...>', 'fuzz only these', TARGETS))
  .option('--seed <n>', 'the seed of the first input; each later one has the next', Number, randomInt(1e9))
  .option('--inputs <n>', 'random and damaged inputs for each parser', Number, 2000)
  .addOption(anyOf('--monster <name...>', 'use only these pathological inputs', MONSTERS))
  .option('--megabytes <n>', 'their size, or 0 for none of them', Number, 4)
  .option('--watchdog <seconds>', 'the processor time that one input may take', Number, WATCHDOG_SECONDS)
  .option('--broken', 'break the parsers in several ways, and expect each to be caught')
  .parse()
  .opts();

async function fuzz(run: Parameters<Parameters<typeof withFuzzer>[1]>[0]): Promise<boolean> {
  const monsters: string[] = options.megabytes > 0 ? options.monster : [];
  // A replay of one monster needs no other input.
  const inputs = monsters.length === 1 ? 0 : options.inputs;
  let [read, failed] = [0, 0];
  console.log(`Seed ${options.seed}`);
  for (const target of options.only) {
    const { taken, refused, failures, slowest } = await run([
      ...seeded(target, options.seed, inputs),
      ...monsters.map((monster) => ({ target, monster, size: options.megabytes * 2 ** 20 })),
    ]);
    console.log(
      `${target}: ${taken} taken, ${refused} refused; slowest ${slowest.seconds.toFixed(1)} s (${slowest.name})`,
    );
    for (const failure of failures.slice(0, 12)) console.log(`FAILED  ${failure.replaceAll('\n', '\n        ')}`);
    read += taken + refused + failures.length;
    failed += failures.length;
  }
  console.log(`${read} inputs, ${failed} failures.`);
  return failed === 0;
}

const passed = options.broken
  ? await catchesEach(SABOTAGES, [WORKER], (folder, { cases }) =>
      withFuzzer(folder, async (run) => (await run(cases)).failures[0]?.split('\n', 2).join(': ') ?? null, 5),
    )
  : await withBroken({ name: 'nothing', edits: [] }, [WORKER], (folder) => withFuzzer(folder, fuzz, options.watchdog));
process.exitCode = passed ? 0 : 1;
