import type { ReactNode } from 'react';
import { queryOf } from '@/app/_lib/route';
import { RadioField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Filters, Tabs, withQuery } from '@/components/operations/parts';
import { DataTable, FieldRow, Panel, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { audit } from '@/lib/domain/audit/record';
import { EFFECTS, listBlocks, type Block } from '@/lib/domain/blocks/blocks';
import { namesOf } from '@/lib/domain/staff/members';
import { identifierFrom } from '@/lib/domain/work/shares';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';
import { liftBlockAction, placeBlockAction } from './actions';
import { effectWords, TARGETS } from './words';

const PATH = '/staff/blocks';
const MOST = 200;

export default staffPage('place-blocks', async ({ ctx, actor }, props) => {
  const query = await queryOf(props);
  const lifted = query.view === 'lifted';
  const personId = identifierFrom(query.person ?? '') || undefined;
  const on = (Object.keys(TARGETS) as Block['target'][]).find((each) => each === query.on) ?? 'payer';
  const blocks = await listBlocks(ctx, actor, { lifted, personId, limit: MOST });
  await audit(ctx, actor, { action: 'viewed-blocks', personId });
  const named = await namesOf(
    ctx,
    blocks.flatMap(({ placedBy, liftedBy }) => [placedBy, liftedBy]),
  );
  const byWhom = (who: string, at: Date): string => `${named(who)}, ${stamp(at, ctx.policy.timeZone)}`;

  return (
    <ConsolePage title="Blocks and posting instructions">
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[minmax(0,1fr)_26rem]">
        <Panel>
          <div className="flex flex-wrap items-end justify-between gap-4">
            <Tabs
              label="Views"
              tabs={[
                { name: 'In force', href: withQuery(PATH, { person: personId }), current: !lifted },
                { name: 'Lifted', href: withQuery(PATH, { view: 'lifted', person: personId }), current: lifted },
              ]}
            />
            <Filters
              kept={lifted ? { view: 'lifted' } : {}}
              filters={[{ name: 'person', label: 'Only this participant', type: 'text', value: personId }]}
            />
          </div>
          <DataTable
            caption="Blocks and posting instructions"
            rows={blocks}
            keyOf={(block) => block.id}
            empty={`None ${lifted ? 'has been lifted' : 'is in force'}${personId ? ' for this participant' : ''}.`}
            columns={[
              {
                heading: 'On',
                cell: ({ label }) => <span className="block font-bold first-letter:uppercase">{label}</span>,
              },
              {
                heading: 'Effect',
                cell: ({ effect, target, postTo }) =>
                  postTo ? `Post to ${postTo}` : effectWords(effect, target).label,
              },
              { heading: 'Reason', cell: ({ reason }) => <span className="wrap-anywhere">{reason}</span> },
              { heading: 'Placed', cell: ({ placedBy, placedAt }) => byWhom(placedBy, placedAt) },
              {
                heading: lifted ? 'Lifted' : 'Action',
                cell: ({ id, label, liftedBy, liftedAt }) =>
                  liftedBy && liftedAt ? (
                    byWhom(liftedBy, liftedAt)
                  ) : (
                    <StaffForm action={liftBlockAction} hidden={{ id }}>
                      <Submit look="small">
                        Lift<span className="sr-only"> from {label}</span>
                      </Submit>
                    </StaffForm>
                  ),
              },
            ]}
          />
          {blocks.length === MOST && (
            <p className="text-muted">These are the newest {MOST}. Give a participant number to find others.</p>
          )}
        </Panel>
        <NewOne on={on} personId={personId} />
      </div>
    </ConsolePage>
  );
});

function NewOne({ on, personId }: { on: Block['target']; personId?: string }): ReactNode {
  const effects = EFFECTS.map((value) => ({ value, ...effectWords(value, on) }));
  return (
    <Panel title="Place one on">
      <Tabs
        label="What it is on"
        tabs={Object.entries(TARGETS).map(([each, name]) => ({
          name,
          href: withQuery(PATH, { on: each, person: personId }),
          current: each === on,
        }))}
      />
      <StaffForm action={placeBlockAction} hidden={{ on }}>
        {on === 'payer' && (
          <TextField name="personId" label="Participant number" kind="digits" inputMode="text" initial={personId} />
        )}
        {on === 'case' && <TextField name="caseNumber" label="Case number" kind="digits" inputMode="text" />}
        {on === 'account' && (
          <>
            <TextField name="routingNumber" label="Routing number" kind="digits" />
            <TextField name="accountNumber" label="Account number" kind="digits" />
          </>
        )}
        <div className="group space-y-4">
          <RadioField name="effect" label="What is to happen" choices={effects} />
          <div className="group-not-has-[[value=post-to]:checked]:hidden">
            <FieldRow>
              <TextField name="toCase" label="Post to case" kind="digits" inputMode="text" />
              <TextField name="toOrder" label="Its order" hint="Needed if the case has several." />
            </FieldRow>
          </div>
        </div>
        <TextField name="reason" label="Reason" spellCheck />
        <Submit>Place it</Submit>
      </StaffForm>
    </Panel>
  );
}
