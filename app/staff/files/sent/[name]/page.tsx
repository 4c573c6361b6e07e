import { notFound } from 'next/navigation';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { staffPage } from '@/app/staff/_lib/guard';
import { Facts, Panel } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { OUTBOUND } from '@/lib/domain/files/store';
import { findSent } from '@/lib/domain/operations/archive';
import { OUTBOUND_TITLES } from '@/lib/domain/operations/file-kinds';
import { Answer, Delivery } from '../../parts';
import { Delivering } from './delivering';

export default staffPage<'name'>('see-books', async ({ ctx, actor }, { params }) => {
  const file = (await findSent(ctx, actor, (await params).name)) ?? notFound();
  const { name, delivery } = file;
  const { to } = OUTBOUND[file.kind];
  const { timeZone } = ctx.policy;

  return (
    <ConsolePage
      title={name}
      lead={`${OUTBOUND_TITLES[file.kind]}, for the ${to}.`}
      back={{ href: '/staff/files', label: 'Files' }}
    >
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <Panel title="The file">
          <Facts
            of={{
              'Business day': file.date,
              Records: file.records.toLocaleString('en-US'),
              Total: formatDollars(file.total),
              Size: counted(file.size, 'byte'),
              'SHA-256': <code className="text-xs break-all">{file.sha256}</code>,
              Made: stamp(file.createdAt, timeZone),
              Delivery: <Delivery file={file} />,
              'Delivered at': delivery === 'delivered' && file.publishedAt && stamp(file.publishedAt, timeZone),
              Trouble: file.lastError && <span className="wrap-anywhere">{file.lastError}</span>,
              Acknowledgement: <Answer file={file} />,
            }}
          />
        </Panel>
        {may(actor, 'close-day') && <Delivering file={file} />}
      </div>
    </ConsolePage>
  );
});
