import type { Command } from 'commander';
import { decideRegistration } from '@/lib/domain/employers/registration';
import { removeLostSecondFactor } from '@/lib/domain/identity/second-factor';
import { define, done, wholeNumber, withDatabase, type Options } from '../command';

export function addEmployerCommands(program: Command): void {
  const employer = program
    .command('employer')
    .description('decide on a new employer, or help one of its users back in');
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

  define(
    employer,
    'remove-authenticator <email>',
    "remove a user's lost authenticator app, once you know who is asking",
  ).action((email: string, options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      await removeLostSecondFactor(ctx, operator, email);
      return done(`${email} can sign in with the password alone, and will be told.`);
    }),
  );
}
