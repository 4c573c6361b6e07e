// Builds the command into dist/ and the site into .next/, unless the source is as it was at the last build.
// With --command-only, builds just the command, for `opensdu start --dev`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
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
  'scripts/bundle.js',
];
const STAMP = 'dist/source.sha256';

function sourceHash() {
  const hash = createHash('sha256');
  const within = (path) =>
    statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => within(join(path, name)));
  for (const file of SOURCES.flatMap(within).sort())
    if (!file.endsWith('.test.ts')) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function buildCommand() {
  const imports = await bundle(['lib/cli/main.ts', 'lib/runtime/thread.ts'], 'dist');
  // Any other package would be found in a checkout, and be missing from an installation.
  const declared = Object.keys(readJson('package.json').dependencies);
  for (const path of imports) {
    if (!isBuiltin(path) && !declared.some((name) => `${path}/`.startsWith(`${name}/`)))
      fail(`The command imports "${path}", which is not among the "dependencies" in package.json.`);
  }
}

function run(command, settings = {}) {
  const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1', ...settings };
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { env, encoding: 'utf8' });
  if (status !== 0) fail(stdout + stderr);
}

function buildSite() {
  // Read by next.config.ts.
  run(['node_modules/next/dist/bin/next', 'build'], existsSync('.next') ? {} : { OPENSDU_FIRST_BUILD: '1' });

  // Next records the folder that it built in, and a key for forms. A server needs no such folder, and has its own key.
  const { encryptionKey } = readJson('.next/server/server-reference-manifest.json');
  replaceIn('.next/required-server-files', JSON.stringify(process.cwd()), '"."');
  replaceIn('.next/server/server-reference-manifest', encryptionKey, '');
}

/** Next writes each manifest twice. */
function replaceIn(manifest, text, replacement) {
  for (const file of [`${manifest}.json`, `${manifest}.js`])
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(text, replacement));
}

if (process.argv.includes('--command-only')) {
  await buildCommand();
} else {
  const hash = sourceHash();
  if (!existsSync('.next/BUILD_ID') || !existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
    console.error('Building…');
    await buildCommand();
    buildSite();
    // A missing translation is a type error, and must fail the build.
    run(['node_modules/typescript-native/bin/tsc']);
    writeFileSync(STAMP, hash);
  }
}
