import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { SetupError } from '@/lib/base/failure';
import { Refused } from '@/lib/domain/access';
import { define } from './command';
import { addBookCommands } from './commands/books';
import { addEmployerCommands } from './commands/employers';
import { addFilesInCommands } from './commands/files-in';
import { addFilesOutCommands } from './commands/files-out';
import { addParentCommands } from './commands/parents';
import { addPayeeCommands } from './commands/payees';
import { addStaffCommands } from './commands/staff';
import { addPhoneCommands } from './commands/phone';
import { addReconcileCommands } from './commands/reconcile';
import { addWorkCommands } from './commands/work';
import { PACKAGE_ROOT } from './package-root';

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string };

const program = new Command('opensdu')
  .description(
    'A child support payment portal and phone line. Exit status: 0 done, 1 refused or failed, 2 wrong usage.',
  )
  .version(version)
  .showHelpAfterError('Add --help to see how this is used.')
  .exitOverride();

define(program, 'start', 'serve the site and the phone webhooks, and run the jobs')
  .option('--dev', 'compile pages from the source as they are asked for')
  .action(async (options: { json?: boolean; dev?: boolean }) => (await import('./serve')).serve(options));
addFilesInCommands(program);
addBookCommands(program);
addWorkCommands(program);
addFilesOutCommands(program);
addParentCommands(program);
addEmployerCommands(program);
addPayeeCommands(program);
addStaffCommands(program);
addPhoneCommands(program);
addReconcileCommands(program);

function explain(error: unknown): string {
  if (error instanceof SetupError || error instanceof Refused) return error.message;
  const { stack, cause } = error as Error;
  return `${stack ?? String(error)}${cause ? `\nCaused by: ${explain(cause)}` : ''}`;
}

// A reader such as `head` may close the pipe early; the database must still be released.
process.stdout.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  const usage = error instanceof CommanderError;
  process.exitCode = usage ? (error.exitCode === 0 ? 0 : 2) : 1;
  if (!usage) process.stderr.write(`${explain(error)}\n`);
  if (process.exitCode !== 0 && process.argv.includes('--json')) {
    process.stdout.write(`${JSON.stringify({ error: (error as Error).message })}\n`);
  }
}
// Next leaves handles open that would keep the process alive.
process.stdout.write('', () => process.exit());
