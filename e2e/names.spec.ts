/** Feeds a hostile name in through the state's files and the forms, and reads every kind of output for it. */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { extractText } from '@/test/support/pdf';
import { castOn } from './support/access-cast';
import { RULES, type Who } from './support/access-table';
import { queryDatabase } from './support/database';
import { feedFiles, feedForms, NAME } from './support/hostile-names';
import { entriesOfBuild } from './support/http';
import { phoneOf } from './support/phone';
import { expectBooksToAgree } from './support/steps';
import { expect, test } from './support/test';

const ON_ONE_LINE = NAME.replace('\r\n', ' ');
const MESSY_ON_PURPOSE = '/sandbox/sample-payroll';

/** An output that never held the name would prove nothing. */
// prettier-ignore
const MUST_SHOW = [
  '/account', '/account/address', '/account/methods', '/help/counties', '/employer/0/roster', '/employer/0/remittances/0',
  '/staff/audit', '/staff/employers/0', '/staff/people/0', '/staff/work/0', 'email', 'subject', 'letter',
  'bill-DR.pdf', 'receipt.pdf', 'statement.pdf', 'support-received.pdf', 'remittance-receipt.pdf',
  'remittance-receipt.csv', 'checks.csv', 'roster-changes.csv',
  'posting.dat', 'address-changes.dat', 'new-hires.dat', 'ach.ach', 'remittance.ach',
];

/** Each reader fails if the name has broken its format, and says whether the name was there at all. */
const READERS = {
  html(text: string, place: string): boolean {
    expect.soft(text.match(/.{0,40}(<script><\/Say|<\/Say>).{0,40}/i)?.[0], place).toBeUndefined();
    return /=CMD\(\)&lt;script&gt;&lt;\/Say&gt;/i.test(text);
  },
  csv(text: string, place: string): boolean {
    // The parser refuses rows of unequal length.
    const cells = (parse(text, { bom: true }) as string[][]).flat();
    expect
      .soft(
        cells.filter((cell) => /^\s*[=+@]/.test(cell)),
        place,
      )
      .toEqual([]);
    return cells.some((cell) => cell.toUpperCase().includes(ON_ONE_LINE.toUpperCase()));
  },
  fixed(text: string, place: string): boolean {
    const records = text.split(/\r?\n/).slice(0, -1);
    expect.soft(new Set(records.map((record) => record.length)).size, place).toBe(1);
    expect.soft(records.join(''), place).toMatch(/^[ -~]+$/);
    return /CMD\W*SCRIPT/.test(text);
  },
};

async function pdfShowsName(bytes: Buffer): Promise<boolean> {
  const { text } = await extractText(new Uint8Array(bytes), { mergePages: true });
  return text.replace(/\s/g, '').toUpperCase().includes(NAME.replace(/\s/g, '').toUpperCase());
}

function showsName(name: string, bytes: Buffer): boolean | Promise<boolean> {
  if (name.endsWith('.pdf')) return pdfShowsName(bytes);
  return READERS[name.endsWith('.csv') ? 'csv' : 'fixed'](bytes.toString(), name);
}

