import { expect, test } from 'vitest';
import { batch, ded, entry, nacha } from '@/test/support/bank-files';
import { fixture, OPERATOR, startUnit } from '@/test/support/unit';
import { workDetails } from '../work/details';
import { addNote, closeWorkItem } from '../work/items';
import { resolveToOrders } from './research';

const MONDAY = '2026-12-21';
const CASES_HEADER = 'case_number,order_number,order_state,county_code,status,program,payer_id,payee_id\n';

async function inResearch(said) {
  const unit = await startUnit();
  const send = async (date, more = {}, sender = {}) => {
    await unit.at(date);
    const all = { amount: 10_000, ...said, date: date.slice(2).replaceAll('-', ''), ...more };
    await unit.importBytes(await nacha(date, batch([entry(all.amount, ded(all))], sender)));
  };
  await send(MONDAY);
  const [item] = await unit.work();
  const resolve = (shares, remember = false) => resolveToOrders(unit.ctx, OPERATOR, item.id, { shares, remember });
  return { unit, item, send, resolve };
}

test('an item is due in two business days, shows its record masked, and suggests the likeliest order', async () => {
  const { unit, item } = await inResearch({ caseId: '7000005189' });
  await addNote(unit.ctx, OPERATOR, item.id, 'Called payroll.');
  const details = await workDetails(unit.ctx, OPERATOR, item.id);
  expect(details).toMatchObject({
    kind: 'unidentified',
    dueOn: '2026-12-23',
    notes: [{ author: 'operator:test', text: 'Called payroll.' }],
  });
  expect(details.suggestions[0]).toMatchObject({
    caseNumber: '7000005198',
    because: ['same SSN', 'case number is one slip away', 'same name', "on this sender's roster"],
  });
  expect(details.record).toContain('DED*CS*7000005189*261221*10000*•••••0048*');
  expect(details.record).not.toContain('0001234567');
});

test('an SSN cut across two addenda is masked too', async () => {
  const unit = await startUnit();
  const remittance = [1, 2, 3, 4, 5, 6].map((index) => ded({ caseId: `X${'1'.repeat(index)}`, amount: 100 })).join('');
  await unit.importBytes(await nacha(MONDAY, batch([entry(600, remittance)], { secCode: 'CTX' })));
  const { record } = await workDetails(unit.ctx, OPERATOR, (await unit.work())[0].id);
  expect(record.match(/•••••0048/g)).toHaveLength(6);
});

test('money whose case arrives later posts by itself, with its original date', async () => {
  const { unit } = await inResearch({ caseId: '7100000001' });
  await unit.liveThrough('2026-12-22');
  await unit.importBytes(`${CASES_HEADER}7100000001,DR1,OH,011,open,iv-d,300000004646,300000004668\n`);
  expect(await unit.work()).toEqual([]);
  await unit.liveThrough('2026-12-23');
  expect(await unit.posted('2026-12-23')).toMatchObject([
    { orderNumber: 'DR1', collectedOn: MONDAY, unidentified: false },
  ]);
  await unit.books();
});

test('a split must add up, keeps the date and the notes, and can be made only once', async () => {
  const { unit, item, resolve } = await inResearch({ caseId: '7000001001', ssn: '300000008' });
  await addNote(unit.ctx, OPERATOR, item.id, 'Sixty-forty, says the county.');
  const share = (orderNumber, amount) => ({ caseNumber: '7000001001', orderNumber, amount });
  await expect(resolve([{ caseNumber: '7000001001' }])).rejects.toThrow('several orders');
  await expect(resolve([share('JU2857985', 6_000), share('JU0000042', 4_001)])).rejects.toThrow(
    '$100.01, and must come to $100.00',
  );
  await expect(resolve([share('JU2857985', 11_000), share('JU0000042', -1_000)])).rejects.toThrow('above zero');
  await expect(closeWorkItem(unit.ctx, OPERATOR, item.id, 'Never mind')).rejects.toThrow('holds money');

  await unit.liveThrough('2026-12-22');
  const shares = [share('JU2857985', 6_000), share('JU0000042', 4_000)];
  const results = await Promise.allSettled([resolve(shares), resolve(shares)]);
  expect(results.map((result) => result.status).sort()).toEqual(['fulfilled', 'rejected']);
  await unit.liveThrough('2026-12-23');
  expect(await unit.posted('2026-12-23')).toMatchObject(
    [4_000, 6_000].map((amount) => ({ amount, collectedOn: MONDAY, paymentTotal: 10_000 })),
  );
  expect(await workDetails(unit.ctx, OPERATOR, item.id)).toMatchObject({
    resolvedBy: 'operator:test',
    notes: [{ text: 'Sixty-forty, says the county.' }],
  });
  await unit.books();
});

test("a rule holds for that sender's next file, but not for another sender, a duplicate or a closed order", async () => {
  const { unit, send, resolve } = await inResearch({ caseId: 'EMP42' });
  await resolve([{ caseNumber: '7000005198' }], true);
  await send('2026-12-22', { amount: 12_345 });
  expect(await unit.books()).toMatchObject({ waitingCents: 22_345, unidentifiedCents: 0 });

  await send('2026-12-23', { amount: 12_345, date: '261222' });
  await send('2026-12-23', { amount: 1 }, { companyId: '1001000002' });
  await unit.importBytes(`${CASES_HEADER}7000005198,DR4281275,OH,047,closed,iv-d,300000004646,300000004668\n`);
  await send('2026-12-24', { amount: 2 });
  expect(await unit.books()).toMatchObject({ waitingCents: 22_345, unidentifiedCents: 12_348 });
});

test('a rule for a split holds only for the same amount', async () => {
  const { unit, send, resolve } = await inResearch({ caseId: '7000001001', ssn: '300000008' });
  await resolve(
    [
      ['JU2857985', 6_000],
      ['JU0000042', 4_000],
    ].map(([orderNumber, amount]) => ({ caseNumber: '7000001001', orderNumber, amount })),
    true,
  );
  await send('2026-12-22');
  await send('2026-12-23', { amount: 9_000 });
  expect(await unit.books()).toMatchObject({ waitingCents: 20_000, unidentifiedCents: 9_000 });
});

test('month end lists what is unidentified, and after ten business days it goes to the state flagged', async () => {
  const unit = await startUnit();
  await unit.importPath(fixture('bank/credits.ach'));
  await unit.importBytes(await nacha(MONDAY, batch([entry(10_000, ded({ caseId: "O'NEIL 4" }))])));
  await unit.liveThrough('2027-01-05');
  expect(await unit.file('unidentified', '2026-12-30')).toBeUndefined();
  const monthEnd = await unit.file('unidentified', '2026-12-31');
  expect([monthEnd.records, monthEnd.total]).toEqual([3, 62_517]);
  expect(monthEnd.bytes.toString().split('\n')[1].slice(20, 41)).toBe('20261221000022173EMPL');
  expect(await unit.books()).toMatchObject({ unidentifiedCents: 62_517 });

  await unit.liveThrough('2027-01-06');
  const flagged = { unidentified: true, orderNumber: null, payerId: null, collectedOn: MONDAY };
  expect(await unit.posted('2027-01-06')).toMatchObject([
    { ...flagged, caseNumber: null, amount: 10_000 },
    { ...flagged, caseNumber: '7000002255', payerSsn: '300000022' },
    { ...flagged, caseNumber: '7999999999' },
  ]);
  expect(await unit.work('unidentified')).toEqual([]);
  expect(await unit.books()).toMatchObject({ unidentifiedCents: 0 });
});
