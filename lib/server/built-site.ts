/** What is read from Next's build. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { NextConfig } from 'next';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';

export interface Route {
  name: string;
  pattern: RegExp;
}

const built = (...path: string[]): string => join(PACKAGE_ROOT, '.next', ...path);
const read = <Content>(...path: string[]): Content => JSON.parse(readFileSync(built(...path), 'utf8')) as Content;

/** Given this, Next does not compile next.config.ts at every start. */
export function builtConfig(): string {
  const { config } = read<{ config: NextConfig }>('required-server-files.json');
  return JSON.stringify({ ...config, experimental: { ...config.experimental, preloadEntriesOnStart: false } });
}

/** In the order in which they match. A checkout that has only run in development has none. */
export function builtRoutes(): Route[] {
  if (!existsSync(built('routes-manifest.json'))) return [];
  const { staticRoutes, dynamicRoutes } =
    read<Record<'staticRoutes' | 'dynamicRoutes', { page: string; regex: string }[]>>('routes-manifest.json');
  return [...staticRoutes, ...dynamicRoutes].map(({ page, regex }) => ({ name: page, pattern: new RegExp(regex) }));
}

/** Takes seconds, and spares the first caller of each page the wait. Next's own preloading cannot leave any out. */
export async function preloadPages(wanted: (route: string) => boolean): Promise<void> {
  const load = createRequire(built('server', 'app-paths-manifest.json'));
  for (const [route, file] of Object.entries(read<Record<string, string>>('server', 'app-paths-manifest.json'))) {
    if (wanted(route)) await load(`./${file}`);
  }
}
