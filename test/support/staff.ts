/** Members of staff, for tests of the domain. They have rows, so the history can name them, but cannot sign in. */
import { randomUUID } from 'node:crypto';
import { staffMembers, users } from '@/db/schema';
import type { Role } from '@/lib/base/roles';
import type { StaffActor } from '@/lib/domain/access';
import type { Unit } from './unit';

const AGENT_PHONE = '+16145550150';

/** Each call makes a different person. */
export async function staffOf(
  { ctx }: Unit,
  role: Role,
  { name = `Test ${role}`, county = null as string | null, phone = AGENT_PHONE as string | null } = {},
): Promise<StaffActor> {
  const [{ id: userId }] = await ctx.db
    .insert(users)
    .values({
      email: `${randomUUID()}@sdu.example`,
      passwordHash: '',
      name,
      language: 'en',
      createdAt: ctx.clock.now(),
    })
    .returning();
  await ctx.db.insert(staffMembers).values({ userId, roles: [role], county, phone });
  return { kind: 'staff', userId, name, roles: [role], county };
}

/** The same person, with someone's records open. */
export function serving(actor: StaffActor, personId: string, verified = true): StaffActor {
  return { ...actor, serving: { personId, verified } };
}
