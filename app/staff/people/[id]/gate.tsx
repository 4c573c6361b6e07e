import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { FieldRow, Halves, Panel, StaffForm } from '@/components/staff/kit';
import type { Context } from '@/lib/domain/context';
import type { Opened } from '@/lib/domain/staff/opening';
import { codeRoutes, type CodeRoute } from '@/lib/domain/staff/verification';
import { UntilVerified } from '../../calls/unverified';
import { checkCode, mailLetter, review, sendCode } from './actions';

const ROUTES: Record<CodeRoute, string> = {
  mobile: 'Text their verified mobile',
  email: 'Email their verified address',
  phone: 'Text the phone that the state holds',
};

interface Props {
  ctx: Context;
  opened: Opened;
  /** The next thing to do is to type it. */
  codeSent: boolean;
}

export async function Verification({ ctx, opened, codeSent }: Props): Promise<ReactNode> {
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
              <TextField name="code" kind="digits" label="Code that the caller reads back" autoFocus={codeSent} />
              <Submit>Verify</Submit>
            </FieldRow>
          </StaffForm>
        </>
      )}
      <StaffForm action={mailLetter} hidden={hidden}>
        <p>
          {routes.length > 0 ? 'If they cannot get a code, a' : 'There is no safe way to send them a code. A'} letter
          lets them set a PIN and call again.
        </p>
        <Submit look="small">Mail an activation letter</Submit>
      </StaffForm>
    </Panel>
  );
}

/** All that an agent sees of someone until the caller is verified. */
export function Gate({ ctx, opened, codeSent }: Props): ReactNode {
  const onCall = opened.call !== null && opened.call.state !== 'ended';
  return (
    <Halves>
      <Verification ctx={ctx} opened={opened} codeSent={codeSent} />
      <div className="space-y-5">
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
        <UntilVerified siteUrl={ctx.settings.url} />
      </div>
    </Halves>
  );
}
