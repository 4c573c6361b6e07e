import type { ReactNode } from 'react';
import { NewPassword } from '@/app/_lib/account-forms';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { Card } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { openInvitation } from '@/lib/domain/staff/invitations';
import { join } from './actions';

const TITLE = 'Set up your staff sign-in';

/** The console's one page without a sign-in. The link's token stands in for it. */
export default async function JoinPage(props: RouteProps): Promise<ReactNode> {
  const { token = '' } = await queryOf(props);
  const invitation = await openInvitation((await visit()).ctx, token);
  if (!invitation) {
    return (
      <SitePage title={TITLE}>
        <Heading lead="It has been used, or has expired. Ask an administrator for a new one.">
          This link no longer works
        </Heading>
      </SitePage>
    );
  }
  return (
    <SitePage title={TITLE}>
      <Heading lead={`You will sign in as ${invitation.email}, with a password and a code from your phone.`}>
        {TITLE}
      </Heading>
      <Card>
        <Form action={join} problemTitle="There is a problem">
          <input type="hidden" name="token" value={token} />
          <NewPassword language="en" />
          <div className="flex items-center gap-x-6 gap-y-4 max-sm:flex-col">
            {/* eslint-disable-next-line @next/next/no-img-element -- The picture is a secret, and must not be cached. */}
            <img
              src={`data:image/svg+xml,${encodeURIComponent(invitation.qrSvg)}`}
              alt="QR code for your authenticator app"
              className="size-44 shrink-0 rounded-xl border border-line"
            />
            <p>
              Scan this with an authenticator app, or type its key: <code className="font-bold">{invitation.key}</code>
            </p>
          </div>
          <TextField name="code" kind="digits" label="Code that the app shows" autoComplete="one-time-code" />
          <Submit>Save and go to sign-in</Submit>
        </Form>
      </Card>
    </SitePage>
  );
}
