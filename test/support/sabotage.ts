/** Breaks the product on purpose, to show that a check can fail. The source changes only on its way into a bundle. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';

export interface Sabotage {
  /** What then goes wrong. */
  name: string;
  /** Each `find` must be in its file exactly once. Where two guards stand behind each other, both have to go. */
  edits: { file: string; find: string; replace: string }[];
}

/** The changed files' text, by absolute path. Throws if the source has moved on, so that no sabotage lapses unseen. */
export function brokenSources({ name, edits }: Sabotage): Map<string, string> {
  const sources = new Map<string, string>();
  for (const { file, find, replace } of edits) {
    const path = join(PACKAGE_ROOT, file);
    const parts = (sources.get(path) ?? readFileSync(path, 'utf8')).split(find);
    if (parts.length !== 2)
      throw new Error(`"${name}": ${file} must have this once, not ${parts.length - 1} times: ${find}`);
    sources.set(path, parts.join(replace));
  }
  return sources;
}

/** Gives `use` a folder with the bundled entry points, such as `lib/cli/main.ts` as `main.js`, and then removes it. */
export async function withBroken<Result>(
  sabotage: Sabotage,
  entryPoints: string[],
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  const sources = brokenSources(sabotage);
  const unused = new Set(sources.keys());
  const breaking: Plugin = {
    name: 'sabotage',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        unused.delete(path) ? { contents: sources.get(path), loader: 'ts' } : null,
      ),
  };
  // Inside the checkout, so that the bundle finds the packages and the migrations.
  const cache = join(PACKAGE_ROOT, 'node_modules', '.cache');
  mkdirSync(cache, { recursive: true });
  const outdir = mkdtempSync(join(cache, 'opensdu-broken-'));
  try {
    await build({
      absWorkingDir: PACKAGE_ROOT,
      entryPoints,
      entryNames: '[name]',
      outdir,
      bundle: true,
      splitting: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
      logLevel: 'error',
      plugins: [breaking],
    });
    if (unused.size > 0) throw new Error(`"${sabotage.name}": the bundle does not use ${[...unused].join(', ')}`);
    writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }');
    return await use(outdir);
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}

/** `check` gives what it found wrong, or null. Prints a line for each sabotage, and says whether all were caught. */
export async function catchesEach<Each extends Sabotage>(
  sabotages: Each[],
  entryPoints: string[],
  check: (folder: string, sabotage: Each) => Promise<string | null>,
): Promise<boolean> {
  for (const sabotage of sabotages) brokenSources(sabotage);
  let caught = 0;
  for (const sabotage of sabotages) {
    const finding = await withBroken(sabotage, entryPoints, (folder) => check(folder, sabotage));
    console.log(finding === null ? `MISSED  ${sabotage.name}` : `caught  ${sabotage.name}\n        ${finding}`);
    if (finding !== null) caught++;
  }
  console.log(`${caught} of ${sabotages.length} were caught.`);
  return caught === sabotages.length;
}