test('a hostile name stays text in every page, download, call, message and file', async ({ product }) => {
  const entries = entriesOfBuild();
  await feedFiles(product);
  const cast = await castOn(product, entries);
  const remittance = await feedForms(product, cast);
  const shownIn = new Set<string>();

  async function read(who: Who, path: string): Promise<Buffer> {
    const { status, headers, body, bytes } = await cast.visitors[who].send('GET', path);
    expect.soft(status, path).toBeLessThan(500);
    const disposition = headers.get('content-disposition');
    if (disposition) {
      expect.soft(disposition, path).toMatch(/^(attachment|inline); filename="\w[\w.-]*"$/);
      const name = disposition.split('"')[1];
      if (await showsName(name, bytes)) shownIn.add(name.replace(/-?\d+/g, ''));
    } else if (READERS.html(body, path)) shownIn.add(path.replace(/\d+/g, '0'));
    return bytes;
  }

  await test.step('the X12 inside an employer’s NACHA file keeps its segments and elements', async () => {
    const records = String(await read('other-employer', `${remittance}/download/bank.ach`)).split(/\r?\n/);
    const addenda = records.filter((record) => record.startsWith('7')).map((record) => record.slice(3, 83));
    const segments = addenda.join('').trimEnd().split(/[\\~]/);
    const tags = segments.map((segment) => segment.split('*')[0]);
    expect(segments.find((segment) => segment.startsWith('N1*PR'))!.split('*')).toEqual([
      'N1',
      'PR',
      expect.stringMatching(/^=CMD\(\)<SCRIPT.*\{Z$/),
    ]);
    expect(segments[tags.indexOf('SE')].split('*')[1]).toBe(String(tags.indexOf('SE') - tags.indexOf('ST') + 1));
  });

  await test.step('the phone says it', async () => {
    const phone = await phoneOf(product);
    const caller = await phone.call();
    const heard = caller.heard() + (await caller.give('1').finally(phone.close));
    expect(heard).toContain(ON_ONE_LINE);
  });

  await test.step('the day’s files', async () => {
    await cast.act('stranger', '/sandbox#moveOn', { to: '2026-12-22' });
    for (const date of ['2026-12-21', '2026-12-22']) {
      for (const name of await readdir(join(product.home, 'outbox', date))) {
        if (/\.(csv|dat|ach)$/.test(name)) await read('stranger', `/sandbox/files/${name}/download`);
      }
    }
    await expectBooksToAgree(product);
  });

  await test.step('letters, emails and texts', async () => {
    const folder = join(product.home, 'outbox', 'letters');
    for (const name of (await readdir(folder)).filter((each) => each.endsWith('.json'))) {
      if (!(await readFile(join(folder, name), 'utf8')).includes('=CMD()')) continue;
      expect.soft(await pdfShowsName(await readFile(join(folder, name.replace(/json$/, 'pdf')))), name).toBe(true);
      shownIn.add('letter');
    }
    const emails = `select recipient, subject, html from sandbox.mailbox_messages where channel = 'email'`;
    for (const { recipient, subject, html } of await queryDatabase(product, emails)) {
      expect.soft(`${recipient} ${subject}`).toMatch(/^[\w.]+@[\w.]+ [^\r\n]+$/);
      if (READERS.html(html, subject)) shownIn.add('email');
      if (subject.includes(ON_ONE_LINE)) shownIn.add('subject');
    }
  });

  await test.step('every page and download', async () => {
    // The message would put the name on every page, and prove nothing of any.
    await cast.act('supervisor', '/staff/today#endAnnouncementAction', {});
    const person = cast.addressOf({ path: '/staff/people/[id]' });
    await cast.act(
      'supervisor',
      '/staff/people/[id]#review',
      { person: person.split('/').at(-1)!, reason: NAME },
      person,
    );
    for (const entry of entries.filter(({ method, path }) => method === 'GET' && path !== MESSY_ON_PURPOSE)) {
      const { admits, owner } = RULES.get(entry.key)!;
      await read(
        owner ?? (admits.includes('supervisor') && entry.path.startsWith('/staff') ? 'supervisor' : admits[0]),
        cast.addressOf(entry),
      );
    }
    for (const part of ['', '/download/receipt.csv', '/download/receipt.pdf'])
      await read('other-employer', remittance + part);
    const items = await queryDatabase(product, 'select max(id) as id from work_items group by kind');
    for (const { id } of items) await read('supervisor', `/staff/work/${id}`);
    await read('supervisor', '/staff/files?way=in');
    // Each report, and each of its tables as a spreadsheet.
    const reports = new Set(['/staff/reports']);
    for (const path of reports) {
      const page = String(await read('supervisor', path));
      for (const [, link] of page.matchAll(/href="(\/staff\/reports\/[\w/.-]+)/g)) reports.add(link);
    }
  });

  expect(MUST_SHOW.filter((output) => !shownIn.has(output))).toEqual([]);
});
