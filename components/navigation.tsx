import type { ReactNode } from 'react';
import { Icon } from './icon';

export interface NavLink {
  href: string;
  label: string;
  current: boolean;
  /** A shorter label for a phone. */
  short?: string;
  /** Goes into the menu at the end of the row: on a narrow screen, or on any. */
  fold?: 'narrow' | 'always';
}

export interface Nav {
  label: string;
  links: NavLink[];
  /** The name of the menu that folded links go into. */
  more?: string;
}

const TAB = 'border-b-3 pt-3 pb-2.25 text-sm font-bold';
const CURRENT = 'border-accent text-accent';
const OTHER = 'border-transparent text-muted hover:text-ink';

export function Navigation({ label, links, more }: Nav): ReactNode {
  const tabs = links.filter(({ fold }) => fold !== 'always');
  const folded = links.filter(({ fold }) => fold);
  return (
    <nav aria-label={label} className="border-t border-line print:hidden">
      <div className="column relative">
        <ul className={`flex flex-wrap gap-x-4 sm:gap-x-8 ${folded.length > 0 ? 'pr-16' : ''}`}>
          {tabs.map(({ href, label, short, current, fold }) => (
            <li key={href} className={fold && 'max-lg:hidden'}>
              <a
                href={href}
                aria-current={current ? 'page' : undefined}
                className={`block ${TAB} ${current ? CURRENT : OTHER}`}
              >
                <span className={short && 'max-sm:hidden'}>{label}</span>
                {short && <span className="sm:hidden">{short}</span>}
              </a>
            </li>
          ))}
        </ul>
        {folded.length > 0 && <Menu name={more} links={folded} />}
      </div>
    </nav>
  );
}

/** It pushes the page down. Without JavaScript nothing could close it, so it must never cover what has the focus. */
function Menu({ name, links }: { name: ReactNode; links: NavLink[] }): ReactNode {
  const fold = links.find(({ current }) => current)?.fold;
  const look = fold === 'always' ? CURRENT : `${OTHER} ${fold ? 'max-lg:border-accent max-lg:text-accent' : ''}`;
  return (
    <details className={`group ${links.some((link) => link.fold === 'always') ? '' : 'lg:hidden'}`}>
      <summary
        className={`absolute top-0 right-4 flex list-none items-center gap-1 sm:right-8 [&::-webkit-details-marker]:hidden ${TAB} ${look}`}
      >
        {name}
        <Icon name="forward" className="size-4 rotate-90 group-open:-rotate-90" />
      </summary>
      <ul className="flex-wrap justify-end gap-x-2 border-t border-line py-2 sm:flex">
        {links.map(({ href, label, current, fold }) => (
          <li key={href} className={fold === 'narrow' ? 'lg:hidden' : undefined}>
            <a
              href={href}
              aria-current={current ? 'page' : undefined}
              className="block rounded-lg px-3 py-2.5 text-sm font-bold hover:bg-accent-wash aria-[current]:bg-accent-wash aria-[current]:text-accent"
            >
              {label}
            </a>
          </li>
        ))}
      </ul>
    </details>
  );
}
