import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Facts, Panel, StaffForm } from '@/components/staff/kit';
import { addressWords, LANGUAGE_NAMES } from '@/components/staff/words';
import { may } from '@/lib/domain/access';
import { listBlocks } from '@/lib/domain/blocks/blocks';
import type { Context } from '@/lib/domain/context';
import type { Opened } from '@/lib/domain/staff/opening';
import { displayPhone } from '@/lib/domain/staff/phones';
import type { PersonFacts } from '@/lib/domain/staff/record';
import { effectWords } from '../../blocks/words';
import { allowDebits, showContact } from './actions';

const BARS = { 'by-state': 'Barred by the state, or by a block', 'insufficient-funds': 'Barred after returned debits' };

export async function Details({
  ctx,
  opened,
  facts,
}: {
  ctx: Context;
  opened: Opened;
  facts: PersonFacts;
}): Promise<ReactNode> {
  const { actor, personId } = opened;
  const { contact, debitBar } = facts;
  const blocks = may(actor, 'see-work') ? await listBlocks(ctx, actor, { personId }) : [];
  return (
    <Panel
      title="Details"
      aside={
        may(actor, 'place-blocks') && (
          <a href={`/staff/blocks?person=${personId}`} className="link">
            Place or lift a block
          </a>
        )
      }
    >
      <Facts
        of={{
          Born: facts.birthDate,
          SSN: facts.ssnLastFour && `•••-••-${facts.ssnLastFour}`,
          Language: LANGUAGE_NAMES[opened.language],
          Address: contact ? addressWords(contact.address) : 'Masked',
          'Moving to': contact?.newAddress && addressWords(contact.newAddress),
          Phone: contact ? contact.phone && displayPhone(contact.phone) : 'Masked',
          Mobile: contact?.mobile && displayPhone(contact.mobile),
          'Sign-in': facts.hasAccount ? (contact?.email ?? 'Masked') : 'None',
          Debits: debitBar && BARS[debitBar],
          Blocks: blocks
            .map(({ effect, target, label }) => `${effectWords(effect, target).label}, on ${label}`)
            .join('. '),
        }}
      />
      {!contact && (
        <StaffForm action={showContact} hidden={{ person: personId }}>
          <TextField name="reason" label="Why you need their contact details" hint="It is logged with your name." />
          <Submit look="small">Unmask</Submit>
        </StaffForm>
      )}
      {debitBar === 'insufficient-funds' && may(actor, 'lift-limits') && (
        <StaffForm action={allowDebits} hidden={{ person: personId }}>
          <Submit look="small">Allow debits again</Submit>
        </StaffForm>
      )}
    </Panel>
  );
}
