import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import type { Width } from '@/components/frame';
import { Icon } from '@/components/icon';
import type { NavLink } from '@/components/navigation';
import { Notice } from '@/components/notice';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { problemText } from './refusals';
import { SETBACKS, type EmployerVisit, type News } from './visit';

const SECTIONS = {
  overview: ['', 'see'],
  remit: ['/remit', 'prepare'],
  history: ['/remittances', 'see'],
  roster: ['/roster', 'see'],
  hires: ['/new-hires', 'see'],
  repeats: ['/repeats', 'see'],
  accounts: ['/accounts', 'see'],
  team: ['/team', 'manage'],
} as const;

type Section = keyof typeof SECTIONS;

interface Props {
  here: EmployerVisit;
  title: string;
  section: Section;
  width?: Width;
  children: ReactNode;
}

/** Every page names its employer, since one person may pay for several. */
export function EmployerPage({ here, title, section, width, children }: Props): ReactNode {
  const { language, member, href, at, may } = here;
  const t = wordsOf(employerSite, language);
  const links = (Object.keys(SECTIONS) as Section[])
    .filter((name) => may(SECTIONS[name][1]) && (name !== 'hires' || here.ctx.policy.newHires.enabled))
    .map((name, index): NavLink => ({
      href: at(SECTIONS[name][0]),
      label: t(`nav.${name}`),
      current: name === section,
      fold: index < 3 ? undefined : 'narrow',
    }));
  links.push({ href: href('/security'), label: t('nav.security'), current: false, fold: 'narrow' });

  return (
    <SitePage title={`${title} · ${member.employer.name}`} width={width} nav={{ label: t('nav.label'), links }}>
      <p className="-mt-3 mb-6 flex flex-wrap items-center gap-x-4 gap-y-1 text-sm sm:-mt-6">
        <span className="flex min-w-0 items-center gap-2 font-bold text-muted">
          <Icon name="work" className="size-4.5" />
          {member.employer.name}
        </span>
        <a href={href('/employer?all=1')} className="link py-1 font-normal print:hidden">
          {t(here.worksForSeveral ? 'switch' : 'another')}
        </a>
      </p>
      <Outcome here={here} />
      {children}
    </SitePage>
  );
}

function Outcome({ here }: { here: EmployerVisit }): ReactNode {
  const said = new URLSearchParams(here.path.split('?')[1]).get('said') ?? '';
  const setback = SETBACKS.find((each) => each === said);
  if (setback) return <Notice announce tone="warn" title={problemText(here, setback)} />;
  if (!Object.hasOwn(employerSite.en.said, said)) return null;
  return <Notice announce tone="good" title={wordsOf(employerSite, here.language)(`said.${said as News}`)} />;
}
