/** Finding the case that a guest means. Whoever is asking may be the other parent, so nothing about it is given back. */
import { timingSafeEqual } from 'node:crypto';
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { guestPayments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { lastFour } from '@/lib/base/identifiers';
import type { Cents } from '@/lib/base/money';
import { today } from '../business-days';
import { isKeyed, onKeypad } from '../calls/keypad';
import { joinBillOn } from '../cases/billing';
import type { Context } from '../context';
import { guarded, type Limit } from '../identity/throttle';
import { limitsFor } from '../payments/fees';
import { billCode, readBillCode } from './bill-code';
import { splitAmong } from './split';

export type Proof = { kind: 'ssn' | 'code'; text: string };

export interface GuestRequest {
  caseNumber: string;
  /** On a phone, where a digit in the case number or the code may stand for a letter on its key. */
  keyed?: boolean;
  proof: Proof;
  amount: Cents;
  /** Who says that they are paying, which the state is told. */
  source: 'parent' | 'other';
  email: string | null;
  /** The network address or the calling number that is asking. */
  address: string;
}

export type GuestProblem =
  { problem: 'no-match' | 'throttled' } | { problem: 'below-minimum' | 'above-maximum'; limit: Cents };

interface OpenOrder {
  orderId: number;
  caseNumber: string;
  payerId: string;
  ssn: Buffer | null;
  monthly: Cents;
}

/** Four digits are the end of an SSN. Null for what can be neither that nor a bill's code. */
export function readProof(typed: string): Proof | null {
  const digits = typed.replace(/[\s-]/g, '');
  if (/^\d{4}$/.test(digits)) return { kind: 'ssn', text: digits };
  const code = readBillCode(typed);
  return code ? { kind: 'code', text: code } : null;
}

/** A case that is unknown, closed or wrongly proved gets one answer, and is counted against the same limits. */
export async function beginGuestPayment(
  ctx: Context,
  request: GuestRequest,
): Promise<{ token: string } | GuestProblem> {
  const { proof, amount, source, email, address } = request;
  const { minCents, maxCents } = limitsFor(ctx.policy, 'card');
  if (amount < minCents) return { problem: 'below-minimum', limit: minCents };
  if (amount > maxCents) return { problem: 'above-maximum', limit: maxCents };

  // Guesses at the SSN do not shut out a relative who has the code.
  const limits: [Limit, string][] = [
    ['guest-from-address', address],
    ['guest-for-case', `${proof.kind}:${onKeypad(request.caseNumber)}`],
  ];
  const check = await guarded(ctx.throttle, limits, () => provedOrders(ctx, request));
  if (check.outcome !== 'right') return { problem: check.outcome === 'wrong' ? 'no-match' : 'throttled' };

  const { payerId, caseNumber, orders } = check.found;
  const [made] = await ctx.db
    .insert(guestPayments)
    .values({
      caseNumber,
      payerId,
      source,
      proof: proof.kind,
      lines: splitAmong(orders, amount),
      email: email === null ? null : ctx.keys.seal('record', email),
      createdAt: ctx.clock.now(),
    })
    .returning({ token: guestPayments.token });
  return must(made, 'the new payment');
}

/** The case's open orders, if the proof points to one payer's. */
async function provedOrders(
  ctx: Context,
  { caseNumber, proof, keyed }: GuestRequest,
): Promise<{ payerId: string; caseNumber: string; orders: OpenOrder[] } | null> {
  const isCase = keyed ? isKeyed(sql`o.case_number`, caseNumber) : sql`o.case_number = ${caseNumber}`;
  const open = await rows<OpenOrder>(
    ctx.db,
    sql`
      select o.id as order_id, o.case_number, o.payer_id, payer.ssn, coalesce(bill.monthly, 0) as monthly
      from orders o join people payer on payer.id = o.payer_id ${joinBillOn(today(ctx))}
      where ${isCase} and o.status = 'open' order by o.order_number`,
  );
  const secretOf = ({ ssn, caseNumber }: OpenOrder): string =>
    proof.kind === 'code' ? billCode(ctx, caseNumber) : ssn ? lastFour(ctx.keys.open('ssn', ssn).toString()) : '';
  const hashed = (secret: string): Buffer => ctx.keys.lookup('claim', keyed ? onKeypad(secret) : secret);
  const orders = open.filter((order) => timingSafeEqual(hashed(secretOf(order)), hashed(proof.text)));
  const [first] = orders;
  const alike = orders.every((order) => order.payerId === first?.payerId && order.caseNumber === first.caseNumber);
  return first && alike ? { payerId: first.payerId, caseNumber: first.caseNumber, orders } : null;
}
