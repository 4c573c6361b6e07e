import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNacha } from '@/lib/formats/nacha/read';
import { readPayroll } from '@/lib/formats/payroll/read';
import { bytesSource, readAll } from '@/lib/formats/source';
import { employerOf, payroll, PAYROLL, PAYROLL_CENTS, textOf } from '@/test/support/employers';
import { fixture, OPERATOR, startUnit } from '@/test/support/unit';
import { SYSTEM } from '../access';
import { listPayments } from '../payments/tracking';
import { resolveToOrders } from '../receipts/research';
import { purge } from '../retention/purge';
import { errorReport, payrollTemplate, receiptCsv } from './downloads';
import { acceptFileProblems, decideRows, editRows } from './edit';
import { listRemittances } from './history';
import { choosePlan } from './plan';
import { answerUpload, beginUpload, forgetColumnAnswers, stageUpload, uploadToRead } from './uploads';

test('a messy upload is mended, paid by one CCD debit, and followed to posted', async () => {
  const unit = await startUnit({ policy: { employers: { fees: { bank: { fixedCents: 150 } } } } });
  const { ctx } = unit;
  const { actor, upload, rows, codes, review, confirm, find, debit, colleague } = await employerOf(unit);
  const more = [
    '7000099999,300000084,=1+1,Nia,2026-12-18,50.00,N,N',
    '7000008948,300000090,Dunmore,Nia,2026-12-04,300000084,N,N',
  ];
  const id = await upload(`${readFileSync(fixture('employer/payroll-errors.csv'), 'utf8')}${more.join('\n')}\n`);

  expect(await codes(id)).toEqual([
    '',
    'amount-negative',
    'date-invalid',
    'number-rounded',
    'amount-fraction',
    '',
    'unmatched',
    'amount-may-be-cents',
  ]);
  const bad = await rows(id, { status: 'error' });
  expect(bad.map((row) => row.line)).toEqual([3, 4, 5, 6, 8, 9]);
  const report = await textOf(await errorReport(ctx, actor, id, 'es'));
  expect(report).toMatch(/^,3,Error,amount,amount-negative,.*-25.00.* es negativo/m);
  expect(report).toContain(",'=1+1,");
  expect(report + JSON.stringify([bad, await unit.query('select * from remittance_rows')])).not.toMatch(
    /3000000\d\d\b/,
  );
  expect(await review(id)).toEqual({ problem: 'has-errors' });

  const fixes = [
    { amount: '237.35' },
    { payDate: '12/18/26' },
    { caseNumber: '7000007029' },
    {},
    {},
    { amount: '2,770.00' },
  ];
  await editRows(
    ctx,
    actor,
    id,
    bad.map((row, at) => ({ rowId: row.rowId, cells: { ...row.cells, ...fixes[at] } })),
  );
  expect((await codes(id)).at(-1)).toBe('wrong-person,late');
  await editRows(ctx, actor, id, [{ rowId: bad[5].rowId, cells: { ssn: '300-00-0084' } }]);
  await decideRows(ctx, actor, id, 'errors', 'research');
  await decideRows(ctx, actor, id, 'errors', 'leave-out');
  expect(await codes(id)).toEqual(['', '', '', '', 'amount-fraction', '', 'in-research', 'late,amount-unusual']);

  await choosePlan(ctx, actor, id, debit);
  const stale = await review(id);
  await decideRows(ctx, actor, id, [bad[5].rowId], 'leave-out');
  expect(await confirm(id, stale.terms)).toEqual({ problem: 'review-again' });
  const { terms, totals, total, way } = await review(id);
  expect([totals.amount, total, way.dates.settlesOn]).toEqual([148_880, 149_030, '2026-12-22']);
  const pat = await colleague('Pat', 'preparer');
  const results = await Promise.all(Array.from({ length: 30 }, (_, at) => confirm(id, terms, at % 2 ? pat : actor)));
  expect(results).toEqual(Array(30).fill({ cardPage: null }));
  expect(await editRows(ctx, actor, id, [])).toEqual({ problem: 'not-a-draft' });
  expect(await find(id)).toMatchObject({ status: 'authorized', cancellableUntil: '2026-12-21', lastFour: '1111' });

  await unit.liveThrough('2026-12-22');
  const { items: entries } = await readAll(readNacha(bytesSource((await unit.file('ach', '2026-12-21')).bytes)));
  expect(entries).toMatchObject([{ amount: 149_030, direction: 'debit', prenote: false, batch: { secCode: 'CCD' } }]);
  expect(await unit.books()).toMatchObject({ postedCents: 143_880, unidentifiedCents: 5_000 });
  expect((await find(id)).status).toBe('in-review');
  const [item] = await unit.work('unidentified');
  await resolveToOrders(ctx, OPERATOR, item.id, { shares: [{ caseNumber: '7000008948' }], remember: false });
  await unit.liveThrough('2026-12-23');
  expect((await listRemittances(ctx, actor)).items).toMatchObject([{ status: 'posted', total: 149_030 }]);
  const receipt = await textOf(await receiptCsv(ctx, actor, id, 'en'));
  expect(receipt.match(/,Posted,2026-12-2[23],\d+$/gm)).toHaveLength(6);
  expect(receipt).toMatch(/Fee,+1\.50,+\nTotal,+1490\.30,+\n$/);
  expect((await unit.mail()).map(({ subject }) => subject)).toContain('Receipt: we received $1,490.30 from Riverbend');

  const [seen] = await listPayments(ctx, { kind: 'parent', personId: '300000004646' }, { limit: 5 });
  expect(seen).toMatchObject({ total: 27_283, fee: 0, lastFour: null, authorization: null, madeHere: false });

  await unit.query(`update remittance_rows set amount = amount + 1 where id = ${bad[0].rowId}`);
  await expect(unit.books()).rejects.toThrow();
});

