import { writeFile } from 'node:fs/promises';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { writeDisbursements } from '@/lib/formats/sets/disbursements';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { batch, entry, nacha } from '@/test/support/bank-files';
import { audit } from './support/audit';
import type { Product } from './support/product';
import { workAs } from './support/staff';
import { button, errorSummary, expectBooksToAgree, link, main, signInAs, title } from './support/steps';
import { expect, test } from './support/test';

const { caseNumber, orderNumber, payer } = ORDERS[0];

async function load(product: Product, name: string, bytes: Buffer): Promise<void> {
  const path = test.info().outputPath(name);
  await writeFile(path, bytes);
  expect(await product.command('import', path)).toMatchObject({ files: [{ status: 'loaded', problems: [] }] });
}

test('a credit with a fee kept posts the gross, and money for another state goes once it is approved', async ({
  page,
  product,
}) => {
  await test.step('Texas sends $97.50 of a $100.00 payment, and the parent is credited all of it', async () => {
    const ded = `DED*RI*${caseNumber}*261218*10000*${payer.ssn}*N*REED,MAR*48201\\`;
    const sender = { companyName: 'TEXAS SDU', companyId: '1009999948' };
    await load(
      product,
      'credit.ach',
      await nacha('2026-12-21', batch([entry(9750, ded, { idNumber: 'TX55120' })], sender)),
    );
    await signInAs(page, 'Marcus');
    await expect(main(page)).toContainText(/Left to pay\s*\$522\.50/);
  });

  await test.step('the state orders money for Wyoming, which is not in the directory', async () => {
    const order = {
      number: '900000017',
      caseNumber,
      orderNumber,
      amount: cents(21_345),
      collectedOn: day('2026-12-18'),
      recordedOn: day('2026-12-18'),
      orderedOn: day('2026-12-21'),
      payeeSsn: null,
      medical: false,
      otherState: { fips: '56021', caseNumber: 'WY0044170X' },
    };
    await load(product, 'disbursements.dat', writeDisbursements(order.orderedOn, [order]));
    await workAs(page, 'supervisor');
    await page.goto('/staff/work');
    await expect(page.getByRole('row', { name: /Wyoming/ })).toContainText('2026-12-22');
  });

  await test.step('one supervisor enters its bank details, and only another can approve them', async () => {
    await link(page, /^States$/).click();
    await expect(page.getByRole('row', { name: /Wyoming/ })).toContainText(/No bank details.*\$213\.45/);
    await audit(page, 'staff-states');
    await link(page, 'Wyoming').click();
    await page.getByLabel('Routing number').fill('121042882');
    await page.getByLabel('Account number', { exact: true }).fill('5600112233');
    await page.getByLabel('Account number again').fill('5600112234');
    await button(page, 'Ask for approval').click();
    await expect(errorSummary(page)).toContainText('The account numbers do not match');
    await audit(page, 'staff-state');
    await page.getByLabel('Account number again').fill('5600112233');
    await button(page, 'Ask for approval').click();
    await link(page, 'Waiting for approval').click();
    await expect(button(page, 'Take the request back')).toBeVisible();
    await expect(button(page, /^Approve$/)).toHaveCount(0);

    const approval = page.url();
    await workAs(page, 'second-supervisor');
    await page.goto(approval);
    await button(page, /^Approve$/).click();
    await expect(main(page)).toContainText('Approved.');
    await page.goto('/staff/states/56');
    await expect(main(page)).toContainText(/Can be paid.*Checking ending 2233.*Simon Adeyemi/);
  });

  await test.step('the close posts the fee beside the gross, and sends a CCD+ that our own reader accepts', async () => {
    const { files } = await product.command<{ files: { kind: string; path: string }[] }>('close-day');
    const [posting] = await product.outbox('posting-20261221');
    const posted = posting.records.filter((record) => record.includes('TEXAS SDU'));
    const fields = (record: string) => [record.slice(122, 133), record.slice(211, 215), record.slice(324, 334)];
    expect(posted.map(fields)).toEqual([['00000010000', 'OTNT', 'Y000000250']]);

    const [ach] = await product.outbox('ach-20261221');
    const at = ach.records.findIndex((record) => record.includes('WY0044170X*'));
    expect(ach.records[at]).toMatch(/^705DED\*I[IO]\*WY0044170X\*261218\*21345\*\d{9}\*N\*REED,MAR\*56021\\/);
    expect(ach.records[at - 1]).toMatch(/^6221210428825600112233 +0000021345/);
    expect(
      ach.records
        .slice(0, at)
        .findLast((record) => record.startsWith('5'))!
        .slice(50, 53),
    ).toBe('CCD');
    const checked = await product.command('check', files.find(({ kind }) => kind === 'ach')!.path);
    expect(checked).toMatchObject({ kind: 'nacha', problems: [] });
    expect(checked).toHaveProperty(
      'lines',
      expect.arrayContaining([expect.objectContaining({ caseNumber: 'WY0044170X', amountCents: 21_345 })]),
    );
    await expectBooksToAgree(product);
  });

  await test.step("staff see each state's case number beside ours", async () => {
    await page.goto(`/staff/people/${payer.participantId}`);
    await expect(title(page)).toHaveText('Marcus Reed');
    await page.getByLabel('Why you need this record').fill('Wyoming asked about its payment.');
    await button(page, 'Open it to read').click();
    await expect(page.getByRole('row', { name: new RegExp(caseNumber) }).first()).toContainText('Wyoming: WY0044170X');
    await expect(main(page)).toContainText('their case TX55120, who kept $2.50');
  });
});
