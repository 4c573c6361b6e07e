import { AccountFields } from '@/app/_lib/bank-form';
import { Section } from '@/components/card';
import { Submit } from '@/components/form/form';
import { Facts, Halves, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import { authorizationFor } from '@/lib/domain/deposits/enroll';
import { depositStatus } from '@/lib/domain/deposits/status';
import { depositInWords } from '@/lib/domain/disbursements/words';
import { ConsolePage } from '../../../_lib/console-page';
import { staffPage } from '../../../_lib/guard';
import { Undecided } from '../../_lib/asking';
import { backTo, viewing } from '../../_lib/person';
import { Script, Spoken } from '../../_lib/script';
import { askToStop, confirmDeposit, draftDeposit, endDeposit } from './actions';

export default staffPage<'id'>('serve-parents', async (here, { params }) => {
  const opened = await viewing(here, (await params).id, 'verified', 'Direct deposit');
  const { actor, personId: person, language } = opened;
  const status = await depositStatus(here.ctx, actor);
  const { active, draft, pending, freezable } = status;
  return (
    <ConsolePage
      title="Direct deposit"
      lead="A different person approves any change that you start."
      back={backTo(opened)}
    >
      <Undecided ctx={here.ctx} opened={opened} about={({ kind }) => kind === 'direct-deposit'} />
      <Halves>
        <Panel title="How it stands">
          <Spoken language={language}>{depositInWords(status, language).join(' ')}</Spoken>
          {pending && (
            <StaffForm action={endDeposit} hidden={{ person, what: 'change' }}>
              <Submit look="small">Take back the change</Submit>
            </StaffForm>
          )}
          {active && (
            <Reveal label="They want checks instead">
              <StaffForm action={askToStop} hidden={{ person }}>
                <p>Checks go to the address that the state holds, so go over it first. Any waiting change ends too.</p>
                <Submit look="small">Ask to stop direct deposit</Submit>
              </StaffForm>
            </Reveal>
          )}
          {freezable && (
            <Reveal label="They did not ask for the latest change">
              <StaffForm action={endDeposit} hidden={{ person, what: 'disowned' }}>
                <p>Nothing more goes to that account, even if deposits have begun, and every device is signed out.</p>
                <Submit look="small">Freeze the change</Submit>
              </StaffForm>
            </Reveal>
          )}
        </Panel>
        {draft ? (
          <Panel title="Go over the new account">
            <Facts
              of={{
                Holder: draft.holderName,
                Routing: draft.routingNumber,
                Account: `${sentenceOf(draft.type)} ending in ${draft.lastFour}`,
              }}
            />
            <StaffForm action={confirmDeposit} hidden={{ person, id: draft.id }}>
              <Script language={language} words={authorizationFor(here.ctx, draft, language)} />
              <Submit>Ask for approval</Submit>
            </StaffForm>
            <StaffForm action={endDeposit} hidden={{ person, what: 'draft' }}>
              <Submit look="small">Use another account</Submit>
            </StaffForm>
          </Panel>
        ) : (
          <Section title={active ? 'Change to another account' : 'Set up direct deposit'}>
            <StaffForm action={draftDeposit} hidden={{ person }}>
              <AccountFields here={{ ...here, actor }} />
              <Submit>Continue</Submit>
            </StaffForm>
          </Section>
        )}
      </Halves>
    </ConsolePage>
  );
});
