/** A name that means something in every format that we write, and the ways in which it reaches the product. */
import { writeFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { stringify } from 'csv-stringify/sync';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { DEMO_PASSWORD, UNREGISTERED_EMPLOYER } from '@/lib/sandbox/demo/cast';
import { COUNTIES, EMPLOYERS, FAMILIES, ORDERS, PEOPLE } from '@/lib/sandbox/demo/world';
import { peopleFile } from '@/lib/sandbox/state/files';
import { VOICES } from '@/lib/sandbox/state/voice';
import { batch, entry, nacha } from '@/test/support/bank-files';
import type { Cast } from './access-cast';
import { queryDatabase } from './database';
import type { Product } from './product';

/** A formula, HTML, TwiML, X12's delimiters, CSV's, a line break, and what a template or a replacement would expand. */
export const NAME = `=CMD()<script></Say>*~\\",\r\n$&{Z`;

const [TODAY, MONTH] = [day('2026-12-21'), day('2026-12-01')];
const STAFF = ORDERS.filter(({ employer }) => employer?.fein === UNREGISTERED_EMPLOYER.fein);
const NAMED = { firstName: NAME, lastName: NAME };
const ADDRESS = { line1: NAME, line2: NAME, city: NAME, state: 'OH', zip: '43004' };

/** Every person, county and employer is given the name, and money comes from senders who have it. */
export async function feedFiles(product: Product, name = NAME, monthly = cents(30_000)): Promise<void> {
  const statement = { month: MONTH, processedOn: TODAY, arrearsAsOf: TODAY };
  const named = { firstName: name, lastName: name };
  const address = { ...ADDRESS, line1: name, line2: name, city: name };
  const obligations = [{ code: 'X', name, frequencyCode: 'MO', frequency: name, amount: monthly, monthly }];
  const { caseNumber, payer } = ORDERS[0];
  const check = { record: 'line', office: name, received_date: TODAY, method: 'check', check_number: '7' };
  const sent = { ...check, source: 'other', sender_name: name, payment_amount: '9.00', amount: '9.00' };
  const blanks = { fein: '', case_number: '', ssn: '', line_count: '', total_amount: '' };
  const line = { ...sent, ...blanks, last_name: name, first_name: name };
  const files = {
    people: peopleFile(
      PEOPLE.map((each) => ({ ...each, ...named, address: { ...each.address, line2: name, city: name } })),
    ),
    bills: await VOICES.csv.obligorBills(
      statement,
      COUNTIES.map((county) => ({ ...county, name, address })),
      [{ ...ORDERS[0], monthly, arrears: monthly, obligations }],
    ),
    rosters: await VOICES.csv.employerBills(
      { ...statement, month: day('2027-01-01') },
      EMPLOYERS.map((employer) => ({
        ...{ ...employer, name, address },
        employees: ORDERS.filter((order) => order.employer === employer).map((order) => ({
          ...{ ...order.payer, ...order, ...named },
          ...{ paysPerMonth: 1, perPay: monthly, monthly },
        })),
      })),
    ),
    disbursements: await VOICES.csv.disbursements(
      TODAY,
      Object.values(FAMILIES).map((order, index) => ({
        ...{ ...order, number: `90000001${index}`, amount: monthly, medical: false, payeeSsn: null, otherState: null },
        ...{ collectedOn: TODAY, recordedOn: TODAY, orderedOn: TODAY },
      })),
    ),
    lockbox: stringify(
      [
        { ...line, reference: 'L1' },
        { ...line, reference: 'L2', case_number: caseNumber, ssn: payer.ssn },
        { record: 'total', line_count: '2', total_amount: '18.00' },
      ],
      { header: true },
    ),
    credits: await nacha(TODAY, batch([entry(700)], { companyName: name })),
  };
  const paths = [];
  for (const [kind, content] of Object.entries(files)) {
    paths.push(test.info().outputPath(`${kind} =CMD()<script>`));
    await writeFile(paths.at(-1)!, content);
  }
  const imported = await product.command<{ files: { status: string }[] }>('import', ...paths);
  expect(imported.files.filter(({ status }) => status !== 'loaded')).toEqual([]);
}

/** Types it into the forms of parents, staff and a new employer. Gives the address of that employer's remittance. */
export async function feedForms(product: Product, { act, visitors }: Cast): Promise<string> {
  const account = { type: 'checking', routingNumber: '121042882', holderName: NAME };
  const numbers = { accountNumber: '5550193827', accountNumberAgain: '5550193827' };
  await act('payer', '/account/methods#addAccount', { ...account, ...numbers, check: 'prenote' });
  await act('payer', '/account/address#changeAddress', { ...ADDRESS, password: DEMO_PASSWORD });
  const claim = { key: crypto.randomUUID(), paidOn: '2026-12-02', method: 'check', amount: '21', details: NAME };
  await act('payer', '/account/requests/new/details#reportMissing', claim);

  const person = ORDERS[0].payerId;
  await act('supervisor', '/staff/today#announceAction', { en: NAME, es: NAME });
  await act('supervisor', '/staff/people/[id]#review', { person, reason: NAME }, `/staff/people/${person}`);
  await act('supervisor', '/staff/people/[id]#note', { person, note: NAME }, `/staff/people/${person}`);

  const who = 'other-employer';
  const business = { fein: UNREGISTERED_EMPLOYER.fein, name: NAME, phone: '7405550150', ...ADDRESS };
  await act(who, '/employer#askToRegister', business, '/employer/register');
  let code: string | undefined;
  await expect(async () => {
    const letters = `select body from sandbox.mailbox_messages where subject like 'Your code to pay%' order by position desc`;
    await visitors.stranger.send('GET', '/sandbox/mailbox');
    const [{ body }] = await queryDatabase(product, letters);
    expect(body).toContain('=CMD()');
    code = /\d{4}( \d{4,})+/.exec(body)![0];
  }).toPass({ timeout: 30_000 });
  const [home] = (await act(who, '/employer#enterCode', { code: code! }, '/employer/register')).split('?');
  const actAt = (path: string, action: string, fields: Record<string, string>): Promise<string> =>
    act(who, `/employer/[employer]${action}`, fields, path);

  await actAt(`${home}/team`, '/team#sendInvitation', { email: 'new@example.com', role: 'preparer' });
  const own = Object.fromEntries(Object.entries(ADDRESS).map(([field, value]) => [`business-${field}`, value]));
  const hire = { ...NAMED, ...ADDRESS, ...own, ssn: '300007044', hiredOn: '2026-12-18' };
  await actAt(`${home}/new-hires/add`, '/new-hires#report', hire);

  const headings = 'case_number,ssn,last_name,first_name,pay_date,amount,medical,terminated'.split(',');
  const rows = STAFF.map(({ caseNumber, payer }) => [caseNumber, payer.ssn, NAME, NAME, '2026-12-18', '50', 'N', 'Y']);
  const upload = new FormData();
  upload.set('file', new File([stringify([headings, ...rows], { quoted: true })], `${NAME}.csv`));
  const { to: remittance } = await visitors[who].send('POST', `${home}/remit/upload`, upload);
  await expect.poll(async () => (await visitors[who].send('GET', remittance)).body).toContain('Save and continue');
  const bank = { format: 'CTX', bankName: NAME, routingNumber: '121042882', companyId: '1007000013' };
  const plan = { way: 'own-bank', payOn: '2026-12-23', ...bank };
  const review = await actAt(`${remittance}/pay`, '/remittances/[id]#savePlan', plan);
  const terms = /name="terms" value="([^"]+)"/.exec((await visitors[who].send('GET', review)).body)![1];
  expect(await actAt(review, '/remittances/[id]#confirm', { terms })).toBe(remittance);
  return remittance;
}
