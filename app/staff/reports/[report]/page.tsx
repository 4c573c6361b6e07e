import { notFound } from 'next/navigation';
import { pageNumber, queryOf } from '@/app/_lib/route';
import { ConsolePage } from '@/app/staff/_lib/console-page';
import { staffPage } from '@/app/staff/_lib/guard';
import { Notice } from '@/components/notice';
import { Chart } from '@/components/operations/charts';
import { Filters, Headlines, Tabs, withQuery } from '@/components/operations/parts';
import { Panel } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { isReportName, periodOf, REPORTS, runReport } from '@/lib/domain/reports/catalog';
import { formatValue } from '@/lib/domain/reports/report';
import { CsvLink } from './csv-link';
import { Sample } from './sample';

export default staffPage<'report'>('see-reports', async (here, props) => {
  const { report: name } = await props.params;
  if (!isReportName(name)) notFound();
  const query = await queryOf(props);
  const { period, problem } = periodOf(here.ctx, query);
  const { figures, tables } = await runReport(here.ctx, here.actor, name, period);

  return (
    <ConsolePage
      title={REPORTS[name].title}
      lead={
        <>
          {REPORTS[name].about}
          <span className="hidden print:block">
            {here.ctx.policy.name}, {period.from} to {period.to}.
          </span>
        </>
      }
      aside={
        <Filters
          filters={[
            { name: 'from', label: 'From', value: period.from },
            { name: 'to', label: 'To', value: period.to },
          ]}
        />
      }
    >
      <Tabs
        label="Reports"
        tabs={Object.entries(REPORTS).map(([each, { title }]) => ({
          name: title,
          href: withQuery(`/staff/reports/${each}`, { ...period }),
          current: each === name,
        }))}
      />
      {problem && <Notice tone="bad" announce title={`${problem} These are the last 30 days.`} />}
      <Headlines
        of={figures.map(({ label, value, unit, note, met }) => ({
          label,
          note,
          value: formatValue(value, unit),
          tag: met !== undefined && (met ? <Tag tone="good">On target</Tag> : <Tag tone="bad">Off target</Tag>),
        }))}
      />
      {name === 'quality' && <Sample here={here} period={period} page={pageNumber(query.page)} />}
      <div className="grid items-start gap-5 lg:grid-cols-[repeat(auto-fit,minmax(24rem,1fr))]">
        {tables.map((table) => (
          <div key={table.key} className={`min-w-0 ${table.chart.as === 'columns' ? 'col-span-full' : ''}`}>
            <Panel
              title={table.title}
              aside={
                table.rows.length > 0 && <CsvLink report={name} file={table.key} title={table.title} period={period} />
              }
            >
              <Chart table={table} />
            </Panel>
          </div>
        ))}
      </div>
    </ConsolePage>
  );
});
