/** Parts that the work, operators' and report pages share. */
import type { ReactNode } from 'react';
import { Button } from '../button';
import { CARD } from '../card';
import { BOX } from '../form/fields';
import { Pager } from '../pager';

type Query = Record<string, string | number | undefined>;

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: { name: string; href: string; current: boolean }[];
}): ReactNode {
  return (
    <nav aria-label={label} className="print:hidden">
      <ul className="flex flex-wrap gap-2">
        {tabs.map(({ name, href, current }) => (
          <li key={name}>
            <a
              href={href}
              aria-current={current ? 'true' : undefined}
              className="block rounded-full border border-line bg-white px-4 py-1.5 font-bold text-accent hover:border-accent aria-[current]:border-accent aria-[current]:bg-accent aria-[current]:text-white"
            >
              {name}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

export function Pages({
  path,
  query,
  page,
  hasMore,
}: {
  path: string;
  query: Query;
  page: number;
  hasMore: boolean;
}): ReactNode {
  const words = { label: 'Pages', newer: 'Previous', older: 'Next' };
  return <Pager words={words} page={page} hasMore={hasMore} hrefOf={(to) => withQuery(path, { ...query, page: to })} />;
}

export interface Headline {
  label: string;
  value: string;
  note?: ReactNode;
  tag?: ReactNode;
}

export function Headlines({ of }: { of: Headline[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[repeat(auto-fit,minmax(13rem,1fr))] gap-4">
      {of.map(({ label, value, note, tag }) => (
        <div key={label} className={`${CARD} p-5`}>
          <dt className="text-muted">{label}</dt>
          <dd>
            <span className="mr-2 text-[1.75rem] leading-tight font-heavy tracking-tight tabular-nums">{value}</span>{' '}
            {tag}
            {note && <span className="mt-1 block text-sm text-muted">{note}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface Filter {
  name: string;
  label: string;
  value: string | undefined;
  /** A date, unless this or `choices` is given. */
  type?: 'text';
  /** Names by value. */
  choices?: Record<string, string>;
}

/** What is chosen goes into the address, so that the page can be kept or shared. */
export function Filters({ filters, kept = {} }: { filters: Filter[]; kept?: Record<string, string> }): ReactNode {
  return (
    <form className="flex flex-wrap items-end gap-3 print:hidden">
      {Object.entries(kept).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {filters.map(({ name, label, value, type = 'date', choices }) => (
        <div key={name}>
          <label htmlFor={name} className="block font-bold">
            {label}
          </label>
          {choices ? (
            <select id={name} name={name} defaultValue={value} className={BOX}>
              {Object.entries(choices).map(([choice, text]) => (
                <option key={choice} value={choice}>
                  {text}
                </option>
              ))}
            </select>
          ) : (
            <input id={name} name={name} type={type} defaultValue={value} className={BOX} />
          )}
        </div>
      ))}
      <Button look="secondary">Show</Button>
    </form>
  );
}
