import type { ReactNode } from 'react';
import { withQuery } from '@/components/operations/parts';
import type { Period } from '@/lib/domain/reports/report';

export function CsvLink({
  report,
  file,
  title,
  period,
}: {
  report: string;
  file: string;
  title: string;
  period: Period;
}): ReactNode {
  return (
    <a
      href={withQuery(`/staff/reports/${report}/${file}.csv`, { ...period })}
      download
      className="link text-sm print:hidden"
    >
      Download CSV<span className="sr-only"> of “{title}”</span>
    </a>
  );
}
