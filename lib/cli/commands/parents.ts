import { randomBytes } from 'node:crypto';
import type { Command } from 'commander';
import { liftDebitLimit } from '@/lib/domain/ach/debit-limits';
import { sendActivationLetter } from '@/lib/domain/identity/activation-letters';
import { randomDigits } from '@/lib/domain/identity/codes';
import { PIN_LENGTH, setCredentials } from '@/lib/domain/identity/credentials';
import { define, done, withDatabase, type Options } from '../command';

export function addParentCommands(program: Command): void {
  const parent = program.command('parent').description("act on a parent's account");

  define(parent, 'sign-in <participant> <email>', 'give a parent a new password and phone PIN, and print them').action(
    (personId: string, email: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const password = randomBytes(15).toString('base64url');
        const pin = randomDigits(PIN_LENGTH);
        await setCredentials(ctx, operator, { personId, email, password, pin });
        return {
          json: { email, password, pin },
          text: [`Email     ${email}`, `Password  ${password}`, `PIN       ${pin}`],
        };
      }),
  );

  define(parent, 'letter <participant>', 'mail a code that sets up an account or recovers one').action(
    (personId: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await sendActivationLetter(ctx, operator, personId);
        return done(
          `A letter to participant ${personId} is queued. The running server will write it to outbox/letters.`,
        );
      }),
  );

  define(
    parent,
    'allow-debits <participant>',
    'lift the limit to cards that repeated insufficient funds brought',
  ).action((personId: string, options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      await liftDebitLimit(ctx, operator, personId);
      return done(`Participant ${personId} can pay by bank debit again.`);
    }),
  );
}
