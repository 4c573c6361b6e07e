import type { ReactNode } from 'react';
import { Tag } from '@/components/tag';
import { MINUTE_MS } from '@/lib/base/clock';
import { counted } from '@/lib/base/counted';
import { today } from '@/lib/domain/business-days';
import type { Context } from '@/lib/domain/context';
import type { WorkItem } from '@/lib/domain/work/items';
import { KINDS } from '@/lib/domain/work/kinds';

export const itemPath = (id: number): string => `/staff/work/${id}`;
export const queuePath = ({ kind }: Pick<WorkItem, 'kind'>): string => `/staff/work?queue=${KINDS[kind].queue}`;

/** Until now, or until it was resolved. */
export function ageOf(ctx: Context, { openedAt, resolvedAt }: WorkItem): string {
  const minutes = Math.max(0, Math.floor(((resolvedAt ?? ctx.clock.now()).getTime() - openedAt.getTime()) / MINUTE_MS));
  if (minutes < 60) return counted(minutes, 'minute');
  return minutes < 24 * 60
    ? counted(Math.floor(minutes / 60), 'hour')
    : counted(Math.floor(minutes / (24 * 60)), 'day');
}

export function Due({ ctx, item }: { ctx: Context; item: WorkItem }): ReactNode {
  if (item.resolvedAt) return <Tag tone="good">Resolved</Tag>;
  const date = today(ctx);
  if (item.dueOn === date) return <Tag tone="warn">Today</Tag>;
  return (
    <>
      <span className="whitespace-nowrap">{item.dueOn}</span> {item.dueOn < date && <Tag tone="bad">Overdue</Tag>}
    </>
  );
}
