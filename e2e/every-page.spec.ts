/**
 * Audits each page of the build. A page that shows only partway through a task is audited by that task's spec, and
 * `support/audited-pages.ts` fails the run if any is left out.
 */
import { castOn, type Cast } from './support/access-cast';
import { audit, NARROWEST } from './support/audit';
import { openPagesOf, visitorsOfPages } from './support/every-page';
import { entriesOfBuild } from './support/http';
import { test } from './support/test';

test.use({ viewport: NARROWEST });

let cast: Cast;

for (const who of visitorsOfPages()) {
  test(`the pages that open for: ${who}`, async ({ page, product }) => {
    test.slow();
    cast ??= await castOn(product, entriesOfBuild());
    await openPagesOf(who, { page, cast, url: product.url }, (name) => audit(page, `page${name}`));
  });
}
