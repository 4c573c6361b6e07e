/**
 * Opens each page of the build as someone who may see it, in each of its languages. A page that shows only partway
 * through a task is audited by that task's spec, and `support/audited-pages.ts` fails the run if any is left out.
 */
import { pathIn } from '@/lib/base/language';
import { castOn, type Cast } from './support/access-cast';
import { RULES, type Who } from './support/access-table';
import { audit, NARROWEST } from './support/audit';
import { languagesOf, pagesOfBuild, routeOf } from './support/built-pages';
import { entriesOfBuild } from './support/http';
import { expect, test } from './support/test';

function visitorFor(route: string): Who {
  const { admits, owner } = RULES.get(`GET ${route}`)!;
  return owner ?? (admits.includes('supervisor') && route.startsWith('/staff') ? 'supervisor' : admits[0]);
}

test.use({ viewport: NARROWEST });

let cast: Cast;

for (const who of new Set(pagesOfBuild().map(visitorFor))) {
  test(`the pages that open for: ${who}`, async ({ page, context, product }) => {
    test.slow();
    cast ??= await castOn(product, entriesOfBuild());
    const cookies = [...cast.visitors[who].cookie().matchAll(/([^=; ]+)=([^;]+)/g)];
    await context.addCookies(cookies.map(([, name, value]) => ({ name, value, url: product.url })));

    for (const route of pagesOfBuild().filter((each) => visitorFor(each) === who)) {
      for (const language of languagesOf(route)) {
        const answer = await page.goto(pathIn(language, cast.addressOf({ path: route })));
        expect.soft(answer!.status(), route).toBeLessThan(route === '/problem' ? 600 : 500);
        if (answer!.ok() && routeOf(page.url()) === route) await audit(page, `page${route.replace(/\W+/g, '-')}`);
      }
    }
  });
}
