/** A report's table, drawn. Every figure in a chart is also in a table, and neither needs JavaScript or colour. */
import type { ReactNode } from 'react';
import { formatValue, type ReportTable, type Unit } from '@/lib/domain/reports/report';

interface Series {
  unit: Unit;
  heading: string;
  points: { name: string; value: number }[];
  most: number;
}

function seriesOf({ chart, columns, rows }: ReportTable): Series {
  const { unit = 'count', heading = '' } = columns[chart.column] ?? {};
  const points = rows.map(({ name, values }) => ({ name, value: values[chart.column] ?? 0 }));
  return { unit, heading, points, most: unit === 'share' ? 1 : Math.max(1, ...points.map(({ value }) => value)) };
}

export function Chart({ table }: { table: ReportTable }): ReactNode {
  if (table.rows.length === 0) return <p className="text-muted">There is nothing in this period.</p>;
  if (table.chart.as === 'bars') return <FigureTable table={table} />;
  return (
    <>
      <Columns {...seriesOf(table)} />
      <details>
        <summary className="py-1.5 font-bold text-accent print:hidden">Show as a table</summary>
        <FigureTable table={table} />
      </details>
    </>
  );
}

/** Bars are drawn under the rows' names, so that the chart is its own table. */
function FigureTable({ table }: { table: ReportTable }): ReactNode {
  const { points, most } = seriesOf(table);
  return (
    <table className="w-full text-right text-sm tabular-nums [&_tr>*]:py-2 [&_tr>*+*]:pl-3 sm:[&_tr>*+*]:pl-6 sm:[&_tr>*+*]:whitespace-nowrap">
      <caption className="sr-only">{table.title}</caption>
      <thead>
        <tr className="border-b-2 border-ink">
          {[table.by, ...table.columns.map(({ heading }) => heading)].map((heading) => (
            <th key={heading} scope="col" className="font-bold first:w-full first:text-left">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="divide-y divide-line">
        {table.rows.map(({ name, values }, row) => (
          <tr key={name}>
            <th scope="row" className="text-left font-normal wrap-anywhere">
              {name}
              {table.chart.as === 'bars' && (
                <svg aria-hidden className="mt-1 h-2.5 w-full">
                  <rect
                    width={`${(100 * (points[row]?.value ?? 0)) / most}%`}
                    height="100%"
                    rx="2"
                    className="fill-accent"
                  />
                </svg>
              )}
            </th>
            {table.columns.map(({ heading, unit }, column) => (
              <td key={heading}>{formatValue(values[column] ?? null, unit)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const PLOT = { top: 20, height: 150 };

/** A round number at or above the tallest column, whose half is whole. */
function ceilingOf(most: number): number {
  const step = 2 * 10 ** Math.max(0, String(Math.ceil(most / 2)).length - 1);
  return Math.ceil(most / step) * step;
}

/** Heights are in pixels and widths in percent, so that the labels stay legible at any width. */
function Columns({ unit, heading, points, most }: Series): ReactNode {
  const ceiling = unit === 'share' ? 1 : ceilingOf(most);
  const heightOf = (value: number): number => (value / ceiling) * PLOT.height;
  const base = PLOT.top + PLOT.height;
  const slot = 100 / points.length;
  const width = Math.min(slot * 0.7, 8);
  const describe = (point: Series['points'][number] | undefined): string =>
    point ? `${formatValue(point.value, unit)} (${point.name})` : '';
  const bySize = [...points].sort((a, b) => a.value - b.value);
  const label = `${heading}: the lowest is ${describe(bySize[0])}, and the highest ${describe(bySize.at(-1))}.`;
  return (
    <div className={`pr-3 ${formatValue(ceiling, unit).length > 10 ? 'pl-24' : 'pl-16'}`}>
      <svg
        role="img"
        aria-label={label}
        width="100%"
        height={base + 24}
        className="overflow-visible text-xs tabular-nums"
      >
        {[0, ceiling / 2, ceiling].map((value) => (
          <g key={value} transform={`translate(0 ${base - heightOf(value)})`}>
            <line x2="100%" className={value === 0 ? 'stroke-edge' : 'stroke-line'} />
            <text x="-6" y="4" textAnchor="end" className="fill-muted">
              {formatValue(value, unit).replace('.00', '')}
            </text>
          </g>
        ))}
        {points.map((point, index) => (
          <rect
            key={point.name}
            x={`${slot * (index + 0.5) - width / 2}%`}
            y={base - heightOf(point.value)}
            width={`${width}%`}
            height={heightOf(point.value)}
            rx="2"
            className="fill-accent"
          >
            <title>{describe(point)}</title>
          </rect>
        ))}
        {points.map(({ name }, index) => {
          const atEnd = index === 0 || index === points.length - 1;
          const between = index % Math.ceil(points.length / 8) === 0 && index < points.length - points.length / 12 - 1;
          return (
            (atEnd || between) && (
              <text
                key={name}
                x={`${slot * (index + 0.5)}%`}
                y={base + 18}
                textAnchor="middle"
                className={`fill-ink ${atEnd ? '' : 'max-lg:hidden'}`}
              >
                {name.length > 7 ? name.slice(5) : name}
              </text>
            )
          );
        })}
      </svg>
    </div>
  );
}
