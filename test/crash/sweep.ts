/** `npm run test:crashes`. See docs/testing.md. */
import { AssertionError } from 'node:assert';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { catchesEach, withBroken } from '../support/sabotage';
import { fillDisks } from './full-disk';
import { openLab, type Lab } from './lab';
import { outlivePostgres } from './running';
import { SABOTAGES } from './sabotages';
import { SCENARIOS, type ScenarioName } from './scenarios';
import { crashAt, PROGRAMS, rehearse, type Victim } from './trial';

const PARTS = [...Object.keys(SCENARIOS), 'full-disk', 'running'];

const options = new Command('npm run test:crashes --')
  .addOption(new Option('--only <part...>', 'run only these').choices(PARTS).default(PARTS, 'all'))
  .option('--step <pattern>', 'interrupt only the steps that match', (text) => new RegExp(text), /./)
  .addOption(new Option('--kill <victim...>').choices(['process', 'postgres']).default(['process', 'postgres']))
  .option('--every <n>', 'run one trial in so many', Number, 1)
  .option('--list', 'name the steps, and interrupt none')
  .option('--broken', 'break the product in several ways, and expect each to be caught')
  .parse()
  .opts<{ only: string[]; step: RegExp; kill: Victim[]; every: number; list?: true; broken?: true }>();

let [seen, run, failed] = [0, 0, 0];

// Postgres is detached and would outlive us, so an interrupted sweep ends its trial and then clears up.
let stopping = false;
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (stopping = true));

async function attempt(name: string, trial: () => Promise<unknown>): Promise<void> {
  if (stopping || seen++ % options.every !== 0) return;
  if (options.list) return console.log(name);
  run++;
  try {
    await trial();
    console.log(`ok      ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAILED  ${name}\n       `, error instanceof AssertionError ? error.message : error);
  }
}

async function sweep(lab: Lab): Promise<void> {
  for (const part of options.only) {
    if (stopping) return;
    if (part === 'running') await attempt('opensdu start: Postgres killed', outlivePostgres);
    else if (part === 'full-disk') await fillDisks(await rehearse(lab, 'delivery'), attempt);
    else {
      const rehearsal = await rehearse(lab, part as ScenarioName);
      for (const step of rehearsal.steps.filter((each) => options.step.test(each))) {
        for (const victim of options.kill)
          await attempt(`${part}: ${victim} killed ${step}`, () => crashAt(rehearsal, step, victim));
      }
    }
  }
}

if (options.broken) {
  // The test's own code is bundled with the fault too, since it does the restart.
  const caught = await catchesEach(SABOTAGES, [...PROGRAMS, 'test/crash/finding.ts'], async (folder, { trial }) =>
    (await import(join(folder, 'finding.js'))).findingOf(folder, trial),
  );
  process.exitCode = caught ? 0 : 1;
} else {
  await withBroken({ name: 'nothing', edits: [] }, PROGRAMS, async (programs) => {
    const lab = await openLab(programs);
    await sweep(lab).finally(lab.close);
  });
  if (!options.list) console.log(`${run - failed} of ${run} trials passed.`);
  process.exitCode = failed === 0 && seen > 0 && !stopping ? 0 : 1;
}
