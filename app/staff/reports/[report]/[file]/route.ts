import { notFound } from 'next/navigation';
import { attachment } from '@/app/_lib/download';
import { staffRoute } from '@/app/staff/_lib/guard';
import { isReportName, periodOf, runReport } from '@/lib/domain/reports/catalog';
import { sampleAsCsv } from '@/lib/domain/reports/quality';
import { tableAsCsv } from '@/lib/domain/reports/report';

export const GET = staffRoute<'report' | 'file'>('see-reports', async ({ ctx, actor }, request, { report, file }) => {
  if (!isReportName(report)) notFound();
  const { period, problem } = periodOf(ctx, Object.fromEntries(new URL(request.url).searchParams));
  if (problem) return new Response(problem, { status: 400 });
  const csv = (key: string, content: Buffer): Response =>
    attachment({
      name: `${report}-${key}-${period.from}-to-${period.to}.csv`,
      type: 'text/csv; charset=utf-8',
      content: [content],
    });

  if (report === 'quality' && file === 'sample.csv') return csv('sample', await sampleAsCsv(ctx, actor, period));
  const table =
    (await runReport(ctx, actor, report, period)).tables.find(({ key }) => `${key}.csv` === file) ?? notFound();
  return csv(table.key, tableAsCsv(table));
});
