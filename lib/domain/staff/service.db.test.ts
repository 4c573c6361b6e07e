import { sql } from 'drizzle-orm';
import { expect, test, vi } from 'vitest';
import { rows } from '@/db/query';
import { formatConfirmation } from '@/lib/base/identifiers';
import { received } from '@/test/support/accounts';
import { CAL, parentOf, PASSWORD, PIN } from '@/test/support/parents';
import { MILO, orderToPay } from '@/test/support/payees';
import { startLine } from '@/test/support/phone';
import { serving, staffOf } from '@/test/support/staff';
import { OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { Denied, type StaffActor } from '../access';
import { searchAudit } from '../audit/search';
import { releaseUnanswered } from '../calls/agents';
import { correctableLines, requestCorrection, requestRefund } from '../corrections/request';
import { checkPassword } from '../identity/credentials';
import { findPerson, ssnOf } from '../identity/parent-sign-ins';
import { cancelPayment } from '../payments/manage';
import { recordAddress } from '../requests/address-change';
import { takeCall } from './calls';
import { closeRecords, openForReview, openPerson, unmask } from './opening';
import { casesOf, factsOf, maskPayment } from './record';
import { rescheduleChoices, rescheduleDebit } from './reschedule';
import { keepSearch, keptSearch, peopleQuery, search } from './search';
import { addNote, mailActivationLetter, sendCopy, unlockAccount } from './service';
import { timelineOf } from './timeline';
import { codeRoutes, sendCallerCode, verifyByCode } from './verification';

const EMAIL = `${CAL}@example.com`;

const open = async ({ ctx }: Unit, staff: StaffActor, id = CAL) => (await openPerson(ctx, staff, id))!;

async function timeline(unit: Unit, staff: StaffActor) {
  const opened = await open(unit, staff);
  return timelineOf(unit.ctx, opened, await casesOf(unit.ctx, opened));
}

async function actionsOf({ ctx }: Unit, { userId }: StaffActor): Promise<string[]> {
  const { entries } = await searchAudit(ctx, OPERATOR, { who: `staff:${userId}`, personId: CAL });
  return entries.map(({ action }) => action).reverse();
}

test('an agent sees and does nothing until the caller reads back a code, and all that follows is logged', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await parentOf(unit);
  const first = await cal.payByDebit([10_000, 5_000]);
  const [agent, colleague] = [await staffOf(unit, 'agent'), await staffOf(unit, 'agent')];

  const unverified = await open(unit, agent);
  await expect(factsOf(ctx, unverified)).rejects.toThrow(Denied);
  await expect(unlockAccount(ctx, unverified)).rejects.toThrow(Denied);
  await mailActivationLetter(ctx, unverified);
  await mailActivationLetter(ctx, unverified);
  expect(await received(unit, 'letter')).toHaveLength(1);

  // Reading without a caller takes a reason, and allows no change.
  await expect(openForReview(ctx, await open(unit, colleague), ' ')).rejects.toThrow('Give the reason');
  await openForReview(ctx, await open(unit, colleague), 'Answering a letter');
  expect(await factsOf(ctx, await open(unit, colleague))).toMatchObject({ contact: { email: EMAIL } });
  await expect(cancelPayment(ctx, (await open(unit, colleague)).actor, first)).rejects.toThrow(Denied);

  await sendCallerCode(ctx, unverified, 'email');
  const code = /\d{6}/.exec(
    (await received(unit, 'email', EMAIL)).find(({ subject }) => subject === 'The code for your call')!.text,
  )![0];
  await expect(verifyByCode(ctx, await open(unit, colleague), code)).rejects.toThrow('not the code');
  await expect(verifyByCode(ctx, unverified, code === '000000' ? '000001' : '000000')).rejects.toThrow('not the code');
  await verifyByCode(ctx, unverified, code);
  const opened = await open(unit, agent);
  const { actor } = opened;
  expect(opened.verifiedBy).toBe('code');

  const { settlesOn, sendOn } = (await rescheduleChoices(ctx, actor, first, 'en')).at(-1)!;
  const move = () => rescheduleDebit(ctx, actor, { confirmation: first, settlesOn, language: 'en' });
  const [moved, again] = await Promise.all([move(), move()]);
  expect(again).toBe(moved);
  expect((await cal.track(first)).status).toBe('cancelled');
  expect(await cal.track(moved)).toMatchObject({ status: 'authorized', amount: 15_000 });
  expect(
    await unit.query('select sec_code, send_on from ach_entries where payment_id is not null and send_on is not null'),
  ).toEqual([{ secCode: 'TEL', sendOn }]);
  expect(await cancelPayment(ctx, actor, moved)).toBe(true);

  const tryPassword = async (password: string) =>
    (await checkPassword(ctx, { email: EMAIL, password, address: 'home' })).outcome;
  for (let tries = 0; tries < 10; tries++) await tryPassword('wrong');
  expect(await tryPassword(PASSWORD)).toBe('throttled');
  await unlockAccount(ctx, opened);
  expect(await tryPassword(PASSWORD)).toBe('right');

  const copy = {
    kind: 'statement',
    path: '/account/statements/2026.pdf',
    paper: { title: 'Statement', blocks: [] },
  } as const;
  await sendCopy(ctx, opened, { ...copy, by: 'mail' });
  await recordAddress(ctx, actor, { line1: '9 Elm St', line2: '', city: 'Dayton', state: 'OH', zip: '45402' });
  await expect(sendCopy(ctx, opened, { ...copy, by: 'mail' })).rejects.toThrow('Nothing was mailed');
  await sendCopy(ctx, opened, { ...copy, by: 'email' });
  await addNote(ctx, opened, 'Gave 4242 4242 4242 4242 and SSN 123-45-6789');

  const events = await timeline(unit, agent);
  expect(events[0]).toMatchObject({ kind: 'note', author: 'Test agent', text: 'Gave ••••4242 and SSN •••••6789' });
  expect(new Set(events.map(({ kind }) => kind))).toEqual(new Set(['note', 'notice', 'letter', 'payment', 'bill']));
  expect(JSON.stringify(events)).not.toContain(`code is ${code}`);
  // prettier-ignore
  expect(await actionsOf(unit, agent)).toEqual([
    'sent-activation-letter', 'withheld-activation-letter', 'sent-code', 'failed-verification', 'verified-caller',
    'rescheduled-payment', 'cancelled-payment', 'unlocked-account', 'sent-statement', 'recorded-address', 'sent-statement',
    'added-note',
  ]);

  await unit.query(`update person_grants set expires_at = now() where user_id = ${colleague.userId}`);
  await closeRecords(ctx, agent);
  for (const staff of [agent, colleague]) expect((await open(unit, staff)).actor.serving).toBeUndefined();
  await unit.books();
});

