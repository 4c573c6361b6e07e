import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { homeOf, sessionId, signedIn } from '@/app/_lib/auth';
import { localPath, queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { Button } from '@/components/button';
import { Card, Section } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { awaitingSecondFactor } from '@/lib/domain/identity/sessions';
import { translator } from '@/lib/messages';
import { secondFactorAction, signOutAction } from '../actions';
import { audienceOf } from '../audience';

/** The second step of a sign-in, and the step before a sensitive change for someone who is signed in. */
export default async function SecondFactorPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href, phone } = await visit();
  const t = translator(language, 'site');
  const next = localPath((await queryOf(props)).next) ?? '/account';
  const user = await signedIn();
  if (user?.session.freshSecondFactor) redirect(href(next));
  if (!user && !(await awaitingSecondFactor(ctx, (await sessionId()) ?? '')))
    redirect(href(`/sign-in?${new URLSearchParams({ next })}`));

  const audience = audienceOf(user ? homeOf(user) : next);
  const title = t(user ? 'code.againTitle' : 'code.title');
  return (
    <SitePage title={title}>
      <Heading lead={t(user ? 'code.againLead' : 'code.lead')}>{title}</Heading>
      <Card>
        <Form action={secondFactorAction} problemTitle={t('problemTitle')}>
          <input type="hidden" name="next" value={next} />
          <TextField
            name="code"
            kind="digits"
            label={t('code.label')}
            hint={t('code.hint')}
            autoComplete="one-time-code"
          />
          <Submit>{t('continue')}</Submit>
        </Form>
      </Card>
      <Section title={t('code.lost')}>
        {audience === 'parent' && (
          <p>
            <a href={href('/activate')} className="link">
              {t('code.recover')}
            </a>
          </p>
        )}
        <p>{audience === 'staff' ? t('code.staffLost') : t('code.employerLost', { phone })}</p>
        {!user && (
          <form action={signOutAction}>
            <Button look="small">{t('code.startAgain')}</Button>
          </form>
        )}
      </Section>
    </SitePage>
  );
}
