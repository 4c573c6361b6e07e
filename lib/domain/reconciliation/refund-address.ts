import { sql } from 'drizzle-orm';
import { one } from '@/db/query';
import { permit, type Actor } from '../access';
import { audit } from '../audit/record';
import type { Context } from '../context';
import { addressLines, type Addressee } from '../letters/letters';

/** `unknown` is a sender who is neither a parent paying from their own account nor an employer that the state knows. */
export type RefundAddress = { lines: string[] } | { protectedId: string } | 'unknown';

/** The address that the state holds for a payment's sender, for a refund check. Seeing a parent's address is logged. */
export async function refundAddress(ctx: Context, actor: Actor, confirmation: string): Promise<RefundAddress> {
  permit(actor, 'reconcile');
  const { personId, isProtected, name, address } = await one<{
    personId: string | null;
    isProtected: boolean | null;
    name: string;
    address: Addressee['address'] | null;
  }>(
    ctx.db,
    sql`
      select p.person_id, payer.protected as is_protected, p.sender_name as name, coalesce(payer.address, e.address) as address
      from payments p left join people payer on payer.id = p.person_id
      left join lateral (select address from employer_tpns where fein = p.fein order by processed_on desc, tpn limit 1) e on true
      where p.confirmation = ${confirmation}`,
  );
  if (personId && isProtected) return { protectedId: personId };
  if (!address?.line1) return 'unknown';
  if (personId) await audit(ctx, actor, { action: 'viewed-refund-address', personId });
  return { lines: addressLines({ name, address }) };
}
