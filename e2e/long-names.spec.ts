import { cents } from '@/lib/base/money';
import { castOn } from './support/access-cast';
import { audit, NARROWEST } from './support/audit';
import { openPagesOf, visitorsOfPages } from './support/every-page';
import { feedFiles } from './support/hostile-names';
import { entriesOfBuild } from './support/http';
import { expect, test } from './support/test';

const UNBROKEN = 'Wolfeschlegelsteinhausenbergerdorff';

test.use({ viewport: NARROWEST });

test('every page holds long names and large amounts @thorough', async ({ page, product }) => {
  test.slow();
  await feedFiles(product, `${UNBROKEN} Ruiz`, cents(9_999_999));
  const cast = await castOn(product, entriesOfBuild());
  const person = cast.addressOf({ path: '/staff/people/[id]' });
  const opening = { person: person.split('/').at(-1)!, reason: UNBROKEN };
  await cast.act('supervisor', '/staff/people/[id]#review', opening, person);
  let seen = '';
  for (const who of visitorsOfPages()) {
    await openPagesOf(who, { page, cast, url: product.url }, async (name) => {
      const text = await page.locator('body').innerText();
      if (!text.toLowerCase().includes(UNBROKEN.toLowerCase()) && !text.includes('$99,9')) return;
      seen += text;
      await audit(page, `long${name}`, { withAxe: false });
    });
  }
  expect(seen).toContain(`Hello, ${UNBROKEN}`);
  expect(seen).toContain('$99,999.99');
});
