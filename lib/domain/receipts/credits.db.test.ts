import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import expected from '@/test/fixtures/expected.json';
import { batch, ded, entry, nacha, reversal } from '@/test/support/bank-files';
import { parentOf } from '@/test/support/parents';
import { fixture, startUnit } from '@/test/support/unit';

const MONDAY = '2026-12-21';
const doubts = async (unit) =>
  (await unit.query('select doubt from payment_lines order by id')).map((line) => line.doubt);

test("the bank's credits post exactly as expected, and once however the file is framed", async () => {
  const unit = await startUnit();
  expect(await unit.importPath(fixture('bank/credits.ach'))).toMatchObject({
    kind: 'nacha',
    status: 'loaded',
    records: 28,
    totalCents: 909_050,
  });
  const text = readFileSync(fixture('bank/credits.ach'), 'utf8');
  for (const framed of [text.replaceAll('\n', ''), text.replace(/ *\n/g, '\r\n')]) {
    expect((await unit.importBytes(framed)).status).toBe('already-loaded');
  }
  await unit.closeDay();

  const posted = await unit.posted(MONDAY);
  const byCase = (a, b) => a.caseNumber.localeCompare(b.caseNumber);
  expect(
    posted
      .map(({ caseNumber, orderNumber, payerId, payerSsn, amount }) => ({
        caseNumber,
        orderNumber,
        payerId,
        ssn: payerSsn,
        amountCents: amount,
      }))
      .sort(byCase),
  ).toEqual(expected.credits.posted.toSorted(byCase));
  const line = (caseNumber) => posted.find((each) => each.caseNumber === caseNumber);
  expect(line('7000012062')).toMatchObject({
    amount: 0,
    terminated: true,
    source: 'employer',
    fein: '001000001',
    tpn: '500000001001',
  });
  expect(line('7000006095')).toMatchObject({
    medical: true,
    paymentTotal: 227_576,
    method: 'ach',
    collectedOn: MONDAY,
  });
  expect(line('7000002553')).toMatchObject({ source: 'other-state', fein: null });
  const { postedCents, unidentifiedCents } = expected.credits;
  expect(await unit.books()).toMatchObject({ postedCents, unidentifiedCents, waitingCents: 0 });
});

test('a credit that comes early is not received, or posted, until it settles', async () => {
  const unit = await startUnit({ now: '2026-12-18T10:00:00-05:00' });
  await unit.importPath(fixture('bank/credits.ach'));
  await unit.closeDay();
  expect(await unit.books()).toMatchObject({ postedCents: 0, unidentifiedCents: 0, expectedCents: 909_050 });
  await unit.liveThrough(MONDAY);
  expect(await unit.books()).toMatchObject({ postedCents: 856_533, unidentifiedCents: 52_517 });
});

const twoOrders = { caseId: '7000001001', ssn: '300000008' };
test.each([
  ['the order number and the SSN', { caseId: 'DR4281275' }, null],
  ['the case and, with no SSN, the name', { ssn: '', name: 'MUNOZ, LEN' }, null],
  ['the case and the SSN, under another name', { name: 'SMITH,LEN' }, null],
  ['one of two orders, by its number', { ...twoOrders, caseId: 'JU0000042' }, null],
  ['the case and the name, with a wrong SSN', { ssn: '300000002' }, 'wrong-person'],
  ["the case and the payee's SSN", { ssn: '300000049' }, 'wrong-person'],
  ['the case alone', { ssn: '', name: '' }, 'wrong-person'],
  ['the SSN alone', { caseId: '7000005189' }, 'unknown-case'],
  ['a closed case', { caseId: '7000001517', ssn: '300000014' }, 'order-closed'],
  ['a case with two open orders', twoOrders, 'order-uncertain'],
])('a line that gives %s', async (_what, said, doubt) => {
  const unit = await startUnit();
  await unit.importBytes(await nacha(MONDAY, batch([entry(10_000, ded(said))])));
  expect(await doubts(unit)).toEqual([doubt]);
  expect(await unit.books()).toMatchObject(doubt ? { unidentifiedCents: 10_000 } : { waitingCents: 10_000 });
});

