import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { Actions, Button } from '@/components/button';
import { CARD } from '@/components/card';
import { SelectField, TextField } from '@/components/form/fields';
import { orderChoices } from '@/components/records/words';
import { ENTRY_KINDS, STANDINGS, type HistoryFilter } from '@/lib/domain/records/history';
import type { OrderOnRecord } from '@/lib/domain/records/orders';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { searchOf } from './filter';

export function Filters({
  here,
  orders,
  filter,
}: {
  here: Visit;
  orders: OrderOnRecord[];
  filter: HistoryFilter;
}): ReactNode {
  const { language, href } = here;
  const t = wordsOf(records, language);
  const filtered = searchOf(filter) !== '';
  const kinds = ENTRY_KINDS.map((value) => ({ value, label: t(`kind.${value}`) }));
  const standings = STANDINGS.map((value) => ({ value, label: t(`standing.${value}`) }));
  return (
    <details open={filtered} className={`${CARD} print:hidden`}>
      <summary className="rounded-2xl px-5 py-4 font-bold text-accent">{t('filter.title')}</summary>
      {/* On a phone the open form fills the screen, so it leads to the list below it. */}
      <form action={`${href('/account/payments')}#list`} className="space-y-5 px-5 pb-5">
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          {orders.length > 1 && (
            <div className="sm:col-span-2">
              <SelectField
                name="order"
                label={t('filter.order')}
                choices={orderChoices(language, orders)}
                initial={filter.orderId?.toString()}
              />
            </div>
          )}
          <SelectField
            name="kind"
            label={t('filter.kind')}
            choices={[{ value: '', label: t('filter.allKinds') }, ...kinds]}
            initial={filter.kind}
          />
          <SelectField
            name="status"
            label={t('filter.status')}
            choices={[{ value: '', label: t('filter.allStatuses') }, ...standings]}
            initial={filter.standing}
          />
          <TextField name="from" type="date" label={t('filter.from')} initial={filter.from} />
          <TextField name="to" type="date" label={t('filter.to')} initial={filter.to} />
        </div>
        <Actions>
          <Button>{t('filter.apply')}</Button>
          {filtered && (
            <a href={href('/account/payments')} className="link">
              {t('filter.clear')}
            </a>
          )}
        </Actions>
      </form>
    </details>
  );
}
