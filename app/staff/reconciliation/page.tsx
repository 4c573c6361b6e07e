import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { DataTable, Panel, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { may } from '@/lib/domain/access';
import { refundChecksToWrite } from '@/lib/domain/corrections/refund-checks';
import { describeTransit, reconciliationSummary } from '@/lib/domain/reconciliation/summary';
import { openAlerts } from '@/lib/domain/work/alerts';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { itemPath, queuePath } from '../work/parts';
import { reconcileAction } from './actions';
import { DAYS, DIFFERENCES, IN_TRANSIT, PAYOUTS, STATEMENTS } from './columns';
import { RefundCheck } from './refund-check';

export default staffPage('see-books', async (here) => {
  const { ctx, actor } = here;
  const books = await reconciliationSummary(ctx, actor);
  const checks = await refundChecksToWrite(ctx, actor);
  const { ranAt, differences, differenceCount } = books;
  const unverified = (await openAlerts(ctx, actor)).find(({ kind }) => kind === 'out-of-balance');
  return (
    <ConsolePage
      title="Reconciliation"
      lead={
        ranAt
          ? `Our books against the bank, the card processor and the state, as of ${stamp(ranAt, ctx.policy.timeZone)}.`
          : 'It runs by itself after each close and each bank statement.'
      }
      aside={
        may(actor, 'reconcile') && (
          <StaffForm action={reconcileAction}>
            <Submit look="small">Reconcile now</Submit>
          </StaffForm>
        )
      }
    >
      {unverified && (
        <Notice tone="bad" title="Our own ledger failed its nightly check">
          <a href={itemPath(unverified.oldestId)} className="link">
            See work item #{unverified.oldestId}
          </a>
        </Notice>
      )}
      {!books.processorAnswered && (
        <Notice tone="warn" title="The card processor did not answer">
          <p>Its latest payouts are not counted here. It will be asked again within 15 minutes.</p>
        </Notice>
      )}
      <Panel
        title="Differences"
        aside={
          ranAt && (
            <Tag tone={differenceCount > 0 ? 'bad' : 'good'}>
              {differenceCount > 0 ? `${differenceCount.toLocaleString('en-US')} open` : 'None open'}
            </Tag>
          )
        }
      >
        <DataTable
          caption="Open differences"
          columns={DIFFERENCES}
          rows={differences}
          keyOf={(item) => item.id}
          empty={ranAt ? 'No difference is open.' : 'Nothing has been compared yet.'}
        />
        {differenceCount > differences.length && (
          <p>
            These are the oldest.{' '}
            <a href={queuePath({ kind: 'difference' })} className="link">
              See all of them
            </a>
            .
          </p>
        )}
      </Panel>
      {checks.length > 0 && (
        <Panel title="Refunds to pay by check">
          <ul className="divide-y divide-line">
            {checks.map((check) => (
              <RefundCheck key={check.id} here={here} check={check} />
            ))}
          </ul>
        </Panel>
      )}
      <Panel title="Suspense">
        <p className="text-muted">
          Support that we hold and the state does not. Opening and closing are counted from the payments, and the rest
          from the ledger. What the state rejects is taken off Posted, at the first close after its answer.
        </p>
        <DataTable
          caption="The suspense equation, by day"
          columns={DAYS}
          rows={books.days}
          keyOf={(day) => day.date}
          empty="No day has been closed yet."
        />
      </Panel>
      <Panel title="In transit">
        <p className="text-muted">Timing, and not a difference unless it stays unmatched.</p>
        <DataTable
          caption="Items in transit"
          columns={IN_TRANSIT}
          rows={books.inTransit}
          keyOf={describeTransit}
          empty="Nothing is in transit."
        />
      </Panel>
      <div className="grid items-start gap-5 xl:grid-cols-2">
        <Panel title="Bank statements">
          <DataTable
            caption="Bank statements"
            columns={STATEMENTS}
            rows={books.statements}
            keyOf={(day) => day.date}
            empty="No statement has been loaded, so the bank is not being compared."
          />
        </Panel>
        <Panel title="Card payouts">
          <DataTable
            caption="Card payouts"
            columns={PAYOUTS}
            rows={books.payouts}
            keyOf={(payout) => payout.id}
            empty="The card processor has paid nothing out yet."
          />
        </Panel>
      </div>
    </ConsolePage>
  );
});
