/** Opens the pages of the build, each as someone who may see it and in each of its languages. */
import { expect, type Page } from '@playwright/test';
import { pathIn } from '@/lib/base/language';
import type { Cast } from './access-cast';
import { RULES, type Who } from './access-table';
import { languagesOf, pagesOfBuild, routeOf } from './built-pages';

function visitorFor(route: string): Who {
  const { admits, owner } = RULES.get(`GET ${route}`)!;
  return owner ?? (admits.includes('supervisor') && route.startsWith('/staff') ? 'supervisor' : admits[0]);
}

export function visitorsOfPages(): Set<Who> {
  return new Set(pagesOfBuild().map(visitorFor));
}

/** Passes over a page that shows only partway through a task. `look` is given a name for each other. */
export async function openPagesOf(
  who: Who,
  { page, cast, url }: { page: Page; cast: Cast; url: string },
  look: (name: string) => Promise<void>,
): Promise<void> {
  const cookies = [...cast.visitors[who].cookie().matchAll(/([^=; ]+)=([^;]+)/g)];
  await page.context().clearCookies();
  await page.context().addCookies(cookies.map(([, name, value]) => ({ name, value, url })));

  for (const route of pagesOfBuild().filter((each) => visitorFor(each) === who)) {
    for (const language of languagesOf(route)) {
      const answer = await page.goto(pathIn(language, cast.addressOf({ path: route })));
      expect.soft(answer!.status(), route).toBeLessThan(route === '/problem' ? 600 : 500);
      if (answer!.ok() && routeOf(page.url()) === route) await look(route.replace(/\W+/g, '-'));
    }
  }
}
