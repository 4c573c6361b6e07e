import { runBundled } from '../support/bundled.js';

await runBundled('test/fuzz/main.ts');
