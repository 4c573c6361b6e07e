import { Facts, Panel } from '@/components/staff/kit';
import { ConsolePage } from './_lib/console-page';
import { staffPage } from './_lib/guard';
import { sectionsFor } from './_lib/sections';

export default staffPage('use-console', async ({ actor }) => {
  const sections = sectionsFor(actor);
  return (
    <ConsolePage title={`Hello, ${actor.name}`}>
      <Panel title="Keys">
        <Facts of={Object.fromEntries(sections.map(({ key, label }) => [`Alt+${key.toUpperCase()}`, label]))} />
      </Panel>
    </ConsolePage>
  );
});
