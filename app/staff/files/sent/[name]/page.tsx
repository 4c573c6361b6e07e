import { notFound } from 'next/navigation';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { staffPage } from '@/app/staff/_lib/guard';
import { CheckboxField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { counted } from '@/components/operations/parts';
import { Facts, Panel, StaffForm } from '@/components/staff/kit';
import { stamp } from '@/components/staff/words';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { deliveryStamp } from '@/lib/domain/files/send-again';
import { OUTBOUND } from '@/lib/domain/files/store';
import { findSent } from '@/lib/domain/operations/archive';
import { OUTBOUND_TITLES } from '@/lib/domain/operations/file-kinds';
import { retryDeliveriesAction, sendAgainAction } from '../../actions';
import { Answer, Delivery, DoubtForms } from '../../parts';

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
              'Last try': file.lastError,
              Acknowledgement: <Answer file={file} />,
            }}
          />
        </Panel>
        {may(actor, 'close-day') && (
          <Panel title={delivery === 'delivered' ? 'Deliver it again' : 'Get it delivered'}>
            {delivery === 'in-doubt' && <DoubtForms name={name} />}
            {(delivery === 'ready' || delivery === 'publishing') && (
              <StaffForm action={retryDeliveriesAction}>
                <p>Delivery is tried every minute until it works.</p>
                <Submit>Try now</Submit>
              </StaffForm>
            )}
            {delivery === 'delivered' && (
              <StaffForm action={sendAgainAction} hidden={{ name, stamp: deliveryStamp(file) }}>
                <p>
                  The same bytes go under the same name. If the {to} runs both copies, everything in the file counts
                  twice.
                  {to === 'bank' && ' So a second person must approve.'}
                </p>
                <TextField name="reason" label="Who asked for it, and why" />
                <CheckboxField name="sure" label={`The ${to} has confirmed that it did not run the first copy.`} />
                <Submit>Deliver the file again</Submit>
              </StaffForm>
            )}
          </Panel>
        )}
      </div>
    </ConsolePage>
  );
});
