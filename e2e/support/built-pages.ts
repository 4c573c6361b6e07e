/** The pages of the build, by their routes, such as `/account/autopay/[id]`. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES, type Language } from '@/lib/base/language';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import { builtRoutes } from '@/lib/server/built-site';

export function pagesOfBuild(): string[] {
  const routes = builtRoutes().map(({ name }) => name);
  return routes.filter((route) => existsSync(join(PACKAGE_ROOT, 'app', route, 'page.tsx'))).sort();
}

export function languagesOf(route: string): readonly Language[] {
  return /^\/(staff|sandbox)\b/.test(route) ? ['en'] : LANGUAGES;
}

export function routeOf(url: string): string {
  const path = new URL(url).pathname.replace(/^\/es(\/|$)/, '/');
  return builtRoutes().find(({ pattern }) => pattern.test(path))?.name ?? '/not-found';
}
