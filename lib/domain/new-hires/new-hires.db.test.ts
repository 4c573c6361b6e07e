import { expect, test } from 'vitest';
import { readNewHires } from '@/lib/formats/new-hires/read';
import { employerOf, FREIGHT_FEIN } from '@/test/support/employers';
import { fixture } from '@/test/support/state-files';
import { startUnit } from '@/test/support/unit';
import { Denied } from '../access';
import { purge } from '../retention/purge';
import { employerAddress, listHires, reportHire, withdrawHire } from './reports';
import { mendRow, reportUpload, reviewUpload, uploadHires } from './uploads';

const SAMPLE = fixture('new-hires/new-hires.csv').toString();

const CAL = {
  firstName: 'Cal',
  middleName: '',
  lastName: 'Sato',
  ssn: '300-00-7009',
  birthDate: '',
  line1: '4 Example St',
  line2: '',
  city: 'Sampleton',
  state: 'Ohio',
  zip: '43004',
  hiredOn: '2026-12-01',
  stateOfHire: '',
};

async function start(options?) {
  const unit = await startUnit(options);
  const ctx = { ...unit.ctx, threads: { ...unit.ctx.threads, readNewHires } };
  const { actor } = await employerOf(unit);
  const address = await employerAddress(ctx, actor);
  const report = (changes = {}, more = {}) =>
    reportHire(ctx, actor, { hire: { ...CAL, ...changes }, employerAddress: address, ...more });
  const upload = (text: string) => uploadHires(ctx, actor, { name: 'hires.csv', bytes: Buffer.from(text) });
  return { unit, ctx, actor, address, report, upload };
}

test('a typed hire is checked, reported once, warned of when late, and says nothing of a case', async () => {
  const { unit, ctx, actor, address, report } = await start({ env: { OPENSDU_STATE_FORMAT: 'csv' } });
  expect(address.line1).toBe('10 WORKS RD');
  expect(
    await report({ lastName: ' ', ssn: '30000700', zip: '4300', hiredOn: '2026-12-22', birthDate: '2027-01-01' }),
  ).toEqual({
    faults: { lastName: 'missing', ssn: 'wrong', zip: 'wrong', hiredOn: 'future', birthDate: 'wrong' },
    employerFaults: {},
  });
  expect(await Promise.all([report(), report()])).toEqual(
    expect.arrayContaining([{ late: false }, { problem: 'repeat' }]),
  );
  expect(await report({ hiredOn: '2026-11-30' })).toEqual({ problem: 'near-repeat', earlier: '2026-12-01' });
  expect(await report({ hiredOn: '2026-11-30' }, { confirmed: true })).toEqual({ late: true });
  // This SSN is that of a parent who pays support.
  expect(await report({ ssn: '300000048', line1: '=SUM(A1) St' })).toEqual({ late: false });

  const [parent, late] = (await listHires(ctx, actor)).items;
  const other = (await employerOf(unit, { fein: FREIGHT_FEIN, user: 'Bo' })).actor;
  expect((await listHires(ctx, other)).total).toBe(0);
  await withdrawHire(ctx, other, parent.id);
  await withdrawHire(ctx, actor, late.id);
  await unit.closeDay();
  expect(await withdrawHire(ctx, actor, parent.id)).toEqual({ problem: 'sent' });

  const file = await unit.file('new-hires', '2026-12-21');
  expect(file.name).toBe('new-hires-20261221.csv');
  expect(file.bytes.toString().split('\n').slice(1)).toEqual([
    expect.stringMatching(
      /^hire,2026-12-21,300007009,Cal,,Sato,4 Example St,,Sampleton,OH,43004,,2026-12-01,,001000001,/,
    ),
    expect.stringContaining("300000048,Cal,,Sato,'=SUM(A1) St"),
    expect.stringMatching(/^total,2026-12-21,+2$/),
    '',
  ]);
  await unit.books();

  const off = { ...ctx, policy: { ...ctx.policy, newHires: { enabled: false } } };
  await expect(reportHire(off, actor, { hire: CAL, employerAddress: address })).rejects.toThrow(Denied);
  await expect(listHires(off, actor)).rejects.toThrow(Denied);
});

test('an upload reports its sound rows, keeps the rest to be mended, and reaches the 801-byte file', async () => {
  const { unit, ctx, actor, address, upload } = await start();
  const id = await upload(
    `${SAMPLE}${SAMPLE.split('\n')[1]}\nCal,,Sato,300007009,,4 Example St,,Sampleton,XX,43004,12/1/2026\n`,
  );
  const summary = async (of) =>
    (await reviewUpload(ctx, actor, of)).rows.map((row) => [row.status, ...row.remarks].join());
  expect(await summary(id)).toEqual(['ready', 'ready', 'ready,late', 'repeat,twice', 'faulty']);
  expect(await reviewUpload(ctx, (await employerOf(unit, { fein: FREIGHT_FEIN, user: 'Bo' })).actor, id)).toBeNull();
  expect(await reportUpload(ctx, actor, id, address)).toEqual({ reported: 3, left: 1 });
  expect(await summary(await upload(SAMPLE))).toEqual(Array(3).fill('repeat,reported'));
  const stored = await unit.query('select h::text from new_hires h union all select u::text from new_hire_uploads u');
  expect(JSON.stringify(stored)).not.toMatch(new RegExp(`300007001|${Buffer.from('300007001').toString('hex')}`));
  await unit.closeDay();

  const records = (await unit.file('new-hires', '2026-12-21')).bytes.toString().split('\n').slice(0, -1);
  const [header, jose, erin, , trailer] = records;
  expect(records.map((record) => record.length)).toEqual(Array(5).fill(801));
  expect(header).toMatch(/^H439 {9}W4 0120261221\d{6} +$/);
  expect(trailer).toMatch(/^T400000000005 +$/);
  const at = (record: string, ...starts: number[]) =>
    starts
      .slice(0, -1)
      .map((from, i) => record.slice(from - 1, starts[i + 1] - 1).trimEnd())
      .join('|');
  expect(at(jose, 1, 3, 12, 28, 44, 74, 114, 194, 219, 221, 226, 272, 280, 290, 311, 356, 396)).toBe(
    'W4|300007001|JOSE|ANGEL|MUNOZ-PENA|12 EXAMPLE ST|APT 4|SAMPLETON|OH|43004|1234|19900314|20261214|001000001|RIVERBEND|10 WORKS RD',
  );
  expect(at(erin, 3, 12, 44, 74, 194, 219, 221, 230)).toBe('030007002|ERIN|OBRIEN|PO BOX 77|ST SAMPLE|MA|01002');

  await unit.at('2026-12-22');
  expect(await mendRow(ctx, actor, id, 5, { ...CAL, ssn: '', middleName: 'III', lastName: 'Sato,Jr.' })).toEqual({
    done: true,
  });
  expect(await reportUpload(ctx, actor, id, address)).toEqual({ reported: 1, left: 0 });
  await unit.at('2026-12-29');
  await unit.closeDay();
  const [nextHeader, cal] = (await unit.file('new-hires', '2026-12-22')).bytes.toString().split('\n');
  expect(at(cal, 1, 3, 12, 28, 44, 74)).toBe('W4|300007009|CAL||SATO');
  expect(nextHeader.slice(26, 32)).not.toBe(header.slice(26, 32));
  expect(await unit.file('new-hires', '2026-12-23')).toBeUndefined();
  await purge(ctx);
  expect(await unit.query('select id from new_hire_uploads')).toEqual([]);
  await unit.books();
});
