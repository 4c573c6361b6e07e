import type { ReactNode } from 'react';
import { Notice } from '@/components/notice';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import type { OpenAlerts } from '@/lib/domain/work/alerts';
import { KINDS } from '@/lib/domain/work/kinds';
import { itemPath, queuePath } from '../work/parts';

/** All that the operators have been emailed about and is still open. */
export function Alerts({ open }: { open: OpenAlerts[] }): ReactNode {
  if (open.length === 0) return null;
  return (
    <Notice tone="warn" title="Needs attention">
      <ul className="space-y-1.5">
        {open.map(({ kind, items, amount, oldestId }) => (
          <li key={kind}>
            <a href={items === 1 ? itemPath(oldestId) : queuePath({ kind })} className="link">
              {KINDS[kind].title}
            </a>
            : {counted(items, 'item')}
            {amount !== null && `, ${formatDollars(amount)}`}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
