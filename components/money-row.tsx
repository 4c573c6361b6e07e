import type { ReactNode } from 'react';
import { LinkRow } from './link-list';
import { Tag, type Tone } from './tag';

interface Props {
  href: string;
  date: string;
  amount: string;
  how: string;
  tone: Tone;
  status: string;
}

/** One payment in a `LinkList`, whether it was made or received. */
export function MoneyRow({ href, date, amount, how, tone, status }: Props): ReactNode {
  return (
    <LinkRow href={href}>
      <div className="flex items-baseline justify-between gap-3">
        <span className="font-bold text-accent">{date}</span>{' '}
        <span className="text-lg font-bold tabular-nums">{amount}</span>
      </div>
      <div className="mt-1 flex items-baseline justify-between gap-3">
        <span className="min-w-0 text-sm text-muted">{how}</span>{' '}
        <span className="shrink-0">
          <Tag tone={tone}>{status}</Tag>
        </span>
      </div>
    </LinkRow>
  );
}
