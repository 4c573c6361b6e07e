/** Alerts to parents who receive. They are sent after the close, so that a large day does not lengthen it. */
import { sql } from 'drizzle-orm';
import { addDays, type Day } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import { formatDollars, type Cents } from '@/lib/base/money';
import { depositNotices } from '@/lib/messages/deposit-notices';
import { wordsOf } from '@/lib/messages/words';
import { activityOfPayee } from '../activity/holds';
import type { Context } from '../context';
import { linkTo } from '../notices/letterhead';
import type { Notice } from '../notices/notify';
import { tell, untold } from '../notices/untold';
import type { Method } from './routes';
import { comingInWords, holdInWords } from './words';

/** After that, "on its way" is no longer true. */
const ISSUE_IS_NEWS_DAYS = 3;
const HOLD_IS_NEWS_DAYS = 14;

export async function tellPayees(ctx: Context, date: Day): Promise<void> {
  const word = (
    language: Language,
    kind: 'sent' | 'held',
    amount: Cents,
    paragraphs: string[],
    path: string,
  ): Notice => {
    const t = wordsOf(depositNotices, language);
    const subject = t(`${kind}.subject`, { amount: formatDollars(amount) });
    const link = linkTo(ctx, language, t(`${kind}.link`), path);
    return { subject, paragraphs, link, text: `${subject}. ${link.url}` };
  };

  const issued = await untold<{ id: number; amount: Cents; method: Method; expectedOn: Day }>(
    ctx,
    sql`
      select 'payout:' || y.id as key, u.person_id, d.id, d.amount, y.method, y.arrives_on as expected_on
      from payouts y join outbound_files f on f.id = y.file_id and f.delivery = 'delivered'
      join disbursements d on d.id = y.disbursement_id join users u on u.person_id = d.payee_id
      where y.state = 'sent' and y.issued_on >= ${addDays(date, -ISSUE_IS_NEWS_DAYS)}`,
  );
  for (const each of issued) {
    await tell(ctx, each, 'disbursement', (language) =>
      word(
        language,
        'sent',
        each.amount,
        [comingInWords({ ...each, estimate: false }, language)],
        `/account/received/${each.id}`,
      ),
    );
  }

  const held = await untold<{ id: number }>(
    ctx,
    sql`
      select 'hold:' || a.id as key, u.person_id, a.id from state_activity a join users u on u.person_id = a.payee_id
      where a.kind = 'hold' and a.date >= ${addDays(date, -HOLD_IS_NEWS_DAYS)}`,
  );
  for (const each of held) {
    const { holds } = await activityOfPayee(ctx, { kind: 'parent', personId: each.personId });
    const hold = holds.find(({ id, amount }) => id === each.id && amount > 0);
    if (!hold) continue;
    await tell(ctx, each, 'disbursement', (language) =>
      word(language, 'held', hold.amount, holdInWords(hold, language), '/account'),
    );
  }
}
