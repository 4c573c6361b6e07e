import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { FieldRow, Panel, StaffForm } from '@/components/staff/kit';
import type { Context } from '@/lib/domain/context';
import type { Opened } from '@/lib/domain/staff/opening';
import { codeRoutes, type CodeRoute } from '@/lib/domain/staff/verification';
import { checkCode, mailLetter, review, sendCode } from './actions';

const ROUTES: Record<CodeRoute, string> = {
  mobile: 'Text their verified mobile',
  email: 'Email their verified address',
  phone: 'Text the phone that the state holds',
};

export async function Verification({ ctx, opened }: { ctx: Context; opened: Opened }): Promise<ReactNode> {
  const routes = await codeRoutes(ctx, opened);
  const hidden = { person: opened.personId };
  return (
    <Panel title="Verify the caller">
      <p>
        An SSN, a birth date, an address or a case number proves nothing: a former partner knows them all. Never ask for
        a password or a PIN.
      </p>
      {routes.length > 0 && (
        <>
          <StaffForm action={sendCode} hidden={hidden}>
            <FieldRow>
              {routes.map((route) => (
                <Submit key={route} look="small" name="route" value={route}>
                  {ROUTES[route]}
                </Submit>
              ))}
            </FieldRow>
          </StaffForm>
          <StaffForm action={checkCode} hidden={hidden}>
            <FieldRow>
              <TextField name="code" kind="digits" label="Code that the caller reads back" />
              <Submit>Verify</Submit>
            </FieldRow>
          </StaffForm>
        </>
      )}
      <StaffForm action={mailLetter} hidden={hidden}>
        <p>
          {routes.length > 0 ? 'If they cannot get a code' : 'There is no safe way to send them a code now'}, a letter
          lets them set a PIN and call again.
        </p>
        <Submit look="small">Mail an activation letter</Submit>
      </StaffForm>
    </Panel>
  );
}

/** All that an agent sees of someone until the caller is verified. */
export function Gate({ ctx, opened }: { ctx: Context; opened: Opened }): ReactNode {
  const onCall = opened.call !== null && opened.call.state !== 'ended';
  return (
    <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
      <Verification ctx={ctx} opened={opened} />
      <div className="space-y-5">
        <Panel title="Until they are verified">
          <p>
            <strong>You may tell them</strong> how to pay, the fees, how long payments take, the counties’ numbers and
            how to set up an account. Anyone can pay by card at {ctx.settings.url}/pay.
          </p>
          <p>
            <strong>Do not tell them</strong> whether this person or a case exists, any amount or date, or where a code
            or a letter goes.
          </p>
        </Panel>
        {!onCall && (
          <Panel title="No caller?">
            <StaffForm action={review} hidden={{ person: opened.personId }}>
              <TextField
                name="reason"
                label="Why you need this record"
                hint="It is logged, and you cannot act for the person."
              />
              <Submit look="secondary">Open it to read</Submit>
            </StaffForm>
          </Panel>
        )}
      </div>
    </div>
  );
}
