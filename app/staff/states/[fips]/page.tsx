import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { staffPage } from '@/app/staff/_lib/guard';
import { RadioField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { Facts, Panel, Reveal, StaffForm } from '@/components/staff/kit';
import { sentenceOf, stamp } from '@/components/staff/words';
import { listStateAccounts, type DirectoryEntry } from '@/lib/domain/interstate/directory';
import { namesOf } from '@/lib/domain/staff/members';
import { changeAccountAction, removeAccountAction } from '../actions';
import { isPayable, Standing, waitingWords } from '../parts';

export default staffPage<'fips'>('keep-directory', async ({ ctx, actor }, { params }) => {
  const { fips } = await params;
  const entry = (await listStateAccounts(ctx, actor)).find((each) => each.fips === fips) ?? notFound();
  const { name, account, pendingApprovalId, waiting } = entry;
  const nameOf = await namesOf(ctx, account ? [account.approvedBy] : []);
  return (
    <ConsolePage
      title={name}
      lead={`FIPS ${fips}`}
      back={{ href: '/staff/states', label: 'Other states' }}
      aside={<Standing entry={entry} />}
    >
      {waiting.count > 0 && !isPayable(entry) && (
        <Notice tone="warn" title={`${waitingWords(entry)} cannot go`}>
          The money goes at the first close after this state’s bank details are approved.
        </Notice>
      )}
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <Panel title={account ? 'Change the bank details' : 'Enter the bank details'}>
          {pendingApprovalId === null ? (
            <AccountForm entry={entry} />
          ) : (
            <p className="text-muted">
              A change is waiting for a second supervisor. It must be decided or taken back before another.
            </p>
          )}
        </Panel>
        {account && (
          <Panel title="In force">
            <Facts
              of={{
                'Name on the account': account.holderName,
                'Routing number': account.routingNumber,
                Account: `${sentenceOf(account.type)} ending ${account.lastFour}`,
                Approved: `${stamp(account.approvedAt, ctx.policy.timeZone)} by ${nameOf(account.approvedBy)}`,
              }}
            />
            {pendingApprovalId === null && (
              <Reveal label="Take this state out of the directory">
                <StaffForm action={removeAccountAction} hidden={{ fips }}>
                  <p>Once that is approved, money for {name} waits and raises a work item.</p>
                  <Submit look="small">Ask to take it out</Submit>
                </StaffForm>
              </Reveal>
            )}
          </Panel>
        )}
      </div>
    </ConsolePage>
  );
});

const TYPES = ['checking', 'savings'].map((value) => ({ value, label: sentenceOf(value) }));

function AccountForm({ entry: { fips, name, account } }: { entry: DirectoryEntry }): ReactNode {
  return (
    <StaffForm action={changeAccountAction} hidden={{ fips }}>
      <p className="text-muted">
        Confirm the details with {name} at a phone number that you already have, never one from the request.
      </p>
      <TextField
        name="holderName"
        label="Name on the account"
        autoComplete="off"
        initial={account?.holderName ?? `${name} SDU`}
      />
      <RadioField name="type" label="Type of account" choices={TYPES} initial={account?.type ?? 'checking'} />
      <TextField kind="digits" name="routingNumber" label="Routing number" initial={account?.routingNumber} />
      <TextField kind="digits" name="accountNumber" label="Account number" />
      <TextField kind="digits" name="accountNumberAgain" label="Account number again" />
      <Submit>Ask for approval</Submit>
    </StaffForm>
  );
}
