/** What is known of an item's money: where it has been, what came with it, and whose it may be. */
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/button';
import { DataTable, Panel, Reveal } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { describeOutcome } from '@/lib/domain/work/trail';
import { reviewPath } from '../shares';
import type { ItemProps } from './open';

export function Trail({ here: { actor }, item: { trail } }: ItemProps): ReactNode {
  if (trail.every(({ posting }) => posting === 'research')) return null;
  return (
    <Panel title="Where the money has been">
      <DataTable
        caption="The lines that have carried this money, oldest first"
        rows={trail}
        keyOf={(line) => line.trackingNumber}
        empty=""
        columns={[
          { heading: 'Tracking number', cell: (line) => line.trackingNumber },
          {
            heading: 'Case and order',
            cell: (line) => (line.caseNumber ? `${line.caseNumber} ${line.orderNumber}` : 'None'),
          },
          { heading: 'Amount', numeric: true, cell: (line) => formatDollars(line.amount) },
          {
            heading: 'Posting file',
            cell: ({ postingFile }) =>
              postingFile && may(actor, 'see-books') ? (
                <a href={`/staff/files/sent/${postingFile}`} className="link whitespace-nowrap">
                  {postingFile}
                </a>
              ) : (
                (postingFile ?? 'None')
              ),
          },
          { heading: 'Outcome', cell: describeOutcome },
        ]}
      />
    </Panel>
  );
}

export function Evidence({ here: { actor }, item }: ItemProps): ReactNode {
  const { record, suggestions } = item;
  // Money that has an order, as when the state has rejected it, may need no other.
  const matching = item.line !== null && !item.resolvedAt && (!item.line.caseNumber || suggestions.length > 0);
  if (!record && !matching) return null;
  return (
    <div className={`grid gap-5 items-start ${record && matching ? 'xl:grid-cols-2' : ''}`}>
      {record && (
        <Panel title="The record, as it came">
          <RawRecord record={record} claimedCase={item.line?.claimedCase} />
          <p className="text-sm text-muted">SSNs and account numbers show only their last four digits.</p>
        </Panel>
      )}
      {matching && (
        <Panel title="Suggested matches">
          {suggestions.length === 0 && <p className="text-muted">Nothing in it points to an order. Ask the sender.</p>}
          {suggestions.map(({ caseNumber, orderNumber, payerName, status, because }) => (
            <div
              key={caseNumber + orderNumber}
              className="flex flex-wrap items-center justify-between gap-3 border-t border-line pt-3"
            >
              <p className="min-w-0 flex-1 basis-56">
                <strong>{payerName}</strong> {status === 'closed' && <Tag tone="warn">Closed order</Tag>}
                <span className="block tabular-nums">
                  Case {caseNumber}, order {orderNumber}
                </span>
                <span className="block text-sm text-muted first-letter:uppercase">{because.join('; ')}</span>
              </p>
              {may(actor, 'resolve-work') && (
                <ButtonLink look="small" href={reviewPath(item.id, [{ caseNumber, orderNumber }])}>
                  Choose
                  <span className="sr-only">
                    {' '}
                    {payerName}, order {orderNumber}
                  </span>
                </ButtonLink>
              )}
            </div>
          ))}
        </Panel>
      )}
    </div>
  );
}

const LINES_SHOWN_WHOLE = 12;

/** An employer's one credit may list thousands of people, of whom this item is about one. */
function RawRecord({ record, claimedCase }: { record: string; claimedCase?: string | null }): ReactNode {
  const shown = (text: string): ReactNode => (
    <pre className="rounded-xl bg-canvas p-3 text-xs leading-relaxed break-all whitespace-pre-wrap">{text}</pre>
  );
  const lines = record.split('\n');
  const own = claimedCase ? lines.filter((line) => line.includes(claimedCase)) : [];
  if (lines.length <= LINES_SHOWN_WHOLE || own.length === 0) return shown(record);
  return (
    <>
      {shown(own.join('\n'))}
      <Reveal label={`All ${lines.length.toLocaleString('en-US')} lines of the record`}>{shown(record)}</Reveal>
    </>
  );
}
