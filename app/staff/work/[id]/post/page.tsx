import { redirect } from 'next/navigation';
import { queryOf } from '@/app/_lib/route';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { staffPage } from '@/app/staff/_lib/guard';
import { CheckboxField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { DataTable, Facts, Panel, StaffForm } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { formatDollars, ZERO } from '@/lib/base/money';
import { Refused } from '@/lib/domain/access';
import { reviewPosting } from '@/lib/domain/work/resolve';
import { postAction } from '../../actions';
import { itemPath } from '../../parts';
import { sharesIn } from '../../shares';
import { openItem } from '../open';

export default staffPage<'id'>('resolve-work', async (here, route) => {
  const item = await openItem(here, route);
  const { to = '' } = await queryOf(route);
  const review = async (): ReturnType<typeof reviewPosting> =>
    reviewPosting(here.ctx, here.actor, item.id, sharesIn(to));
  // The item's own page says if a colleague has got there first.
  const shares = await review().catch((error: unknown) => {
    throw error instanceof Refused ? redirect(itemPath(item.id)) : error;
  });
  const { payment, line } = item;

  return (
    <ConsolePage title="Review the posting" back={{ href: itemPath(item.id), label: `Work item #${item.id}` }}>
      <div className="max-w-4xl">
        <Panel>
          <Facts
            of={{
              From: payment?.senderName,
              'Name given': line?.claimedName,
              'Case given': line?.claimedCase,
              Rejected:
                line?.rejection && `With edit code ${line.rejection}. It goes again under a new tracking number.`,
              Collected: `${payment?.collectedOn}. The money keeps this date.`,
            }}
          />
          <DataTable
            caption="Where the money goes"
            rows={shares}
            keyOf={(share) => shares.indexOf(share)}
            empty="No order was chosen."
            columns={[
              { heading: 'Parent paying support', cell: (share) => <strong>{share.payerName}</strong> },
              { heading: 'Case', cell: (share) => share.caseNumber },
              {
                heading: 'Order',
                cell: (share) => (
                  <>
                    {share.orderNumber} {share.status === 'closed' && <Tag tone="warn">Closed order</Tag>}
                  </>
                ),
              },
              { heading: 'Amount', numeric: true, cell: (share) => formatDollars(share.amount) },
            ]}
          />
          <StaffForm action={postAction} hidden={{ id: item.id, to }}>
            {item.kind === 'unidentified' && payment?.hasSender && (
              <CheckboxField name="remember" label="Do the same whenever this sender says the same thing" />
            )}
            <Submit>Post {formatDollars(item.amount ?? ZERO)}</Submit>
          </StaffForm>
        </Panel>
      </div>
    </ConsolePage>
  );
});
