import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readObligorBills } from '@/lib/formats/sets/obligor-bills';
import { fileSource, readAll } from '@/lib/formats/source';
import { readOptions } from '@/lib/formats/state';
import { readPeople } from '@/lib/formats/state-csv/people';
import { employerBillsFile, obligorBillsFile } from '@/lib/sandbox/state/files';
import expected from '@/test/fixtures/expected.json';
import { CAL, KIT, parentOf } from '@/test/support/parents';
import { fixture, startUnit, STATE_FILES } from '@/test/support/unit';

const text = (name) => readFileSync(fixture(`state/${name}`), 'utf8');

/** A billing file with only Cal's first order in it. */
async function billFor(month, processedOn, monthly) {
  const { items } = await readAll(readObligorBills(fileSource(fixture('state/obligor-bills.dat'))));
  const [payer] = (await readAll(readPeople(fileSource(fixture('state/people.csv')), readOptions()))).items;
  const obligations = [{ ...items[1].obligations[0], amount: monthly, monthly }];
  const bill = { ...items[1], countyCode: '011', orderState: 'OH', payer, monthly, obligations };
  return obligorBillsFile({ month, processedOn, arrearsAsOf: processedOn }, [items[0]], [bill]);
}

test("the state's files load with their figures, and only once however they are encoded", async () => {
  const unit = await startUnit({ empty: true });
  const results = [];
  for (const path of [...STATE_FILES, ...STATE_FILES, fixture('state/obligor-bills.ebcdic')])
    results.push(await unit.importPath(path));

  const { people, orders, obligorBills, obligorBilledCents, rosterLines } = expected.state;
  expect(results.slice(0, 4)).toMatchObject([
    { kind: 'people', status: 'loaded', records: people, problems: [] },
    { kind: 'cases', status: 'loaded', records: orders, problems: [] },
    { kind: 'obligor-bills', status: 'loaded', records: obligorBills, totalCents: obligorBilledCents, problems: [] },
    { kind: 'employer-bills', status: 'loaded', records: rosterLines, problems: [] },
  ]);
  expect(results.slice(4).map((result) => result.status)).toEqual(Array(5).fill('already-loaded'));
  expect(
    await unit.query(`select (select count(*) from people) as people, (select count(*) from orders) as orders,
      (select sum(monthly)::bigint from bills) as billed, (select count(*) from roster_lines) as roster`),
  ).toEqual([{ people, orders, billed: obligorBilledCents, roster: rosterLines }]);
});

test('the same file from two processes at once is loaded by one', async () => {
  const unit = await startUnit({ empty: true });
  const results = await Promise.all([1, 2, 3].map(() => unit.importPath(STATE_FILES[0])));
  expect(results.map((result) => result.status).sort()).toEqual(['already-loaded', 'already-loaded', 'loaded']);
});

test('a fault anywhere refuses the whole file, which can then be sent again', async () => {
  const unit = await startUnit({ empty: true });
  expect(await unit.importPath(fixture('state/cases.csv'))).toMatchObject({
    status: 'refused',
    problems: expect.arrayContaining([
      { severity: 'error', line: 2, field: 'payer_id', message: expect.stringContaining('people file first') },
    ]),
  });
  const lastBad = await unit.importBytes(`${text('people.csv').trimEnd()}X\n`);
  expect(lastBad).toMatchObject({ status: 'refused', problems: [{ line: 119, field: 'debit_blocked' }] });
  expect((await unit.importBytes(text('obligor-bills.dat').slice(0, -1001))).status).toBe('refused');
  expect(
    await unit.query('select from people union all select from bills union all select from inbound_files'),
  ).toEqual([]);

  for (const path of STATE_FILES) expect((await unit.importPath(path)).status).toBe('loaded');
});

test('a partial file updates its rows and leaves the rest, and text stays text', async () => {
  const unit = await startUnit();
  const [header, cal] = text('people.csv').split(/\r?\n/);
  await unit.importBytes(
    `${header}\n${cal.replace('Sato', "O'Sato\\N").replace('461 Example St', '"1 ""A"" \\t St"')}\n`,
  );
  expect(
    await unit.query(
      `select last_name, address->>'line1' as street, (select count(*) from people) from people where id = '${CAL}'`,
    ),
  ).toEqual([{ lastName: "O'Sato\\N", street: '1 "A" \\t St', count: 118 }]);
});

test('SSNs are not stored in the clear', async () => {
  const unit = await startUnit();
  await unit.importPath(fixture('bank/credits.ach'));
  await unit.closeDay();
  for (const { tablename } of await unit.query("select tablename from pg_tables where schemaname = 'public'")) {
    const dump = JSON.stringify(await unit.query(`select t::text from ${tablename} t`));
    for (const ssn of ['012000066', '999000001']) {
      expect(dump, tablename).not.toContain(ssn);
      expect(dump, tablename).not.toContain(Buffer.from(ssn).toString('hex'));
    }
  }
});

test('an older bill never replaces a newer one, and a corrected one does', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const monthly = async () => (await cal.bills()).orders[0].bill.monthly;

  const older = await unit.importBytes(await billFor('2026-12-01', '2026-11-19', 111));
  expect(older.problems).toMatchObject([{ severity: 'warning', line: 3 }]);
  await unit.importBytes(await billFor('2026-11-01', '2026-12-01', 222));
  expect(await monthly()).toBe(38_984);
  await unit.importBytes(await billFor('2026-12-01', '2026-11-25', 333));
  expect(await monthly()).toBe(333);
});

test('a newer roster replaces the whole of the last, and an older one nothing', async () => {
  const unit = await startUnit();
  const address = { line1: '10 WORKS RD', line2: '', city: 'SAMPLETON', state: 'OH', zip: '43000' };
  const roster = (month, processedOn) =>
    employerBillsFile({ month, processedOn }, [
      { tpn: '500000001001', name: 'RIVERBEND', fein: '001000001', address, employees: [] },
    ]);
  await unit.importBytes(roster('2026-11-01', '2026-10-20'));
  expect(await unit.query('select count(*) from roster_lines')).toEqual([{ count: 36 }]);
  await unit.importBytes(roster('2027-01-01', '2026-12-20'));
  expect(await unit.query('select count(*) from roster_lines')).toEqual([{ count: 24 }]);
});

test("a bill shows the state's figures and what has been paid here, month by month", async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  expect((await (await parentOf(unit, KIT)).bills()).orders).toMatchObject([
    {
      caseNumber: '7000000733',
      bill: { monthly: 23_146, arrears: 343_300, arrearsAsOf: '2026-11-20', dueOn: '2026-12-31' },
    },
  ]);

  await cal.payByCard([10_000, 50_000]);
  await unit.importBytes(await billFor('2027-01-01', '2026-12-20', 40_000));
  expect(await cal.bills()).toMatchObject({
    leftToPay: 28_984,
    orders: [
      {
        bill: { month: '2026-12-01', paid: 10_000, leftToPay: 28_984 },
        nextBill: { monthly: 40_000, dueOn: '2027-01-31' },
      },
      { bill: { paid: 50_000, leftToPay: 0, arrears: 0 } },
    ],
  });

  await unit.at('2027-01-02');
  expect((await cal.bills()).orders[0].bill).toMatchObject({
    month: '2027-01-01',
    leftToPay: 40_000,
    paidSince: [{ amount: 10_000 }],
  });
});
