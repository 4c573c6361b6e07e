// Bundles the benchmark beside the command, and runs it.
import { join } from 'node:path';
import { bundle } from './bundle.js';

process.chdir(join(import.meta.dirname, '..'));
await bundle(['bench/main.ts', 'bench/task.ts', 'bench/host.ts'], '.bench');
await import('../.bench/main.js');
