import type { ReactNode } from 'react';
import { queryOf } from '@/app/_lib/route';
import { Submit } from '@/components/form/form';
import { StaffForm } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { displayName } from '@/lib/base/names';
import { may } from '@/lib/domain/access';
import { audit } from '@/lib/domain/audit/record';
import { billsOf } from '@/lib/domain/cases/bills';
import type { Opened } from '@/lib/domain/staff/opening';
import { casesOf, factsOf } from '@/lib/domain/staff/record';
import { timelineOf } from '@/lib/domain/staff/timeline';
import { ConsolePage } from '../../_lib/console-page';
import { staffPage } from '../../_lib/guard';
import { openedBy } from '../_lib/person';
import { finish } from './actions';
import { Answer } from './answer';
import { Cases } from './cases';
import { Details } from './details';
import { Gate, Verification } from './gate';
import { Services } from './services';
import { Timeline } from './timeline';

export default staffPage<'id'>('see-people', async (here, props) => {
  const { ctx } = here;
  const opened = await openedBy(here, (await props.params).id);
  const { actor, personId, verifiedBy } = opened;
  const query = await queryOf(props);
  const codeSent = query.sent === 'yes';
  const frame = {
    title: displayName(opened.name),
    tabTitle: 'Person',
    lead: `Participant ${personId}`,
    aside: <Standing opened={opened} />,
  };
  await audit(ctx, actor, { action: 'viewed-person', personId, detail: actor.serving ? 'Record' : 'Name only' });
  if (!actor.serving) {
    return (
      <ConsolePage {...frame}>
        <Gate ctx={ctx} opened={opened} codeSent={codeSent} />
      </ConsolePage>
    );
  }

  const language = query.words === 'es' || (!query.words && verifiedBy && opened.language === 'es') ? 'es' : 'en';
  const [facts, cases, bills] = await Promise.all([factsOf(ctx, opened), casesOf(ctx, opened), billsOf(ctx, actor)]);
  const events = await timelineOf(ctx, opened, cases);
  return (
    <ConsolePage {...frame}>
      {/* The side column comes before the timeline, so that Tab reaches it without passing every payment. */}
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[minmax(0,1fr)_23rem] lg:grid-rows-[auto_1fr]">
        <div className="space-y-5">
          {!actor.county && <Answer ctx={ctx} opened={opened} language={language} bills={bills} events={events} />}
          <Cases cases={cases} owed={bills.orders} />
        </div>
        <div className="space-y-5 lg:row-span-2">
          {verifiedBy && <Services ctx={ctx} opened={opened} cases={cases} />}
          <Details ctx={ctx} opened={opened} facts={facts} />
          {!verifiedBy && may(actor, 'serve-parents') && <Verification ctx={ctx} opened={opened} codeSent={codeSent} />}
        </div>
        <Timeline ctx={ctx} opened={opened} language={language} events={events} all={query.all === '1'} />
      </div>
    </ConsolePage>
  );
});

function Standing({ opened }: { opened: Opened }): ReactNode {
  const { actor, verifiedBy, call } = opened;
  const speaks = may(actor, 'serve-parents');
  return (
    <>
      {opened.protected && <Tag tone="bad">Protected: family violence</Tag>}
      {verifiedBy && (
        <Tag tone="good">{verifiedBy === 'pin' ? 'The line verified this caller' : 'Verified by code'}</Tag>
      )}
      {!verifiedBy && (
        <Tag tone={speaks ? 'warn' : 'plain'}>{speaks ? 'Not verified: disclose nothing' : 'Read only'}</Tag>
      )}
      {speaks && actor.serving && !call && (
        <StaffForm action={finish}>
          <Submit look="small">Close the record</Submit>
        </StaffForm>
      )}
    </>
  );
}
