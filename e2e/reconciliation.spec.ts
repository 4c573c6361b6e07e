import { audit } from './support/audit';
import { workAs } from './support/staff';
import { button, errorSummary, expectBooksToAgree, main, moveOn } from './support/steps';
import { expect, test } from './support/test';

interface Items {
  items: { id: number }[];
}

test('the demo reconciles, a planted debit does not, and a refund is recorded as paid by check', async ({
  page,
  product,
}) => {
  expect(await product.command('reconcile')).toMatchObject({ ok: true, differences: [] });
  const open = async (kind: string) => {
    const { items } = await product.command<Items>('work', 'list', '--kind', kind);
    await page.goto(`/staff/work/${items[0]?.id}`);
  };
  await page.goto('/sandbox/bank-error');
  await button(page, 'Plant a difference').click();
  await expect(main(page)).toContainText('The difference is planted');
  await audit(page, 'sandbox-bank-error');
  await moveOn(page);

  await workAs(page, 'researcher');
  await open('unidentified');
  await page.getByText('Return it to the sender').click();
  await page.getByLabel('Why it is going back').fill('Meant for another state');
  await button(page, /^Ask to return/).click();
  await expect(main(page)).toContainText('waits for a second person');
  await workAs(page, 'supervisor');
  await open('approval');
  await button(page, 'Approve').click();
  await expect(button(page, 'Approve')).toHaveCount(0);

  await page.goto('/staff/reconciliation');
  await expect(main(page)).toContainText(/Mail it to BLUE HERON FOODS, \d+ .*, FR \d{5}/);
  await audit(page, 'staff-reconciliation');
  await page.getByLabel('Check number').fill('no. 7');
  await button(page, 'Record as paid').click();
  await expect(errorSummary(page)).toContainText('in digits');
  await page.getByLabel('Check number').fill('7001');
  await button(page, 'Record as paid').click();
  await expect(main(page)).toContainText('The refund is recorded as paid.');
  await button(page, 'Reconcile now').click();
  await expect(main(page)).toContainText('The records have been compared.');
  await expect(page.getByRole('table', { name: 'Open differences' }).getByRole('link')).toHaveCount(1);
  await expectBooksToAgree(product);
});
