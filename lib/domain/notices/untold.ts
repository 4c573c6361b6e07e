/** Finding what people have not been told, and telling each of them once. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Language } from '@/lib/base/language';
import { inTransaction, type Context } from '../context';
import { notify, type Notice } from './notify';
import type { Topic } from './topics';

interface Found {
  key: string;
  personId: string;
}

export function untold<Row>(ctx: Context, news: SQL): Promise<(Row & Found)[]> {
  return rows(
    ctx.db,
    sql`select * from (${news}) news where not exists (select from notifications n where n.key = news.key)`,
  );
}

export async function tell(
  ctx: Context,
  { key, personId }: Found,
  topic: Topic,
  compose: (language: Language) => Notice,
): Promise<void> {
  await inTransaction(ctx, (tx) => notify(tx, { key, to: { personId }, topic, compose }));
}
