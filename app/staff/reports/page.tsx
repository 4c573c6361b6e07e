import { LinkList, LinkRow } from '@/components/link-list';
import { REPORTS } from '@/lib/domain/reports/catalog';
import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';

export default staffPage('see-reports', async () => (
  <ConsolePage
    title="Reports"
    lead="Each opens on the last 30 days, takes any period of up to a year, and downloads as CSV."
  >
    <div className="max-w-4xl">
      <LinkList>
        {Object.entries(REPORTS).map(([name, { title, about }]) => (
          <LinkRow key={name} href={`/staff/reports/${name}`}>
            <p className="text-lg font-bold text-accent">{title}</p>
            <p className="text-muted">{about}</p>
          </LinkRow>
        ))}
      </LinkList>
    </div>
  </ConsolePage>
));
