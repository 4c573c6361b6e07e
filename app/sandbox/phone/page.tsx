import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { Card } from '@/components/card';
import { RadioField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Icon } from '@/components/icon';
import { formatPhone } from '@/lib/base/identifiers';
import { closedUntil } from '@/lib/domain/calls/waiting';
import { sandboxVisit } from '../_lib/sandbox';
import { SandboxPage } from '../_lib/sandbox-page';
import { dial } from './actions';
import { Keypad } from './keypad';
import { AgentsAway, OtherEnd, Voice } from './parts';
import { shortcutsFor } from './shortcuts';
import { Speaker } from './speaker';
import { Transcript } from './transcript';

const STRANGER = '7405550199';

export default async function PhonePage(props: RouteProps): Promise<ReactNode> {
  const { ctx, sandbox } = await sandboxVisit();
  const [parents, query] = await Promise.all([sandbox.demoParents(), queryOf(props)]);
  const call = query.call ? await sandbox.phone.get(query.call) : null;
  const number = formatPhone(ctx.policy.contact.phone);

  if (!call) {
    const callers = [
      ...parents.map(({ phone, firstName, lastName, orders }) => ({
        value: phone,
        label: `${firstName} ${lastName}`,
        detail: `${orders.length > 0 ? 'Pays' : 'Receives'} support, ${formatPhone(phone)}`,
      })),
      {
        value: STRANGER,
        label: 'Someone else',
        detail: 'Has no PIN: pay as a guest, set a PIN, or call as an employer',
      },
    ];
    return (
      <SandboxPage title="Phone" section="Phone" width="narrow">
        <Heading lead="This phone runs the real call flow, over signed requests like Twilio’s.">Phone</Heading>
        {closedUntil(ctx) && <AgentsAway />}
        <Card>
          <Form action={dial} problemTitle="There is a problem">
            <RadioField name="from" label="Who is calling?" choices={callers} initial={callers[0]?.value} />
            <Submit>
              <Icon name="phone" />
              Call {number}
            </Submit>
          </Form>
        </Card>
      </SandboxPage>
    );
  }

  const caller = parents.find((parent) => `+1${parent.phone}` === call.from);
  const shortcuts = parents.length > 0 ? shortcutsFor(call.accepts?.asks ?? '', caller?.participantId) : [];
  const unheard = call.transcript.slice(call.transcript.findLastIndex((turn) => turn.who === 'caller') + 1);
  return (
    <SandboxPage title="Call" section="Phone">
      <Heading>{`${caller?.firstName ?? 'Someone'} calls ${number}`}</Heading>
      <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-[1fr_20rem] print:block">
        <Card
          title="Transcript"
          aside={<Speaker turn={call.transcript.length} lines={unheard.filter((turn) => turn.who === 'line')} />}
        >
          <Transcript turns={call.transcript} />
          {call.accepts?.speech && <Voice call={call} />}
          {(call.onHold || call.status === 'connected') && <OtherEnd call={call} />}
        </Card>
        <Keypad call={call} shortcuts={shortcuts} />
      </div>
    </SandboxPage>
  );
}
