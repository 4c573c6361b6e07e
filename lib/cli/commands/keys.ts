import type { Command } from 'commander';
import { counted } from '@/lib/base/counted';
import { describeKey } from '@/lib/base/keyring';
import { keyStatus, resealAll, retireKeys } from '@/lib/domain/keys/rotate';
import { define, withDatabase, type Options } from '../command';
import { table, withProgress } from '../output';

const STATES = { current: 'in use', needed: 'still needed', spare: 'spare' };
const SPARE = 'A spare key seals nothing. Put a new one first once every process has it, and drop one that is retired.';

export function addKeyCommands(program: Command): void {
  const keys = program
    .command('keys')
    .description('change OPENSDU_DATA_KEYS or OPENSDU_SECRET while the product serves');

  define(keys, 'status', 'say which keys are needed, what is sealed with each, and which processes have them').action(
    (options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const status = await withProgress('Counting', () => keyStatus(ctx, operator));
        const rows = status.keys.map((key) => [
          describeKey(key),
          STATES[key.state],
          key.id === null ? '' : key.values.toLocaleString('en-US'),
          `${key.heldBy} of ${status.processes}`,
          `${key.usedBy} of ${status.processes}`,
        ]);
        const text = table([['Key', 'Is', 'Values', 'Processes with it', 'With it first'], ...rows]);
        if (status.keys.some(({ state }) => state === 'spare')) text.push('', SPARE);
        return { json: status, text };
      }),
  );

  define(keys, 'rotate', 'seal everything again with the first data key; it can be stopped and run again').action(
    (options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const { resealed, left } = await withProgress('Sealing', (report) => resealAll(ctx, operator, report));
        const next =
          left.length === 0
            ? ['Nothing is under another key. Run `opensdu keys retire` next.']
            : [
                ...left.map(
                  (use) => `  ${use.table}.${use.column}: ${counted(use.count, 'value')} under key ${use.keyId}`,
                ),
                'Those are in use just now, or damaged. Run this again; any that always stay cannot be opened.',
              ];
        return {
          json: { resealed, left: left.map(({ bytes, ...use }) => use) },
          text: [`Sealed ${counted(resealed, 'value')} with ${describeKey(ctx.keys.current.dataKey)}.`, ...next],
          failed: left.length > 0,
        };
      }),
  );

  define(keys, 'retire', 'check that nothing uses the older keys and secrets, and stop needing them').action(
    (options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const retired = await withProgress('Checking', () => retireKeys(ctx, operator));
        const text = [
          `Retired ${retired.map(describeKey).join(' and ')}, which may now be dropped from the settings.`,
          'Keep a copy for as long as you keep backups made before now.',
        ];
        return { json: { retired }, text: retired.length > 0 ? text : ['Only the keys in use are needed.'] };
      }),
  );
}
