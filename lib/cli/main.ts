import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { isLostConnection, LOST_CONNECTION } from '@/db/lost-connection';
import { SetupError } from '@/lib/base/failure';
import { Refused } from '@/lib/domain/access';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { define, wholeNumber } from './command';
import { addAnnounceCommands } from './commands/announce';
import { addBackupCommands } from './commands/backup';
import { addBookCommands } from './commands/books';
import { addDisbursementCommands } from './commands/disbursements';
import { addEmployerCommands } from './commands/employers';
import { addFilesInCommands } from './commands/files-in';
import { addFilesOutCommands } from './commands/files-out';
import { addKeyCommands } from './commands/keys';
import { addParentCommands } from './commands/parents';
import { addReconcileCommands } from './commands/reconcile';
import { addRecoverCommands } from './commands/recover';
import { addStaffCommands } from './commands/staff';
import { addWorkCommands } from './commands/work';
import { print } from './output';

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string };

const program = new Command('opensdu')
  .description(
    'A child support payment portal and phone line. Exit status: 0 done, 1 refused or failed, 2 wrong usage.',
  )
  .version(version)
  .showHelpAfterError('Add --help to see how this is used.')
  .exitOverride();

program.commandsGroup('Running:').helpCommand(true);
define(program, 'start', 'serve the site and the phone webhooks, and run the jobs')
  .option('--dev', 'compile pages from the source as they are asked for')
  .option('--web-only', 'leave the jobs to "opensdu worker"')
  .action(async (options: { json?: boolean; dev?: boolean; webOnly?: boolean }) =>
    (await import('./serve')).serve({ ...options, site: true, jobs: !options.webOnly }),
  );
define(program, 'worker', 'run the jobs, and serve no site')
  .option('--port <number>', 'answer /api/health and /api/metrics on this port', wholeNumber)
  .action(async (options: { json?: boolean; port?: number }) =>
    (await import('./serve')).serve({ ...options, site: false, jobs: true }),
  );
define(program, 'doctor', 'check the settings, the database, the keys and each connection, changing nothing').action(
  async ({ json = false }) => print(await (await import('./commands/doctor')).doctor(process.env), json),
);

program.commandsGroup('The day and the books:');
addFilesInCommands(program);
addBookCommands(program);
addReconcileCommands(program);
addWorkCommands(program);
addFilesOutCommands(program);
addDisbursementCommands(program);

program.commandsGroup('People:');
addParentCommands(program);
addEmployerCommands(program);
addStaffCommands(program);
addAnnounceCommands(program);

program.commandsGroup('Keys and backups:');
addKeyCommands(program);
addBackupCommands(program);
addRecoverCommands(program);

function explain(error: unknown): string {
  if (error instanceof SetupError || error instanceof Refused) return error.message;
  if (isLostConnection(error)) return LOST_CONNECTION;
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
    process.stdout.write(
      `${JSON.stringify({ error: isLostConnection(error) ? LOST_CONNECTION : (error as Error).message })}\n`,
    );
  }
}
// Next leaves handles open that would keep the process alive.
process.stdout.write('', () => process.exit());
