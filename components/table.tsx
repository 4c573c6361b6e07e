import type { ReactNode } from 'react';

export interface Column<Row> {
  heading: string;
  cell(row: Row): ReactNode;
  numeric?: boolean;
}

interface Props<Row> {
  caption: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  keyOf(row: Row): string;
}

/** On a narrow screen each row becomes a labelled list. The roles keep it a table for screen readers. */
export function Table<Row>({ caption, columns, rows, keyOf }: Props<Row>): ReactNode {
  return (
    <table role="table" className="w-full text-left text-sm stacked:block">
      <caption className="sr-only">{caption}</caption>
      <thead className="stacked:sr-only">
        <tr role="row" className="border-b-2 border-ink">
          {columns.map(({ heading, numeric }) => (
            <th
              key={heading}
              role="columnheader"
              scope="col"
              className={`pr-5 pb-2 font-bold last:pr-0 ${numeric ? 'text-right' : ''}`}
            >
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="divide-y divide-line stacked:block">
        {rows.map((row) => (
          <tr key={keyOf(row)} role="row" className="stacked:block stacked:py-3">
            {columns.map(({ heading, cell, numeric }) => (
              <td
                key={heading}
                role="cell"
                className={`py-3 pr-5 last:pr-0 stacked:flex stacked:items-baseline stacked:justify-between stacked:gap-4 stacked:py-1 stacked:pr-0 ${numeric ? 'text-right font-bold tabular-nums' : ''}`}
              >
                <span aria-hidden className="hidden shrink-0 font-normal text-muted stacked:inline">
                  {heading}
                </span>
                <div className="min-w-0 stacked:text-right">{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
