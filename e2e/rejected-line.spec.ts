import { audit } from './support/audit';
import { workAs } from './support/staff';
import {
  button,
  expectBooksToAgree,
  filesNaming,
  link,
  main,
  moveOn,
  openMessage,
  payByCard,
  signInAs,
  title,
} from './support/steps';
import { expect, test } from './support/test';

test('the state rejects a line, and an operator learns of it, sends it again and proves it @thorough', async ({
  page,
  product,
}) => {
  const says = (words: string | RegExp) => expect(main(page)).toContainText(words);
  await signInAs(page, 'Marcus');
  const confirmation = await payByCard(page, ['13.13', '0']);
  await moveOn(page);

  await test.step('the parent is told not to pay again, and the operators are emailed', async () => {
    await page.goto(`/account/payments/${confirmation}`);
    await says('You do not need to pay it again');
    await openMessage(page, 'OpenSDU needs attention: rejected');
  });

  const item = await test.step('Today leads to the item, from which the money goes again', async () => {
    await workAs(page, 'accountant');
    await page.goto('/staff/today');
    await says(/Rejected by the state: 1 item, \$13\.13/);
    await audit(page, 'staff-today-rejection');
    await link(page, 'Rejected by the state').click();
    await says(/posting-20261221\.dat.*Rejected on 2026-12-21, edit code 101/);
    await audit(page, 'staff-rejection');
    const address = page.url();
    await button(page, 'Review and send again').click();
    await expect(title(page)).toHaveText('Review the posting');
    await button(page, 'Post $13.13').click();
    await says('Goes in the next posting file');
    return address;
  });
  await moveOn(page);

  await test.step('the item, the files and the books show that it posted once', async () => {
    await page.goto(item);
    await expect(page.getByRole('row', { name: /Accepted on/ })).toHaveCount(1);
    await audit(page, 'staff-rejection-resolved');
    expect(await product.command('work', 'show', item.split('/').at(-1)!)).toMatchObject({
      lines: [
        { posting: 'replaced', rejection: '101', amountCents: 1313 },
        { posting: 'acknowledged', rejection: null, amountCents: 1313 },
      ],
    });
    expect(await filesNaming(product, 'posting', confirmation)).toHaveLength(2);
    await page.goto('/staff/reconciliation');
    await says('No difference is open.');
    await expect(link(page, /rejected/)).toHaveCount(0);
    await expectBooksToAgree(product);

    await signInAs(page, 'Marcus');
    await page.goto(`/account/payments/${confirmation}`);
    await expect(page.getByText('In review')).toHaveCount(0);
    await says(/Posted\s*December 2\d, 2026/);
  });
});
