/** Alerts to parents who receive. */
import { sql } from 'drizzle-orm';
import { addDays, type Day } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars, type Cents } from '@/lib/base/money';
import { depositNotices } from '@/lib/messages/deposit-notices';
import { payeeSite } from '@/lib/messages/payee-site';
import { wordsOf } from '@/lib/messages/words';
import { activityOfPayee } from '../activity/holds';
import type { Context, Tx } from '../context';
import { linkTo } from '../notices/letterhead';
import { linkedNotice, notify, type Notice } from '../notices/notify';
import { tell, untold } from '../notices/untold';
import type { Method } from './routes';
import { comingInWords, holdInWords } from './words';

/** After that, "on its way" is no longer true. */
const ISSUE_IS_NEWS_DAYS = 3;
const HOLD_IS_NEWS_DAYS = 14;

/** After the close, so that a large day does not lengthen it. */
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
    return linkedNotice(subject, paragraphs, linkTo(ctx, language, t(`${kind}.link`), path));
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

/** The parent was told that the check would be stopped and paid again, and must not wait for that. */
export async function tellOfCashedReport(tx: Tx, { id, payeeId }: { id: number; payeeId: string }): Promise<void> {
  await notify(tx, {
    key: `reported-check-cashed:${id}`,
    to: { personId: payeeId },
    topic: 'security',
    compose(language) {
      const t = wordsOf(payeeSite, language);
      const link = linkTo(tx, language, wordsOf(depositNotices, language)('sent.link'), `/account/received/${id}`);
      const next = t('missing.cashedAnywayText', { phone: formatPhone(tx.policy.contact.phone) });
      return linkedNotice(t('missing.cashedAnyway'), [next], link);
    },
  });
}