test('every form of a payroll is the same file, questions are asked once, and what is left lying is purged', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor, upload, read, find, pay, codes, review, debit } = await employerOf(unit);
  const first = await upload(PAYROLL);
  await pay(first);
  for (const name of readdirSync(fixture('employer')).filter((each) => !each.includes('errors'))) {
    expect(await find(await upload(readFileSync(fixture(`employer/${name}`)))), name).toMatchObject({
      sameFileAs: first,
      totals: { error: 0, alreadySent: 11, amount: PAYROLL_CENTS },
    });
  }

  const template = await textOf(payrollTemplate());
  expect(await codes(await upload(`${template}7000005198,,300000048,Muñoz,Lena,12/11/2026,272.83,,,\n`))).toEqual(['']);

  const odd = 'Case,SSN,Name,Deducted,Amount\n7000005198,300000048,Lena Muñoz,272.83,900.00\n';
  const asked = await upload(odd);
  expect((await find(asked)).upload.stop.outcome).toBe('question');
  await answerUpload(ctx, actor, asked, { columns: { amount: 3, payDate: null } });
  await read(asked);
  expect(await answerUpload(ctx, actor, asked, { payDate: '2026-02-30' })).toEqual({ problem: 'date-invalid' });
  await answerUpload(ctx, actor, asked, { payDate: '2026-12-11' });
  await read(asked);
  expect(await find(asked)).toMatchObject({ status: 'draft', upload: null, totals: { ready: 1, amount: 27_283 } });
  expect((await find(await upload(odd))).upload.stop.outcome).toBe('needs-pay-date');
  await forgetColumnAnswers(ctx, actor);
  expect((await find(await upload(odd))).upload.stop.outcome).toBe('question');

  const { remittanceId: twice } = await beginUpload(ctx, actor, {
    name: 'x',
    bytes: Buffer.from(payroll(...PAYROLL.split('\n').slice(1, 3), 'Total,,,,,999.00,,')),
  });
  const reading = await uploadToRead(ctx, SYSTEM, twice);
  const result = await readPayroll(reading.bytes);
  await Promise.all([1, 2].map(() => stageUpload(ctx, SYSTEM, reading, result)));
  await choosePlan(ctx, actor, twice, debit);
  expect(await review(twice)).toEqual({ problem: 'file-in-doubt' });
  await acceptFileProblems(ctx, actor, twice);
  expect((await review(twice)).totals.amount).toBe(51_018);
  expect(await find(await upload('%PDF-1.4'))).toMatchObject({
    status: 'stopped',
    fileProblems: [{ code: 'file-pdf' }],
  });

  await unit.at('2026-12-29');
  await purge(ctx);
  const kept = (await listRemittances(ctx, actor, { drafts: true })).items;
  expect(kept.map((each) => each.status)).toEqual(Array(10).fill('draft'));
  expect(await unit.query('select from remittance_uploads')).toEqual([]);
});

test('a case number that lost its leading zeros gets them from the roster, if the SSN agrees', async () => {
  const unit = await startUnit();
  const { upload, rows, codes } = await employerOf(unit);
  await unit.query(`
    with listed as (update roster_lines set case_number = '0000005198' where case_number = '7000005198')
    update orders set case_number = '0000005198' where case_number = '7000005198'`);
  const id = await upload(
    payroll('5198,300000048,Muñoz,Lena,2026-12-18,272.83,N,N', '5198,300000054,Muñoz,Lena,2026-12-18,272.83,N,N'),
  );
  expect((await rows(id)).map(({ cells }) => cells.caseNumber)).toEqual(['0000005198', '5198']);
  expect(await codes(id)).toEqual(['', 'unmatched']);
});
