import type { ReactNode } from 'react';

export const CARD = 'rounded-2xl border border-line bg-white shadow-card';

interface Titled {
  title?: ReactNode;
  /** A tag or a link, opposite the title. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, aside, children }: Titled): ReactNode {
  return (
    <div className={`${CARD} p-5 sm:p-7 print:not-has-[table,ul]:break-inside-avoid`}>
      <Section title={title} aside={aside}>
        {children}
      </Section>
    </div>
  );
}

export function Section({ title, aside, children }: Titled): ReactNode {
  return (
    <section className="space-y-4">
      {title && (
        <div className="flex break-after-avoid flex-wrap items-baseline justify-between gap-x-4 gap-y-1">
          <h2 className="text-xl font-heavy tracking-tight">{title}</h2>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}
