import { setTimeout as sleep } from 'node:timers/promises';
import type { ReactNode } from 'react';
import { signOutAction } from '@/app/sign-in/actions';
import { Frame, TOOL, type Width } from '@/components/frame';
import { Icon } from '@/components/icon';
import type { Nav } from '@/components/navigation';
import { Notice } from '@/components/notice';
import { LANGUAGES, pathIn } from '@/lib/base/language';
import { currentAnnouncement } from '@/lib/domain/calls/announcement';
import { translator } from '@/lib/messages';
import { signedIn } from './auth';
import { IdleWarning } from './idle';
import { sectionLinks, type Section } from './sections';
import { officeHours } from './times';
import { visit, type Visit } from './visit';

const FOOTER_LINKS = ['pay', 'employer', 'help', 'privacy', 'accessibility'] as const;

/** How long a page that must show without the database waits for the emergency message. */
const PATIENCE_MS = 1_000;

interface Props {
  title: string;
  width?: Width;
  section?: Section;
  /** In place of the signed-in person's usual navigation. */
  nav?: Omit<Nav, 'more'>;
  /** Does not ask who is signed in, so that the page can be shown while the database is down. */
  anonymous?: boolean;
  children: ReactNode;
}

/** Every public page is one of these. It is not a layout, because Next keeps a layout as it was from page to page. */
export async function SitePage({
  title,
  width = 'narrow',
  section,
  nav,
  anonymous,
  children,
}: Props): Promise<ReactNode> {
  const here = await visit();
  const { ctx, language, path, href } = here;
  const t = translator(language, 'site');
  // A page that needs nothing else from the database does not fail for want of the emergency message.
  const announced = currentAnnouncement(ctx).catch(() => null);
  const [user, emergency] = anonymous
    ? [null, await Promise.race([announced, sleep(PATIENCE_MS, null)])]
    : await Promise.all([signedIn(), announced]);
  const shownNav = nav ?? (user && { label: t('nav.label'), links: await sectionLinks(here, user, section) });

  const banner = ctx.settings.mode === 'sandbox' && (
    <>
      <strong>{t('sandbox.label')}</strong> {t('sandbox.text')}{' '}
      <a href="/sandbox" hrefLang="en" className="link text-ink print:hidden">
        {t('sandbox.link')}
      </a>
    </>
  );
  const reminder = user && !user.session.emailVerified && !path.startsWith('/verify-email') && (
    <>
      {t('unverified')}{' '}
      <a href={href('/verify-email')} className="link">
        {t('unverifiedLink')}
      </a>
    </>
  );
  const tools = (
    <>
      {LANGUAGES.filter((other) => other !== language).map((other) => (
        <a key={other} href={pathIn(other, path)} lang={other} hrefLang={other} className={TOOL}>
          <Icon name="globe" className="size-4.5" />
          {translator(other, 'site')('languageName')}
        </a>
      ))}
      {user && (
        <form action={signOutAction}>
          <button className={TOOL}>{t('nav.signOut')}</button>
        </form>
      )}
      {!user && !anonymous && !path.startsWith('/sign-in') && (
        <a href={href('/sign-in')} className={TOOL}>
          {t('nav.signIn')}
        </a>
      )}
    </>
  );

  return (
    <Frame
      title={`${title} · ${translator(language, 'payments')('unit', { state: ctx.policy.name })}`}
      width={width}
      skipLabel={t('skip')}
      banner={banner}
      brand={{ href: href('/'), above: ctx.policy.name, name: t('name') }}
      tools={tools}
      nav={shownNav && { ...shownNav, more: t('nav.more') }}
      reminder={reminder}
      warning={user && <IdleWarning here={here} session={user.session} />}
      footer={<Footer {...here} />}
    >
      {emergency && (
        <div className={width === 'full' ? 'column py-6' : 'print:hidden'}>
          <Notice tone="bad" title={translator(language, 'phone')('emergency')}>
            <p className="wrap-anywhere">{emergency[language]}</p>
          </Notice>
        </div>
      )}
      {children}
    </Frame>
  );
}

function Footer(here: Visit): ReactNode {
  const { ctx, language, href, phone } = here;
  const t = translator(language, 'site');
  return (
    <>
      <div>
        <h2 className="mb-1 text-base font-bold text-ink">
          {t('footer.help')}{' '}
          <a href={`tel:+1${ctx.policy.contact.phone}`} className="link whitespace-nowrap">
            {phone}
          </a>
        </h2>
        <p>{t('footer.hours', officeHours(here))}</p>
      </div>
      <div className="print:hidden">
        <h2 className="mb-1 text-base font-bold text-ink">{t('footer.safe')}</h2>
        <p>{t('footer.safeText')}</p>
      </div>
      <ul className="grid grid-cols-2 flex-wrap gap-x-4 gap-y-1 sm:flex sm:gap-x-7 border-t border-line pt-5 sm:col-span-2 sm:-mt-9 print:hidden">
        {FOOTER_LINKS.map((name) => (
          <li key={name}>
            <a href={href(`/${name}`)} className="link block py-1.5">
              {t(`footer.links.${name}`)}
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
