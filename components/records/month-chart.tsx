import type { ReactNode } from 'react';
import type { Language } from '@/lib/base/language';
import { cents, formatDollars, sum } from '@/lib/base/money';
import type { MonthTotals } from '@/lib/domain/records/statements';
import { formatDay } from '@/lib/messages/dates';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { Card } from '../card';

interface Props {
  language: Language;
  title: string;
  /** Without a label for what was billed, each month has one bar. */
  labels: { billed?: string; paid: string };
  /** What the picture says, for those who cannot see it. */
  summary: string;
  note?: string;
  /** Oldest first. */
  months: Pick<MonthTotals, 'month' | 'billed' | 'total'>[];
}

/** Heights are in pixels and widths in percent, so that the labels stay legible on any screen. */
const PLOT = { top: 22, height: 150, left: 17 };
/** One is outlined and the other solid, so that colour alone does not tell them apart. */
const BARS = { billed: 'fill-accent-wash stroke-edge', paid: 'fill-accent stroke-accent' };

/** A round number of dollars, at or above the tallest bar, whose half is round too. */
function ceilingOf(tallest: number): number {
  const step = 10 ** Math.max(3, String(tallest).length - 1);
  return Math.max(1, Math.ceil(tallest / step)) * step;
}

export function MonthChart({ language, months }: { language: Language; months: MonthTotals[] }): ReactNode {
  const t = wordsOf(records, language);
  const [first, last] = [months[0], months.at(-1)];
  if (!first || !last) return null;
  const summary = t('chart.summary', {
    from: formatDay(first.month, language, 'month'),
    to: formatDay(last.month, language, 'month'),
    billed: formatDollars(sum(months.flatMap(({ billed }) => billed ?? []))),
    paid: formatDollars(sum(months.map(({ total }) => total))),
  });
  const unbilled = months.every(({ billed }) => billed === null);
  const notes = [
    unbilled && t('chart.withheld'),
    months.some(({ total, received }) => total !== received) && t('chart.reported'),
    months.some(({ onItsWay }) => onItsWay > 0) && t('chart.onItsWay'),
  ].filter(Boolean);
  const labels = { billed: unbilled ? undefined : t('chart.billed'), paid: t('chart.paid') };
  return <BarChart {...{ language, labels, summary, months }} title={t('chart.title')} note={notes.join(' ')} />;
}

export function BarChart(props: Props): ReactNode {
  const { language, title, labels, summary, note, months } = props;
  const ceiling = ceilingOf(Math.max(0, ...months.flatMap(({ billed, total }) => [billed ?? 0, total])));
  const heightOf = (amount: number): number => (Math.max(0, amount) / ceiling) * PLOT.height;
  const base = PLOT.top + PLOT.height;
  const slot = (100 - PLOT.left) / months.length;
  const width = Math.min(slot * (labels.billed ? 0.34 : 0.6), 9);

  return (
    <Card title={title}>
      <p aria-hidden className="mb-2 flex gap-5 text-sm">
        {(['billed', 'paid'] as const)
          .filter((bar) => labels[bar])
          .map((bar) => (
            <span key={bar} className="flex items-center gap-2">
              <svg className="size-3.5">
                <rect x="1" y="1" width="12" height="12" rx="2" className={BARS[bar]} />
              </svg>
              {labels[bar]}
            </span>
          ))}
      </p>
      <svg role="img" aria-label={summary} width="100%" height={base + 26} className="text-xs tabular-nums">
        {[0, ceiling / 2, ceiling].map((amount) => (
          <g key={amount} transform={`translate(0 ${base - heightOf(amount)})`}>
            <line x2="100%" className={amount === 0 ? 'stroke-edge' : 'stroke-line'} />
            <text y="-5" className="fill-muted">
              {formatDollars(cents(amount)).replace('.00', '')}
            </text>
          </g>
        ))}
        {months.map(({ month, billed, total }, index) => {
          const middle = PLOT.left + slot * (index + 0.5);
          const bar = (name: keyof typeof BARS, x: number, amount: number): ReactNode =>
            amount > 0 && (
              <rect
                x={`${x}%`}
                y={base - heightOf(amount)}
                width={`${width}%`}
                height={heightOf(amount)}
                rx="2"
                className={BARS[name]}
              />
            );
          return (
            <g key={month}>
              {bar('billed', middle - width - 0.4, billed ?? 0)}
              {bar('paid', billed === null ? middle - width / 2 : middle + 0.4, total)}
              <text x={`${middle}%`} y={base + 19} textAnchor="middle" className="fill-ink">
                {formatDay(month, language, 'monthName').slice(0, 3)}
              </text>
            </g>
          );
        })}
      </svg>
      {note && <p className="text-sm text-muted">{note}</p>}
      <details>
        <summary className="link py-1 text-sm">{wordsOf(records, language)('chart.table')}</summary>
        <MonthTable {...props} />
      </details>
    </Card>
  );
}

/** Three short columns fit the narrowest screen, so this one is not stacked there. */
function MonthTable({ language, title, labels, months }: Props): ReactNode {
  const t = wordsOf(records, language);
  return (
    <table className="mt-3 w-full text-right text-sm tabular-nums [&_tr>*]:py-2 [&_tr>*+*]:pl-2 [&_tr>:first-child]:text-left">
      <caption className="sr-only">{title}</caption>
      <thead>
        <tr className="border-b-2 border-ink">
          {[t('chart.month'), labels.billed, labels.paid].filter(Boolean).map((column) => (
            <th key={column} scope="col" className="font-bold">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="divide-y divide-line">
        {months.map(({ month, billed, total }) => (
          <tr key={month}>
            <th scope="row" className="font-normal">
              {formatDay(month, language, 'month')}
            </th>
            {labels.billed && <td>{billed === null ? t('chart.noBill') : formatDollars(billed)}</td>}
            <td className="font-bold">{formatDollars(total)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