test('a PIN lets an agent act only once they have picked up, and not after the caller is back in line', async () => {
  const line = await startLine();
  const { ctx } = line;
  await parentOf(line);
  const agent = await staffOf(line, 'agent');
  await (await line.call('+16145550101')).give('1', PIN, 'agent');

  vi.spyOn(ctx.voice, 'ring').mockResolvedValueOnce({ outcome: 'done', value: 'CA1' });
  await takeCall(ctx, agent);
  expect((await open(line, agent)).actor.serving).toEqual({ personId: CAL, verified: false });
  await line.at('2026-12-21', '10:10');
  await releaseUnanswered(ctx);
  expect((await open(line, agent)).actor.serving).toBeUndefined();
  await takeCall(ctx, agent);
  expect((await open(line, agent)).actor.serving).toEqual({ personId: CAL, verified: true });
});

test('search finds by every key through an index, and respects protection and a worker’s county', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await parentOf(unit);
  const confirmation = await cal.payByCard([10_000, 5_000]);
  const researcher = await staffOf(unit, 'researcher');
  const person = (await findPerson(ctx, CAL))!;
  const { firstName, lastName } = person;
  const name = `${firstName} ${lastName}`;
  const ssn = ssnOf(ctx, person)!;
  const [own, other] = (await cal.bills()).orders;
  const finds = async (typed: string, staff = researcher) =>
    (await search(ctx, staff, typed)).people.map(({ id }) => id);

  const keys = [
    ...[
      name.toLowerCase(),
      `${lastName}, ${firstName[0]}`,
      `${lastName}\u0301`,
      `${name} ${person.birthDate}`,
      CAL,
      own.caseNumber,
      own.orderNumber,
    ],
    ...[ssn.replace(/(...)(..)/, '$1-$2-'), `+1 ${person.phone}`, confirmation],
  ];
  for (const typed of keys) expect(await finds(typed), typed).toContain(CAL);
  for (const typed of [`${name} 1/1/1900`, "%' or 1=1 --", '9'.repeat(40), '..'])
    expect(await finds(typed), typed).toEqual([]);
  const [{ fein }] = await unit.query('select fein from employer_tpns where fein is not null');
  expect((await search(ctx, researcher, String(fein))).employers).toMatchObject([{ fein }]);
  expect(JSON.stringify(await unit.query('select detail from audit_entries'))).not.toContain(ssn);
  const token = await keepSearch(ctx, researcher, ssn);
  expect(await keptSearch(ctx, researcher, token)).toBe(ssn);
  expect(await keptSearch(ctx, await staffOf(unit, 'auditor'), token)).toBeNull();

  // Told to avoid reading a table whole, the planner still does so where no index serves.
  await ctx.db.transaction(async (db) => {
    await db.execute(sql`set local enable_seqscan = off`);
    for (const typed of keys) {
      const plan = JSON.stringify(await rows(db, sql`explain ${peopleQuery(ctx, null, typed)}`));
      expect(plan, typed).not.toContain('Seq Scan');
    }
  });

  await unit.query(`update orders set county_code = '999' where id = ${own.orderId}`);
  const worker = await staffOf(unit, 'county-worker', { county: '999' });
  const outsider = await staffOf(unit, 'county-worker', { county: '998' });
  expect(await finds(ssn, outsider)).toEqual([]);
  expect(await openPerson(ctx, outsider, CAL)).toBeNull();
  expect(await finds(other.caseNumber, worker)).toEqual([]);
  expect((await search(ctx, worker, ssn)).people).toMatchObject([{ cases: [own.caseNumber] }]);
  const seen = await timeline(unit, worker);
  expect(seen.filter(({ kind }) => kind !== 'bill')).toMatchObject([
    { entry: { amount: 10_000, payment: { total: 10_000 } } },
  ]);
  expect(JSON.stringify(seen)).not.toContain(other.orderNumber);
  await expect(addNote(ctx, await open(unit, worker), 'A note')).rejects.toThrow(Denied);
  await expect(openPerson(ctx, await staffOf(unit, 'administrator'), CAL)).rejects.toThrow(Denied);

  // A code to a number that both parents have would let either pass for the other.
  const agent = await staffOf(unit, 'agent');
  const routes = async () => codeRoutes(ctx, await open(unit, agent));
  await unit.query(`update people set phone = '${person.phone}' where id = '${MILO.id}'`);
  expect(await routes()).toEqual(['email']);
  await unit.query(`update people set phone = null where id <> '${CAL}'`);
  expect(await routes()).toEqual(['email', 'phone']);

  await orderToPay(unit, '2026-12-21', [MILO, 1, 5_000]);
  await unit.query(`update disbursements set other_fips = '2100000', other_case_number = 'KY1'`);
  const elsewhere = async (id: string) =>
    (await casesOf(ctx, await open(unit, researcher, id))).flatMap((each) => each.elsewhere);
  expect(await elsewhere(CAL)).toHaveLength(1);
  await unit.query(`update people set protected = true where id = '${MILO.id}'`);
  expect([await elsewhere(CAL), await elsewhere(MILO.id)]).toMatchObject([[], [{ caseNumber: 'KY1' }]]);

  await unit.query(`update people set protected = true where id = '${CAL}'`);
  const sent = { ...(await cal.track(confirmation)), madeHere: false };
  expect(maskPayment(await open(unit, researcher), sent)).toMatchObject({ senderName: '••••', confirmation: '' });
  expect(await finds(person.phone!)).not.toContain(CAL);
  expect(await routes()).toEqual(['email']);
  expect((await factsOf(ctx, await open(unit, researcher))).contact).toBeNull();
  await unmask(ctx, await open(unit, researcher), 'A check came back');
  expect((await factsOf(ctx, await open(unit, researcher))).contact).toMatchObject({ address: person.address });
  expect((await open(unit, worker)).masked).toBe(true);
  expect((await searchAudit(ctx, OPERATOR, { action: 'unmasked' })).entries).toMatchObject([
    { personId: CAL, detail: 'A check came back' },
  ]);

  await unit.query(`update payments set person_id = null, sender_name = 'Acme' where confirmation = '${confirmation}'`);
  const lines = await correctableLines(ctx, OPERATOR, confirmation);
  const { lineId } = lines.find(({ amount }) => amount === 10_000)!;
  await requestRefund(ctx, OPERATOR, { lineId, reason: 'Withheld twice' });
  await requestCorrection(ctx, OPERATOR, { lineId, shares: [{ caseNumber: other.caseNumber }], reason: 'Wrong case' });
  const asked = (await unit.work('approval')).map(({ summary }) => summary).join();
  expect(asked).toMatch(/to the sender.*tracking number.*Move.*tracking number/);
  for (const clue of ['Acme', formatConfirmation(confirmation)]) expect(asked).not.toContain(clue);

  const milo = { ...(await open(unit, agent, MILO.id)), actor: serving(agent, MILO.id) };
  const proof = { title: 'Proof of income', blocks: [] };
  await sendCopy(ctx, milo, {
    kind: 'proof',
    by: 'mail',
    paper: proof,
    path: '/account/received/statements/income-3.pdf',
  });
  expect(await unit.query("select person_id from letters where key like 'proof-copy:%'")).toEqual([
    { personId: MILO.id },
  ]);
});
