import { runBundled } from '../support/bundled.js';

await runBundled('test/crash/sweep.ts');
