/** Money that went back. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { returnReason } from '@/lib/formats/nacha/codes';
import { SYSTEM } from '../access';
import { returnRates } from '../ach/return-rates';
import type { Context } from '../context';
import type { Part } from './breakdown';
import { dayWithin, formatValue, moneyTable, shareOf, type Period, type Report } from './report';

const RATES = {
  unauthorized: 'Unauthorized returns',
  administrative: 'Administrative returns',
  overall: 'All returns',
};

const OUR_REASONS: Record<string, string> = {
  REFUND: 'Refunded',
  CHARGEBACK: 'Card dispute',
  REVERSAL: 'Reversed by the sender',
};

export async function returns(ctx: Context, period: Period): Promise<Report> {
  const reasons = await rows<Part>(
    ctx.db,
    sql`
      select reason as name, count(*) as lines, sum(amount)::bigint as amount from reversals
      where ${dayWithin(sql`"on"`, period)} and restored_on is null group by 1 order by 3 desc, 1`,
  );
  const named = reasons.map(({ name, ...total }) => ({
    ...total,
    name: OUR_REASONS[name] ?? [name, returnReason(name)].filter(Boolean).join(': '),
  }));
  return {
    figures: (await returnRates(ctx, SYSTEM)).map((rate) => ({
      label: RATES[rate.name],
      unit: 'share',
      value: shareOf(rate.returns, rate.debits),
      note: `${rate.returns} of ${rate.debits} debits in 60 days. Nacha's threshold is ${formatValue(rate.thresholdBasisPoints / 10_000, 'share')}.`,
      met: rate.debits === 0 ? undefined : !rate.exceeded,
    })),
    tables: [moneyTable('Reason', named, 'Payments')],
  };
}
