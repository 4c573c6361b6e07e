/** What the two billing files share. */
import { startOfMonth, type Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { Field } from '@/lib/formats/fixed-width/layout';
import { SEND_AGAIN, type FixedWidthFile, type Roles } from '@/lib/formats/fixed-width/read';
import type { Address, Statement } from '@/lib/formats/state-records';

interface Dated {
  processedOn: Day;
  statementOn: Day;
}

export const BILLING_ROLES: Roles = { A: 'header', B: 'body', C: 'body', D: 'trailer' };

export function statementOf({ statementOn, processedOn }: Dated): Statement {
  return { month: startOfMonth(statementOn), processedOn };
}

export function addressOf({ line1, line2, apartment, city, state, zip }: Address & { apartment: string }): Address {
  return { line1, line2: `${line2} ${apartment}`.trim(), city, state, zip };
}

export function checkSameRun(file: FixedWidthFile, line: number, header: Dated, trailer: Dated): void {
  if (header.processedOn === trailer.processedOn && header.statementOn === trailer.statementOn) return;
  const message = `The trailer's dates are not the header's, so it belongs to another file. ${SEND_AGAIN}`;
  file.problems.error(line, 'HDR-DTE-STATEMENT', message);
}

/** The picture allows a sign, but only arrears can be a credit. */
export function checkNotNegative(file: FixedWidthFile, line: number, [name]: Field, amount: Cents): void {
  if (amount < 0) file.problems.error(line, name, `The amount due is negative. ${SEND_AGAIN}`);
}