test("the sender's roster decides between two orders, also through a payroll bureau", async () => {
  const unit = await startUnit();
  await unit.query(
    "insert into roster_lines values ('500000001001', '7000001001', 'JU0000042', '300000000729', 'LUND', 'PIA', 2, 1, 2)",
  );
  const credit = (amount, sender) => batch([entry(amount, ded({ ...twoOrders, amount }))], sender);
  await unit.importBytes(
    await nacha(
      MONDAY,
      credit(100, {}),
      credit(200, { companyId: '9555000111', discretionary: '001000001' }),
      credit(300, { companyId: '1001000002' }),
    ),
  );
  await unit.closeDay();
  expect(await unit.posted(MONDAY)).toMatchObject(
    [100, 200].map((amount) => ({ amount, orderNumber: 'JU0000042', fein: '001000001' })),
  );
  expect(await doubts(unit)).toEqual([null, null, 'order-uncertain']);
});

test('good lines never wait for bad ones, and money that does not add up is held whole', async () => {
  const unit = await startUnit();
  const bare = (...segments) => segments.map((segment) => segment.padEnd(80)).join('');
  const file = await nacha(
    MONDAY,
    batch([
      entry(100),
      entry(200, 'PAYROLL DEC'),
      entry(300, ded({ amount: 301 })),
      entry(400, ded({ amount: 400, date: '261345' })),
    ]),
    batch(
      [
        entry(1_100, bare(ded({ amount: 500 }), ded({ amount: 600, date: 'soon' }))),
        entry(1_600, bare(ded({ amount: 700 }), ded({ amount: 800 }))),
      ],
      { secCode: 'CTX' },
    ),
  );
  expect((await unit.importBytes(file)).status).toBe('loaded');
  expect(await doubts(unit)).toEqual([
    'no-remittance',
    'no-remittance',
    'does-not-add-up',
    'unreadable',
    null,
    'unreadable',
    'does-not-add-up',
  ]);
  expect(await unit.books()).toMatchObject({ waitingCents: 500, unidentifiedCents: 3_200 });
});

test('an identical DED is held for five business days, and not on the sixth', async () => {
  const unit = await startUnit();
  const send = async (date, amount) => {
    await unit.at(date);
    await unit.importBytes(await nacha(date, batch([entry(amount, ded({ amount }))])));
  };
  await unit.importBytes(
    await nacha(MONDAY, batch([100, 200, 300, 300].map((amount) => entry(amount, ded({ amount }))))),
  );
  await send('2026-12-29', 100);
  await send('2026-12-30', 200);
  expect(await doubts(unit)).toEqual([null, null, null, 'possible-duplicate', 'possible-duplicate', null]);
  expect((await unit.work()).map((item) => item.kind)).toEqual(['possible-duplicate', 'possible-duplicate']);
});

test('an entry that the bank sends again among new ones is held, with or without a DED', async () => {
  const unit = await startUnit();
  const first = [entry(100), entry(10_000, ded())];
  await unit.importBytes(await nacha(MONDAY, batch(first)));
  await unit.importBytes(await nacha(MONDAY, batch([...first, entry(200, ded({ amount: 200 }))])));
  expect(await doubts(unit)).toEqual(['no-remittance', null, 'repeated-entry', 'repeated-entry', null]);
});

test("a sender's reversal cancels a credit that has not posted, and is reported if it has", async () => {
  const unit = await startUnit();
  await unit.importBytes(
    await nacha(MONDAY, batch([100, 200].map((amount) => entry(amount, ded({ amount })))), reversal(100)),
  );
  await unit.liveThrough(MONDAY);
  expect(await unit.posted(MONDAY)).toMatchObject([{ amount: 200 }]);

  await unit.at('2026-12-22');
  await unit.importBytes(await nacha('2026-12-22', reversal(200, ded({ amount: 200 }))));
  await unit.closeDay();
  expect((await unit.file('returns', '2026-12-22')).bytes.toString()).toContain('2.00,REVERSAL');
  expect(await unit.books()).toMatchObject({ postedCents: 0, waitingCents: 0 });
  expect(await unit.work()).toEqual([]);
});

