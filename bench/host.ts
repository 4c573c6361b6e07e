/** Serves the site with no worker, and imports or closes in this same process when asked, as its worker would. */
import { loadSettings } from '@/lib/base/settings';
import { openRuntime } from '@/lib/runtime/runtime';
import { listen, localUrlOf } from '@/lib/server/site';
import { doWork, type Work } from './work';

const settings = loadSettings(process.env);
const site = await listen(settings);
const runtime = await openRuntime(settings, localUrlOf(settings));
await site.open(runtime, false);
process.on('message', (work: Work) => void doWork(runtime.ctx, work).then(() => process.send?.('done')));
process.on('disconnect', () => process.exit());
process.send?.('ready');
