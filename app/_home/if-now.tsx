import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { IconBadge } from '@/components/icon';
import { debitDates } from '@/lib/domain/ach/debit-dates';
import { openBusinessDay } from '@/lib/domain/business-days';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';

export async function IfYouPayNow({ ctx, language }: Visit): Promise<ReactNode> {
  const t = translator(language, 'home');
  const openDay = await openBusinessDay(ctx);
  const dates = [
    { way: 'card', icon: 'card', on: openDay },
    { way: 'saved', icon: 'bank', on: debitDates(ctx, { usableFrom: openDay }, openDay).creditedOn },
    { way: 'new', icon: 'plus', on: debitDates(ctx, { usableFrom: null }, openDay).creditedOn },
  ] as const;

  return (
    <div>
      <h2 className="text-xl font-heavy tracking-tight">{t('ifNow.title')}</h2>
      <p className="text-sm text-muted">{t('ifNow.lead')}</p>
      <ul className="mt-2 divide-y divide-line">
        {dates.map(({ way, icon, on }) => (
          <li key={way} className="flex items-center gap-4 py-4 last:pb-0">
            <IconBadge name={icon} />
            <div>
              <p className="text-sm text-muted">{t(`ifNow.${way}`)}</p>
              <p className="font-bold first-letter:uppercase sm:text-lg">{formatDay(on, language, 'weekday')}</p>
            </div>
          </li>
        ))}
      </ul>
    </div>
  );
}
