import { ConsolePage } from '../_lib/console-page';
import { staffPage } from '../_lib/guard';

export default staffPage('use-console', async () => (
  <ConsolePage
    title="Your role does not allow that"
    lead="Nothing was changed. If you need it for your work, ask an administrator."
    back={{ href: '/staff', label: 'Console' }}
  />
));
