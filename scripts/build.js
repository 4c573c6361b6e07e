// Builds the command into dist/ and the site into .next/, unless the source is as it was at the last build.
// With --command-only, builds just the command, for `opensdu start --dev`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.js';

process.chdir(join(import.meta.dirname, '..'));
const SOURCES = [
  'app',
  'components',
  'db',
  'lib',
  'next.config.ts',
  'postcss.config.js',
  'package-lock.json',
  'scripts/build.js',
];
const STAMP = 'dist/source.sha256';

function sourceHash() {
  const hash = createHash('sha256').update(process.cwd());
  const within = (path) =>
    statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => within(join(path, name)));
  for (const file of SOURCES.flatMap(within).sort())
    if (!file.endsWith('.test.ts')) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

const buildCommand = () => bundle(['lib/cli/main.ts', 'lib/cli/thread.ts'], 'dist');

function run(...command) {
  const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' };
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { env, encoding: 'utf8' });
  if (status === 0) return;
  console.error(stdout + stderr);
  process.exit(1);
}

if (process.argv.includes('--command-only')) {
  await buildCommand();
} else {
  const hash = sourceHash();
  if (!existsSync('.next/BUILD_ID') || !existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
    console.error('Building…');
    await buildCommand();
    run('node_modules/next/dist/bin/next', 'build');
    run('node_modules/typescript-native/bin/tsc');
    writeFileSync(STAMP, hash);
  }
}
