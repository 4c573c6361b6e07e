import type { Command } from 'commander';
import { announce, currentAnnouncement } from '@/lib/domain/calls/announcement';
import { define, done, withDatabase, type Options } from '../command';

export function addAnnounceCommands(program: Command): void {
  const message = program.command('announce').description('put an emergency message on the phone line and the site');

  define(message, 'set <english> <spanish>', 'post it, in place of any other').action(
    (en: string, es: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await announce(ctx, operator, { en, es });
        return done('Every caller now hears the message, and every public page shows it.');
      }),
  );

  define(message, 'clear', 'take it down').action((options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      await announce(ctx, operator, null);
      return done('There is no emergency message now.');
    }),
  );

  define(message, 'show', 'print it').action((options: Options) =>
    withDatabase(options, async (ctx) => {
      const words = await currentAnnouncement(ctx);
      return { json: { message: words }, text: words ? [words.en, words.es] : ['There is no emergency message.'] };
    }),
  );
}
