import type { Command } from 'commander';
import { decideRegistration } from '@/lib/domain/employers/registration';
import { define, done, wholeNumber, withDatabase, type Options } from '../command';

export function addEmployerCommands(program: Command): void {
  const employer = program.command('employer').description('decide on employers that the state does not know');
  const onItem = (name: string, description: string): Command =>
    define(employer, name, description).argument('<id>', 'from "work list --kind new-employer"', wholeNumber);

  onItem('approve', 'register the employer, with whoever asked as its administrator').action(
    (id: number, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await decideRegistration(ctx, operator, id, { approve: true });
        return done('The employer is registered, and its administrator will be told.');
      }),
  );

  onItem('decline', 'turn the request down')
    .argument('<reason>', 'for the record; it is not sent')
    .action((id: number, reason: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await decideRegistration(ctx, operator, id, { approve: false, reason });
        return done('The request is declined, and whoever asked will be told.');
      }),
    );
}
