import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { signedIn } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit, type Visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Heading } from '@/components/heading';
import { Icon, IconBadge } from '@/components/icon';
import { LinkList, LinkRow } from '@/components/link-list';
import { Notice } from '@/components/notice';
import { employersOf } from '@/lib/domain/employers/membership';
import { EMPLOYER_PATHS } from '@/lib/domain/employers/paths';
import { employerJoin } from '@/lib/messages/employer-join';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { Guide } from './_lib/joining';
import { feinWords } from './_lib/parts';
import { joinerVisit } from './_lib/visit';

export default async function EmployersPage(props: RouteProps): Promise<ReactNode> {
  const user = await signedIn();
  if (!user) return <Welcome here={await visit()} />;
  const here = await joinerVisit();
  const { ctx, actor, language, href } = here;
  const members = await employersOf(ctx, actor);
  const [first] = members;
  if (!first && user.actor.kind === 'parent') return <Welcome here={here} />;
  if (!first) redirect(href(EMPLOYER_PATHS.register));
  if (members.length === 1 && !first.needsSecondFactor && !(await queryOf(props)).all) {
    redirect(href(EMPLOYER_PATHS.home(first.employer.id)));
  }

  const t = wordsOf(employerJoin, language);
  return (
    <SitePage title={t('choose.title')}>
      <Heading>{t('choose.title')}</Heading>
      {members.map(
        ({ employer, needsSecondFactor }) =>
          needsSecondFactor && (
            <Notice key={employer.id} tone="warn" title={t('choose.locked', { employer: employer.name })}>
              <a href={href('/security')} className="link">
                {t('choose.setUp')}
              </a>
            </Notice>
          ),
      )}
      <LinkList>
        {members.map(({ employer, role }) => (
          <LinkRow key={employer.id} href={href(EMPLOYER_PATHS.home(employer.id))}>
            <span className="block text-lg font-bold text-accent">{employer.name}</span>{' '}
            <span className="text-sm text-muted">
              FEIN {feinWords(employer.fein)} · {wordsOf(employerSite, language)(`role.${role}`)}
            </span>
          </LinkRow>
        ))}
      </LinkList>
      <ButtonLink look="secondary" href={href(EMPLOYER_PATHS.register)}>
        {t('choose.another')}
      </ButtonLink>
    </SitePage>
  );
}

function Welcome({ here }: { here: Visit }): ReactNode {
  const { language, href } = here;
  const t = wordsOf(employerJoin, language);
  return (
    <SitePage title={t('title')} width="full">
      <div className="spotlight">
        <div className="column grid grid-cols-1 items-center gap-10 py-12 sm:py-20 lg:grid-cols-[1fr_26rem] lg:gap-20">
          <div>
            <h1 className="text-display font-heavy">{t('headline')}</h1>
            <p className="mt-5 mb-8 max-w-xl text-lg text-accent-pale sm:text-xl sm:leading-normal">{t('lead')}</p>
            <ButtonLink look="inverse" href={href('/employer/sign-up')}>
              {t('register')}
              <Icon name="forward" />
            </ButtonLink>
            <p className="mt-5 text-accent-pale">
              {t('haveSignIn')}{' '}
              <a href={href('/sign-in?next=/employer')} className="link text-white">
                {t('signIn')}
              </a>
            </p>
          </div>
          <ul className="divide-y divide-line rounded-3xl bg-white px-5 py-1 text-ink shadow-2xl sm:px-8 sm:py-3">
            {(['file', 'done', 'bank'] as const).map((point) => (
              <li key={point} className="flex gap-4 py-5">
                <IconBadge name={point} />
                <div className="min-w-0">
                  <h2 className="text-lg font-bold">{t(`points.${point}.title`)}</h2>
                  <p className="text-sm text-muted">{t(`points.${point}.text`)}</p>
                </div>
              </li>
            ))}
          </ul>
        </div>
      </div>
      <div className="column py-12 sm:py-16">
        <Guide here={here} />
      </div>
    </SitePage>
  );
}
