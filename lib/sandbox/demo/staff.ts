/** The demo's staff join as anyone does, and the sandbox stands in for their authenticator apps. */
import { eq } from 'drizzle-orm';
import { TOTP } from 'otpauth';
import { secondFactors } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Context } from '@/lib/domain/context';
import { checkToken } from '@/lib/domain/identity/codes';
import { openJson } from '@/lib/domain/identity/sealed';
import { findUser } from '@/lib/domain/identity/users';
import { acceptInvitation, INVITATION, inviteAgain, inviteStaff } from '@/lib/domain/staff/invitations';
import { DEMO_PASSWORD } from './cast';
import { DEMO_STAFF } from '../staff-cast';
import { ORDERS } from './world';

const OPERATOR = { kind: 'operator', name: 'demo' } as const;

export async function enrollStaff(ctx: Context): Promise<void> {
  const county = must(ORDERS[0], 'an order').countyCode;
  for (const { name, email, role, phone } of DEMO_STAFF) {
    const user = await findUser(ctx, { email });
    const invited = await (user
      ? inviteAgain(ctx, OPERATOR, user.id)
      : inviteStaff(ctx, OPERATOR, { name, email, roles: [role], county, phone }));
    const token = must(invited.token, 'an invitation');
    const secret = must(await checkToken<string>(ctx, INVITATION, token), 'the invitation').data;
    const code = new TOTP({ secret }).generate();
    const joined = await acceptInvitation(ctx, { token, password: DEMO_PASSWORD, code });
    if ('problem' in joined) throw new Error(`${name} could not join the demo's staff: ${joined.problem}`);
  }
}

/** A code works once. The last one used is forgotten here, so that a visitor need not wait for the next. */
export async function demoStaffCode(ctx: Context, email: string): Promise<string | null> {
  const user = DEMO_STAFF.some((member) => member.email === email) && (await findUser(ctx, { email }));
  if (!user) return null;
  const [factor] = await ctx.db
    .update(secondFactors)
    .set({ lastStep: 0 })
    .where(eq(secondFactors.userId, user.id))
    .returning();
  return factor ? new TOTP({ secret: openJson<string>(ctx, factor.secret) }).generate() : null;
}
