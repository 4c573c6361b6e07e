import { InvalidArgumentError, type Command } from 'commander';
import { ROLES, type Role } from '@/lib/base/roles';
import { Refused, type Actor } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import { normalEmail } from '@/lib/domain/identity/rules';
import { forceSignOut } from '@/lib/domain/identity/sign-out';
import { INVITATION_HOURS, inviteAgain, inviteStaff, joinPath, type Invited } from '@/lib/domain/staff/invitations';
import { describeDuties, listStaff, setDisabled } from '@/lib/domain/staff/members';
import { define, done, withDatabase, type Options } from '../command';
import type { Outcome } from '../output';

function rolesFrom(text: string): Role[] {
  return text.split(',').map((name) => {
    const role = ROLES.find((each) => each === name.trim());
    if (!role) throw new InvalidArgumentError(`Choose from ${ROLES.join(', ')}.`);
    return role;
  });
}

function linkOf(ctx: Context, { token }: Invited): Outcome {
  const url = ctx.settings.url + joinPath(token ?? '');
  return {
    json: { url },
    text: [`This link sets a password and an authenticator app, once, within ${INVITATION_HOURS} hours:`, url],
  };
}

async function userIdOf(ctx: Context, operator: Actor, email: string): Promise<number> {
  const member = (await listStaff(ctx, operator)).find((each) => each.email === normalEmail(email));
  if (!member) throw new Refused(`${email} is not a member of staff. "opensdu staff list" shows who is.`);
  return member.userId;
}

export function addStaffCommands(program: Command): void {
  define(program, 'sign-out [email]', "end the sessions of a parent, an employer's user or a member of staff")
    .option('--everyone', "end everyone's")
    .action((email: string | undefined, options: Options & { everyone?: boolean }, command: Command) => {
      if (Boolean(email) === Boolean(options.everyone)) command.error('Give an email address, or else --everyone.');
      return withDatabase(options, async (ctx, operator) => {
        await forceSignOut(ctx, operator, email ?? null);
        return done(`${email ?? 'Everyone'} is signed out.`);
      });
    });

  const staff = program.command('staff').description('manage who can use the staff console');

  define(staff, 'add <email> <name>', 'add a member of staff, such as the first administrator, and print their link')
    .option('--roles <roles>', `separated by commas: ${ROLES.join(', ')}`, rolesFrom, ['administrator'])
    .option('--county <code>', "a county worker's county")
    .option('--phone <number>', 'where their calls ring')
    .action((email: string, name: string, options: Options & { roles: Role[]; county?: string; phone?: string }) =>
      withDatabase(options, async (ctx, operator) => {
        const { roles, county = null, phone = null } = options;
        return linkOf(ctx, await inviteStaff(ctx, operator, { email, name, roles, county, phone }));
      }),
    );

  define(staff, 'list', 'list the staff').action((options: Options) =>
    withDatabase(options, async (ctx, operator) => {
      const members = await listStaff(ctx, operator);
      const lines = members.map((each) => `${each.name} <${each.email}>: ${describeDuties(each)} (${each.status})`);
      return {
        json: { staff: members },
        text: lines.length > 0 ? lines : ['There are no staff. Run "opensdu staff add".'],
      };
    }),
  );

  define(staff, 'reset <email>', 'void a password and authenticator, and print a new link').action(
    (email: string, options: Options) =>
      withDatabase(options, async (ctx, operator) =>
        linkOf(ctx, await inviteAgain(ctx, operator, await userIdOf(ctx, operator, email))),
      ),
  );

  for (const [name, description] of [
    ['disable', 'sign someone out, and refuse their sign-in'],
    ['enable', 'let someone who was disabled sign in again'],
  ] as const) {
    define(staff, `${name} <email>`, description).action((email: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await setDisabled(ctx, operator, await userIdOf(ctx, operator, email), name === 'disable');
        return done(`${email} is ${name}d.`);
      }),
    );
  }
}
