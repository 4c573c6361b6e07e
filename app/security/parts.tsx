import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { userVisit, type SignedIn } from '@/app/_lib/auth';
import { SitePage } from '@/app/_lib/site-page';
import { visit, type Visit } from '@/app/_lib/visit';
import { TextField } from '@/components/form/fields';
import { BackLink, Heading } from '@/components/heading';
import type { Language } from '@/lib/base/language';
import { accountOf, type Account } from '@/lib/domain/identity/account';
import { settings } from '@/lib/messages/settings';
import { wordsOf } from '@/lib/messages/words';

export function stepUpAddress({ href, path }: Visit): string {
  return href(`/sign-in/code?${new URLSearchParams({ next: path })}`);
}

/** For a page that changes the sign-in. It asks for the second factor first, so that no form is filled in twice. */
export async function ownerVisit(): Promise<Visit & SignedIn & { account: Account }> {
  const here = await userVisit();
  const account = await accountOf(here.ctx, here.actor);
  if (account.secondFactor && !here.session.freshSecondFactor) redirect(stepUpAddress(here));
  return { ...here, account };
}

export async function SettingPage({
  title,
  lead,
  children,
}: {
  title: string;
  lead: string;
  children: ReactNode;
}): Promise<ReactNode> {
  const { language, href } = await visit();
  return (
    <SitePage title={title}>
      <BackLink href={href('/security')}>{wordsOf(settings, language)('title')}</BackLink>
      <Heading lead={lead}>{title}</Heading>
      {children}
    </SitePage>
  );
}

export function CurrentPassword({ language }: { language: Language }): ReactNode {
  const t = wordsOf(settings, language);
  return (
    <TextField
      name="password"
      type="password"
      label={t('currentPassword')}
      hint={t('currentHint')}
      autoComplete="current-password"
    />
  );
}
