import type { ReactNode } from 'react';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { staffPage } from '@/app/staff/_lib/guard';
import { Notice } from '@/components/notice';
import { Facts, Panel, PersonLink } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { APPROVAL_TITLES } from '@/lib/domain/approvals/find';
import { METHODS } from '@/lib/domain/reports/breakdown';
import { namesOf } from '@/lib/domain/staff/members';
import { KINDS, QUEUES } from '@/lib/domain/work/kinds';
import { dueDate } from '@/lib/domain/work/line-items';
import { queuePath } from '../parts';
import { Evidence, Trail } from './evidence';
import { Handling, Notes } from './handling';
import { openItem, type ItemProps } from './open';
import { Resolving } from './resolving';

export default staffPage<'id'>('see-work', async (here, route) => {
  const { ctx } = here;
  const item = await openItem(here, route);
  const { approval, notes, requests } = item;
  const askers = [approval, ...requests].map((each) => each?.requestedBy ?? null);
  const named = await namesOf(ctx, [item.owner, item.resolvedBy, ...askers, ...notes.map(({ author }) => author)]);
  const props = { here, item, named };
  const { title, advice, queue } = KINDS[item.kind];

  return (
    <ConsolePage
      title={`${approval ? APPROVAL_TITLES[approval.kind] : title}${item.amount === null ? '' : `: ${formatDollars(item.amount)}`}`}
      lead={`Work item #${item.id}. ${item.resolvedAt ? '' : advice}`}
      back={{ href: queuePath(item), label: QUEUES[queue] }}
    >
      {item.resolvedAt && (
        <Notice
          tone="info"
          title={`Resolved by ${named(item.resolvedBy ?? '')}, ${stamp(item.resolvedAt, ctx.policy.timeZone)}`}
        >
          <p className="wrap-anywhere">{item.resolution}</p>
        </Notice>
      )}
      <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <div className="min-w-0 space-y-5">
          <Particulars {...props} />
          <Trail {...props} />
          <Evidence {...props} />
          {!item.resolvedAt && <Resolving {...props} />}
        </div>
        <div className="min-w-0 space-y-5">
          <Handling {...props} />
          <Notes {...props} />
        </div>
      </div>
    </ConsolePage>
  );
});

function Particulars({ here: { ctx, actor }, item, named }: ItemProps): ReactNode {
  const { payment, line, approval, personId } = item;
  return (
    <Panel title={approval ? 'What is asked' : 'What happened'}>
      <p className="text-lg wrap-anywhere">{item.summary}</p>
      {item.moneyNow && <Notice tone="warn" title={item.moneyNow} />}
      {item.maskedFor.length > 0 && (
        <Notice tone="warn" title="This may be a protected person's money, so its sender and its record are hidden">
          {may(actor, 'see-people') ? (
            item.maskedFor.map((id) => (
              <p key={id}>
                To see them, unmask participant <PersonLink id={id} /> with a reason, and come back.
              </p>
            ))
          ) : (
            <p>A researcher or a supervisor can unmask them.</p>
          )}
        </Notice>
      )}
      <Facts
        of={{
          Participant: personId && (may(actor, 'see-people') ? <PersonLink id={personId} /> : personId),
          'Asked by': approval && named(approval.requestedBy),
          From: payment?.senderName,
          Payment:
            payment &&
            `${formatConfirmation(payment.confirmation)}: ${METHODS[payment.method]}, ${formatDollars(payment.amount)}`,
          Collected: payment?.collectedOn,
          'Must be posted by': line && !item.resolvedAt && payment?.collectedOn && dueDate(ctx, payment.collectedOn),
          'Tracking number': line?.trackingNumber,
          'Case given': line?.claimedCase,
          'Name given': line?.claimedName,
          'Pay date': line?.payDate,
          'Matched to': !item.resolvedAt && line?.caseNumber && `Case ${line.caseNumber}, order ${line.orderNumber}`,
        }}
      />
    </Panel>
  );
}
