import type { ReactNode } from 'react';
import { IdleWarning } from '@/app/_lib/idle';
import { signOutAction } from '@/app/sign-in/actions';
import { BackLink } from '@/components/heading';
import { Notice } from '@/components/notice';
import '@/components/staff/console.css';
import { LandingHeading } from '@/components/staff/focus';
import { ROLE_NAMES } from '@/components/staff/words';
import { may } from '@/lib/domain/access';
import { heldCall } from '@/lib/domain/staff/calls';
import { CallBar } from '../calls/parts';
import { SearchBox } from '../search/box';
import { staffVisit, type StaffVisit } from './guard';
import { saidIn } from './said';
import { sectionsFor } from './sections';

interface Props {
  /** The page's heading, and its tab's. */
  title: string;
  /** For the tab, when the heading names a person: browsers keep titles in their history. */
  tabTitle?: string;
  lead?: ReactNode;
  /** Opposite the heading: tags, links or buttons. */
  aside?: ReactNode;
  back?: { href: string; label: string };
  /** The next thing to do is a search, so the box takes the focus. */
  searching?: boolean;
  children?: ReactNode;
}

const WIDTH = 'mx-auto w-full max-w-[90rem] px-5';

/** Every page of the console is one of these. */
export async function ConsolePage({
  title,
  tabTitle = title,
  lead,
  aside,
  back,
  searching = false,
  children,
}: Props): Promise<ReactNode> {
  const here = await staffVisit('use-console');
  const { ctx, path, session } = here;
  const said = saidIn(ctx, path);
  return (
    <div className="console min-h-dvh">
      <title>{`${tabTitle} · Staff console`}</title>
      <a href="#main" className="link absolute -top-20 left-2 z-10 rounded-lg bg-white p-3 focus:top-2">
        Skip to the page
      </a>
      <IdleWarning here={here} session={session} />
      <Header here={here} searching={searching} />
      <main id="main" className={`${WIDTH} space-y-5 py-6`}>
        {said && <Notice tone="good" announce title={said} />}
        <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
          <div className="min-w-0">
            {back && <BackLink href={back.href}>{back.label}</BackLink>}
            <LandingHeading>{title}</LandingHeading>
            {lead && <p className="mt-1 text-muted">{lead}</p>}
          </div>
          {aside && <div className="flex flex-wrap items-center gap-3">{aside}</div>}
        </div>
        {children}
      </main>
    </div>
  );
}

async function Header({ here, searching }: { here: StaffVisit; searching: boolean }): Promise<ReactNode> {
  const { ctx, actor, path } = here;
  const call = await heldCall(ctx, actor);
  return (
    <header className="print:hidden">
      {ctx.settings.mode === 'sandbox' && (
        <div className="bg-warn-wash py-1.5 text-sm">
          <p className={WIDTH}>
            <strong>Sandbox.</strong> No real money moves here.{' '}
            <a href="/sandbox" className="link text-ink">
              Sandbox tools
            </a>
          </p>
        </div>
      )}
      <div className="bg-accent-deep text-white [--focus:white]">
        <div className={`${WIDTH} flex flex-wrap items-center justify-between gap-x-8 gap-y-2 py-3`}>
          <a href="/staff" accessKey="h" className="py-1 text-lg font-heavy">
            {ctx.policy.name} staff console
          </a>
          <form action={signOutAction} className="flex flex-wrap items-center gap-x-4">
            <span>
              {actor.name} · {actor.roles.map((role) => ROLE_NAMES[role]).join(', ')}
            </span>
            <button className="py-1.5 font-bold underline underline-offset-4">Sign out</button>
          </form>
        </div>
      </div>
      <div className="border-b border-line bg-white">
        <div className={`${WIDTH} flex flex-wrap items-end justify-between gap-x-8`}>
          <nav aria-label="Console">
            <ul className="flex flex-wrap gap-x-7">
              {sectionsFor(actor).map((section) => (
                <li key={section.path}>
                  <a
                    href={section.path}
                    accessKey={section.key}
                    aria-current={path.startsWith(section.path) ? 'page' : undefined}
                    className="block border-b-3 border-white pt-3 pb-2 font-bold text-accent hover:border-accent-pale aria-[current]:border-accent aria-[current]:text-ink"
                  >
                    {section.label}
                  </a>
                </li>
              ))}
            </ul>
          </nav>
          {/* A new call gets a new box, which takes the focus again. */}
          {may(actor, 'see-people') && <SearchBox key={call?.id} focused={searching} />}
        </div>
      </div>
      {call && (
        <div className="border-b border-line bg-accent-pale py-2">
          <div className={WIDTH}>
            <CallBar call={call} />
          </div>
        </div>
      )}
    </header>
  );
}
