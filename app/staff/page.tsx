import { Facts, Panel } from '@/components/staff/kit';
import { may } from '@/lib/domain/access';
import { ConsolePage } from './_lib/console-page';
import { staffPage } from './_lib/guard';
import { SECTIONS } from './_lib/sections';

export default staffPage('use-console', async ({ actor }) => {
  const sections = SECTIONS.filter(({ permission }) => may(actor, permission));
  return (
    <ConsolePage title={`Hello, ${actor.name}`}>
      <Panel title="Keys">
        <Facts of={Object.fromEntries(sections.map(({ key, label }) => [`Alt+${key.toUpperCase()}`, label]))} />
      </Panel>
    </ConsolePage>
  );
});
