import { runBundled } from '../support/bundled.js';

await runBundled('test/simulation/main.ts');
