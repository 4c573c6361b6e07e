import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { parentOf } from '@/test/support/parents';
import { startUnit } from '@/test/support/unit';

test('the database itself refuses what would corrupt the books', async () => {
  const unit = await startUnit();
  await (await parentOf(unit)).payByCard([10_000, 5_000]);
  await unit.closeDay();
  const entry =
    'insert into ledger_entries (event, debit, credit, amount, effective_on, recorded_at, payment_id) values';
  const resealingTo = (key) => `select set_config('opensdu.resealing', '${key}', true);`;

  for (const [statement, reason] of [
    ['update ledger_entries set amount = 1', 'add a new entry'],
    ['delete from ledger_entries', 'add a new entry'],
    ['truncate ledger_entries', 'add a new entry'],
    [`${entry} ('x', 'bank', 'bank', 1, now(), now(), 1)`, 'two_sides'],
    [`${entry} ('x', 'bank', 'fees', -1, now(), now(), 1)`, 'two_sides'],
    [`${entry} ('x', 'bank', 'pocket', 1, now(), now(), 1)`, 'ledger_entries_credit'],
    ['delete from payment_events', 'history'],
    ['update payments set amount = 1', 'keeps its amounts'],
    ['update payment_lines set amount = 1', 'replace the line'],
    ['update payment_lines set posting_file_id = null', 'has been posted'],
    ["update payment_lines set posting = 'waiting'", 'payment_lines_ready'],
    ["insert into payment_lines (payment_id, amount, source) values (1, 1, 'parent')", 'do not add up'],
    ["update file_chunks set content = ''", 'fixed'],
    ['update file_chunks set content = set_byte(content, 0, 2)', 'fixed'],
    [`${resealingTo(1)} update file_chunks set content = set_byte(content, 20, 0)`, 'fixed'],
    [`${resealingTo(2)} update file_chunks set content = set_byte(content, 0, 2) || 'x'`, 'fixed'],
    [`${resealingTo(2)} update file_chunks set content = set_byte(content, 0, 2), position = 9`, 'fixed'],
    [`${resealingTo(2)} delete from file_chunks`, 'fixed'],
    ["update outbound_files set sha256 = 'x'", 'fixed'],
  ]) {
    const error = await unit.query(statement).catch((thrown) => thrown);
    expect(error.cause?.message, statement).toContain(reason);
  }
  await unit.books();
});

test('confirmation numbers do not repeat, and pass the Luhn check', async () => {
  const unit = await startUnit({ empty: true });
  const numbers = (await unit.query('select next_confirmation() as n from generate_series(1, 20000)')).map(
    (row) => row.n,
  );
  expect(new Set(numbers).size).toBe(20_000);
  const doubled = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
  const luhn = (number) =>
    [...number].reduce((total, digit, index) => total + (index % 2 ? Number(digit) : doubled[digit]), 0) % 10;
  expect(numbers.filter((number) => !/^[1-9]\d{9}$/.test(number) || luhn(number) !== 0)).toEqual([]);
});

test("a failed query's error does not carry its parameters", async () => {
  const { ctx } = await startUnit({ empty: true });
  const error = await ctx.db.execute(sql`select ${'marcus@example.com'} from nowhere`).catch((thrown) => thrown);
  expect(error.cause.code).toBe('42P01');
  expect(JSON.stringify([error.message, error.stack, error.params, error.cause])).not.toContain('marcus@example.com');
});
