/** What surrounds every page: the skip link, a banner, the header, the navigation and the footer. */
import type { ReactNode } from 'react';
import { Logo } from './icon';
import { Navigation, type Nav } from './navigation';

const WIDTHS = {
  narrow: 'column max-w-2xl space-y-6 py-8 sm:py-12',
  wide: 'column space-y-8 py-8 sm:py-12',
  full: '',
};

export type Width = keyof typeof WIDTHS;

interface Props {
  title: string;
  width: Width;
  skipLabel: string;
  banner: ReactNode;
  brand: { href: string; above: string; name: string };
  /** Opposite the brand. Give each one `TOOL` as its class. */
  tools: ReactNode;
  nav: Nav | null;
  /** Under the navigation: something that the person still has to do. */
  reminder?: ReactNode;
  /** Before everything else, so that it can stay in view. */
  warning?: ReactNode;
  footer: ReactNode;
  children: ReactNode;
}

export const TOOL = 'link inline-flex min-h-11 items-center gap-1.5 text-sm no-underline hover:underline';

export function Frame({
  title,
  width,
  skipLabel,
  banner,
  brand,
  tools,
  nav,
  reminder,
  warning,
  footer,
  children,
}: Props): ReactNode {
  return (
    <div className="flex min-h-dvh flex-col print:block">
      <title>{title}</title>
      <a href="#main" className="link absolute -top-20 left-2 z-10 rounded-lg bg-white p-3 focus:top-2">
        {skipLabel}
      </a>
      {warning}
      <header className="border-b border-line bg-white">
        {banner && (
          <div className="bg-warn-wash py-2 text-sm">
            <p className="column">{banner}</p>
          </div>
        )}
        <div className="column flex flex-wrap items-center justify-between gap-x-6 pt-3 sm:py-4">
          <a href={brand.href} className="flex items-center gap-3 leading-tight">
            <Logo />
            <span>
              <span className="block text-sm text-muted">{brand.above}</span>{' '}
              <span className="font-heavy tracking-tight max-sm:text-sm">{brand.name}</span>
            </span>
          </a>
          <div className="flex items-center gap-6 max-sm:w-full max-sm:justify-between print:hidden">{tools}</div>
        </div>
        {nav && <Navigation {...nav} />}
        {reminder && (
          <div className="border-t border-line bg-accent-wash py-3 text-sm print:hidden">
            <p className="column">{reminder}</p>
          </div>
        )}
      </header>
      <main id="main" className={`flex-1 ${WIDTHS[width]}`}>
        {children}
      </main>
      <footer className="border-t border-line bg-white py-10 text-sm text-muted print:py-4">
        <div className="column grid gap-6 sm:grid-cols-2 sm:gap-16 print:block">{footer}</div>
      </footer>
    </div>
  );
}