test('the reversal of a credit sent twice takes the held one, and the family keeps the first', async () => {
  const unit = await startUnit();
  await unit.importBytes(await nacha(MONDAY, batch([entry(10_000, ded()), entry(10_000, ded())])));
  await unit.importBytes(await nacha(MONDAY, reversal(10_000)));
  expect(await unit.books()).toMatchObject({ waitingCents: 10_000, unidentifiedCents: 0 });
  expect(await unit.work()).toEqual([]);
});

test('a reversal that could be for either of two people, other debits and prenotes post nothing', async () => {
  const unit = await startUnit();
  const other = ded({ caseId: '7000005772', ssn: '300000054' });
  await unit.importBytes(await nacha(MONDAY, batch([entry(10_000, ded()), entry(10_000, other)])));
  await unit.importBytes(
    await nacha(
      MONDAY,
      reversal(10_000),
      batch([entry(10_000, ded(), { direction: 'debit' })]),
      batch([entry(0, ded({ amount: 0 }), { prenote: true })]),
    ),
  );
  expect((await unit.work()).map((item) => item.kind)).toEqual(['unexpected-debit', 'unexpected-debit']);
  expect(await unit.query('select count(*) from payments')).toEqual([{ count: 2 }]);
  expect(await unit.books()).toMatchObject({ waitingCents: 20_000 });
});

test('our own file for the bank cannot be imported', async () => {
  const unit = await startUnit();
  await (await parentOf(unit)).payByDebit([100]);
  await unit.closeDay();
  expect(await unit.importBytes((await unit.file('ach', MONDAY)).bytes)).toMatchObject({
    status: 'refused',
    problems: [{ line: 3, field: 'company ID' }],
  });
});

test("an employee sees only their own share of an employer's payment", async () => {
  const unit = await startUnit();
  await unit.importPath(fixture('bank/credits.ach'));
  const [{ confirmation }] = await unit.query('select confirmation from payments where amount = 227576');
  expect(await (await parentOf(unit, '300000004774')).track(confirmation)).toMatchObject({
    madeHere: false,
    total: 5_426,
    lines: [{ caseNumber: '7000005411' }],
  });
});

test('checks and cash join the posting file with their own dates, and each counts once', async () => {
  const unit = await startUnit();
  const path = fixture('lockbox/lockbox.csv');
  expect(await unit.importPath(path)).toMatchObject({
    kind: 'lockbox',
    status: 'loaded',
    records: 6,
    totalCents: 157_205,
  });

  const rows = readFileSync(path, 'utf8').split(/\r?\n/);
  const only = (row, dollars) => [rows[0], row, `total,,,,,,,,,,,,,,,1,${dollars}`, ''].join('\n');
  expect(await unit.importBytes(only(rows[6], '231.46'))).toMatchObject({
    status: 'loaded',
    problems: [{ severity: 'warning', line: 2 }],
  });
  expect(await unit.importBytes(only(rows[6].replaceAll('231.46', '9.00'), '9.00'))).toMatchObject({
    status: 'refused',
    problems: [{ field: 'reference' }],
  });
  expect(await unit.importBytes(only(rows[6].replace('A77,2026-12-21', 'A78,2026-12-22'), '231.46'))).toMatchObject({
    status: 'refused',
    problems: [{ field: 'received_date' }],
  });

  await unit.closeDay();
  const posted = await unit.posted(MONDAY);
  expect(posted.find((line) => line.caseNumber === '7000000292')).toMatchObject({
    method: 'check',
    instrumentNumber: '2041',
    collectedOn: '2026-12-18',
    paymentTotal: 77_041,
  });
  expect(posted.find((line) => line.caseNumber === '7000000733')).toMatchObject({ method: 'cash', source: 'parent' });
  expect(await unit.books()).toMatchObject({ postedCents: 151_205, unidentifiedCents: 6_000 });
});
