import { formatConfirmation } from '@/lib/base/identifiers';
import { THOROUGH } from '@/test/support/thorough';
import { auditBoth } from './support/audit';
import {
  awaitOn,
  button,
  confirmationOf,
  expectBooksToAgree,
  filesNaming,
  link,
  main,
  moveOn,
  openMessage,
  payByCard,
  payFromSavedAccount,
  signInAs,
  title,
} from './support/steps';
import { expect, test } from './support/test';

test('a debit that bounces after posting is presented again with consent, and posts', async ({ page, product }) => {
  await signInAs(page, 'Dana');
  const first = await test.step('it posts', async () => {
    const confirmation = await payFromSavedAccount(page);
    await moveOn(page);
    await page.goto(`/account/payments/${confirmation}`);
    await expect(title(page)).toHaveText('The state posted your $260.00 payment');
    await expectBooksToAgree(product);
    return confirmation;
  });

  await test.step('the bank sends it back, and the state and the parent are told', async () => {
    await moveOn(page);
    await moveOn(page);
    expect(await filesNaming(product, 'returns', first)).toEqual(['returns-20261224.csv']);
    await page.goto('/account');
    await expect(main(page)).toContainText(/Left to pay\s*\$260\.00/);
    await expect(page.getByRole('heading', { name: 'Your $260.00 payment came back' })).toBeVisible();
    await openMessage(page, 'Action needed: your $260.00 payment came back');
    await link(page, first).click();
    await expect(main(page)).toContainText('Your bank said there was not enough money in the account.');
    await expect(link(page, 'Pay by card')).toBeVisible();
    await expect(link(page, 'Use another bank account')).toBeVisible();
    await expectBooksToAgree(product);
  });

  const retry = await test.step('the parent picks a day and agrees', async () => {
    await link(page, 'Try this account again').click();
    const day = page.getByLabel('Day the money leaves your account');
    await day.selectOption({ label: 'Tuesday, January 5' });
    if (THOROUGH) await auditBoth(page, 'returns-retry');
    await button(page, 'Continue').click();
    await expect(main(page)).toContainText('This will be credited in January');
    if (THOROUGH) await auditBoth(page, 'returns-retry-review');
    await link(page, 'Change the day').click();
    await day.selectOption({ label: 'Wednesday, December 30' });
    await button(page, 'Continue').click();
    await expect(page.getByRole('blockquote')).toContainText(/try again, one time.*on or after December 30, 2026/);
    const consentPage = page.url();
    await button(page, 'Agree and try $260.00 again').dblclick();
    const confirmation = await confirmationOf(page);
    await page.goto(consentPage);
    expect(await confirmationOf(page)).toBe(confirmation);
    await page.goto('/account');
    await expect(page.getByRole('heading', { name: 'came back' })).toHaveCount(0);
    await expectBooksToAgree(product);
    return confirmation;
  });

  await test.step('the retry posts on that day', async () => {
    await moveOn(page);
    await moveOn(page);
    await page.goto(`/account/payments/${retry}`);
    await expect(main(page)).toContainText('It was credited to your case on Wednesday, December 30.');
    expect(await filesNaming(product, 'posting', retry)).toEqual(['posting-20261230.dat']);
    const retries = (await product.outbox('ach-')).filter((file) =>
      file.records.some((record) => record.includes('RETRY PYMT')),
    );
    expect(retries.map((file) => file.name)).toEqual(['ach-20261229.ach']);
    await expectBooksToAgree(product);
  });
});

test('a disputed card payment comes back, and counts again when the dispute is won', async ({ page, product }) => {
  await signInAs(page, 'Marcus');
  const confirmation = await payByCard(page, ['100', '']);
  const charge = page.getByRole('row', { name: formatConfirmation(confirmation) });
  for (const [act, standing, headline] of [
    ['Dispute', 'Disputed', 'Your $102.25 payment came back'],
    ['Win', 'Dispute won', 'We received your $102.25 payment'],
    ['Refund', 'Refunded', 'Your $102.25 payment came back'],
  ] as const) {
    await page.goto('/sandbox/test-data');
    await button(charge, act).click();
    await expect(charge).toContainText(standing);
    await awaitOn(page, `/account/payments/${confirmation}`, page.getByRole('heading', { name: headline }));
  }
  await expectBooksToAgree(product);
});
