import { notFound } from 'next/navigation';
import { DataTable, Halves, Panel } from '@/components/staff/kit';
import { addressWords, sentenceOf } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import { viewEmployer, type EmployerRecord } from '@/lib/domain/staff/employers';
import { ConsolePage } from '../../_lib/console-page';
import { staffPage } from '../../_lib/guard';

const COLLECTIONS: Record<EmployerRecord['payments'][number]['collection'], string> = {
  pending: 'Not collected yet',
  unknown: 'Being checked',
  submitted: 'Sent to the bank',
  received: 'Received',
  failed: 'Failed',
  cancelled: 'Canceled',
  returned: 'Returned by the bank',
};

export default staffPage<'fein'>('see-people', async ({ ctx, actor }, { params }) => {
  const { fein } = await params;
  const { name, registered, accounts, members, payments } = (await viewEmployer(ctx, actor, fein)) ?? notFound();
  return (
    <ConsolePage
      title={name}
      tabTitle="Employer"
      lead={`FEIN ${fein.slice(0, 2)}-${fein.slice(2)}. Speak only of a payment whose confirmation number, or date and amount, the caller gives. Never say who works here.`}
      aside={<Tag tone={registered ? 'good' : 'plain'}>{registered ? 'Registered on the site' : 'Not registered'}</Tag>}
    >
      <Panel title="Latest payments">
        <DataTable
          caption="Latest payments"
          rows={payments}
          keyOf={({ confirmation }) => confirmation}
          empty="No payment has come under this FEIN."
          columns={[
            { heading: 'Date', cell: ({ on }) => on },
            { heading: 'Confirmation', cell: ({ confirmation }) => formatConfirmation(confirmation) },
            { heading: 'Method', cell: ({ method }) => sentenceOf(method) },
            { heading: 'Status', cell: ({ collection }) => COLLECTIONS[collection] },
            { heading: 'Lines posted', cell: ({ posted, lines }) => `${posted} of ${lines}` },
            { heading: 'In review', cell: ({ inReview }) => inReview > 0 && <Tag tone="warn">{inReview}</Tag> },
            { heading: 'Amount', numeric: true, cell: ({ amount }) => formatDollars(amount) },
          ]}
        />
      </Panel>
      <Halves>
        <Panel title="Accounts with the state">
          <DataTable
            caption="Accounts with the state"
            rows={accounts}
            keyOf={({ tpn }) => tpn}
            empty="The state has billed nobody under this FEIN."
            columns={[
              { heading: 'State’s number (TPN)', cell: ({ tpn }) => tpn },
              { heading: 'Name', cell: (account) => account.name },
              { heading: 'Address', cell: ({ address }) => addressWords(address) },
              { heading: 'Orders', numeric: true, cell: ({ orders }) => orders },
            ]}
          />
        </Panel>
        <Panel title="Who signs in for it">
          <DataTable
            caption="Who signs in for it"
            rows={members}
            keyOf={({ email }) => email}
            empty="Nobody."
            columns={[
              { heading: 'Name', cell: (member) => member.name },
              { heading: 'Email', cell: ({ email }) => email },
              { heading: 'Role', cell: ({ role }) => sentenceOf(role) },
            ]}
          />
        </Panel>
      </Halves>
    </ConsolePage>
  );
});
