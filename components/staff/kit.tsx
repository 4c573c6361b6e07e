/** What the console's pages are made of. Fields, buttons, tags and notices are the public site's own. */
import type { ReactNode } from 'react';
import { CARD, Section } from '../card';
import { Form } from '../form/form';
import type { FormAction } from '../form/state';
import { Table, type Column } from '../table';

export type { Column };

export function Panel({
  title,
  aside,
  children,
}: {
  title?: ReactNode;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`${CARD} min-w-0 p-5`}>
      <Section title={title} aside={aside}>
        {children}
      </Section>
    </div>
  );
}

/** Two panels, or stacks of them, side by side on a wide screen. */
export function Halves({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">{children}</div>;
}

interface TableProps<Row> {
  caption: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  keyOf(row: Row): string | number;
  /** Said in place of a table with no rows. */
  empty: string;
}

export function DataTable<Row>({ empty, keyOf, ...table }: TableProps<Row>): ReactNode {
  if (table.rows.length === 0) return <p className="text-muted">{empty}</p>;
  return <Table {...table} keyOf={(row) => String(keyOf(row))} />;
}

/** Labels beside their values. An entry with no value is left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactNode {
  const given = Object.entries(of).filter(([, value]) => Boolean(value) || value === 0);
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-5 gap-y-1.5">
      {given.map(([label, value]) => (
        <div key={label} className="contents">
          <dt className="text-muted">{label}</dt>
          <dd className="tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface FormProps {
  action: FormAction;
  /** Sent with the form, such as the id of what it acts on. */
  hidden?: Record<string, string | number>;
  children: ReactNode;
}

export function StaffForm({ action, hidden = {}, children }: FormProps): ReactNode {
  return (
    <Form action={action} problemTitle="That was not done" scoped>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {children}
    </Form>
  );
}

/** Fields side by side, where there is room. */
export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap items-end gap-4 *:max-w-full">{children}</div>;
}

/** Keeps a seldom-used form out of the way. */
export function Reveal({ label, open, children }: { label: string; open?: boolean; children: ReactNode }): ReactNode {
  return (
    <details open={open}>
      <summary className="py-1.5 font-bold text-accent">{label}</summary>
      <div className="mt-2 mb-3 space-y-4 border-l-2 border-line pl-4">{children}</div>
    </details>
  );
}

export function PersonLink({ id, children = id }: { id: string; children?: ReactNode }): ReactNode {
  return (
    <a href={`/staff/people/${encodeURIComponent(id)}`} className="link">
      {children}
    </a>
  );
}
