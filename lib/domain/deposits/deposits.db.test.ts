import { expect, test } from 'vitest';
import { appCode, letterCodeIn, received, sessionOf, tokenIn } from '@/test/support/accounts';
import { answer, nacha, sentEntries } from '@/test/support/bank-files';
import { CAL, parentOf, PASSWORD } from '@/test/support/parents';
import { account, ADA, approveNewest, closeOn, FAYE, KIT, MILO, orderToPay, payeeOf } from '@/test/support/payees';
import { OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { inTransaction } from '../context';
import { depositInWords } from '../disbursements/words';
import { activate, checkActivationCode } from '../identity/activation';
import { sendActivationLetter } from '../identity/activation-letters';
import { confirmEmail, requestEmailChange } from '../identity/contact';
import { requestPasswordReset, resetPassword } from '../identity/password-reset';
import { beginSecondFactor, confirmSecondFactor } from '../identity/second-factor';
import { resumeSession, startSession } from '../identity/sessions';
import { findUser } from '../identity/users';
import { addressOf, recordAddress, requestAddressChange } from '../requests/address-change';
import { closeWorkItem } from '../work/items';
import { confirmEnrollment, draftEnrollment } from './enroll';
import { freezeByCode, freezeByLink } from './freeze';
import { requestStop, stopDeposit, stopDepositOnline } from './manage';
import { purgeEnrollments } from './progress';
import { sendDepositCode } from './proof';

async function sealed(unit: Unit, table: 'letters' | 'notifications', key: string) {
  const found = await unit.query(`select content from ${table} where key like '${key}%' order by id`);
  return found.map(({ content }) => JSON.parse(unit.ctx.keys.open('record', content).toString()));
}

const summaries = async (unit: Unit) =>
  (await unit.work('approval')).map(({ summary }) => summary.replace(/^.*?asked for by \w+\. /, ''));

test('an enrollment needs a second factor or a supervisor, and begins three banking days after its prenote', async () => {
  const unit = await startUnit({ now: '2026-12-01T10:00:00-05:00' });
  const { ctx } = unit;
  const [milo, ada, faye, kit] = [MILO, ADA, FAYE, KIT].map((each) => payeeOf(unit, each));
  expect(await draftEnrollment(ctx, { kind: 'parent', personId: CAL }, account('4400'))).toEqual({
    problem: 'not-a-payee',
  });

  const { draft } = await draftEnrollment(ctx, milo.actor, account('4400000001'));
  const confirm = (by, actor = milo.actor) => confirmEnrollment(ctx, actor, { draftId: draft.id, language: 'en', by });
  expect(await sendDepositCode(ctx, milo.actor, 'text')).toBe('no-mobile');
  expect(await sendDepositCode(ctx, milo.actor, 'letter')).toBe('sent');
  const [{ code }] = await sealed(unit, 'letters', 'deposit-code');
  expect(await confirm({ channel: 'phone', code: '' })).toEqual({ problem: 'second-factor-needed' });
  expect(await confirm({ channel: 'phone', code: '123456789012' })).toEqual({ problem: 'code-wrong' });
  expect(await confirm({ channel: 'phone', code }, ada.actor)).toEqual({ problem: 'no-draft' });
  await expect(confirm({ channel: 'agent' })).rejects.toThrow('only an agent');
  expect(await Promise.all([1, 2].map(() => confirm({ channel: 'phone', code })))).toContainEqual({
    outcome: 'confirmed',
  });
  expect((await milo.deposit()).pending).toMatchObject({
    expectedOn: '2026-12-07',
    authorization: expect.stringContaining('ending in 0001'),
  });

  await ada.enroll('4400000001');
  await kit.enroll('4400000004');
  const agent = {
    kind: 'staff',
    userId: 1,
    name: 'A',
    roles: ['agent'],
    county: null,
    serving: { personId: FAYE.id, verified: true },
  };
  const entered = await draftEnrollment(ctx, agent, account('4400000003'));
  await confirmEnrollment(ctx, agent, { draftId: entered.draft.id, language: 'es', by: { channel: 'agent' } });
  expect(await summaries(unit)).toEqual(['Another payee has given the same account.', 'An agent entered it.']);
  await approveNewest(unit);

  await orderToPay(unit, '2026-12-01', [MILO, 1, 1_000]);
  await unit.closeDay();
  const prenotes = await sentEntries(unit, '2026-12-01');
  expect(prenotes.map(({ transactionCode, batch }) => transactionCode + batch.secCode)).toEqual(Array(4).fill('23PPD'));
  expect(await unit.file('checks', '2026-12-01')).toMatchObject({ total: 1_000 });
  const answers = [
    answer(prenotes[2], 'R03', { direction: 'credit' }),
    answer(prenotes[0], 'C01', { direction: 'credit', correctedData: '5500000055' }),
  ];
  await unit.importBytes(await nacha('2026-12-01', ...answers));
  expect(await kit.deposit()).toMatchObject({ pending: null, ended: { why: 'account-wrong' } });

  await closeOn(unit, '2026-12-04');
  expect((await milo.deposit()).active).toBeNull();
  await closeOn(unit, '2026-12-07');
  expect((await milo.deposit()).active).toMatchObject({ lastFour: '0055' });
  expect((await ada.deposit()).pending).toMatchObject({ waitsFor: 'supervisor' });
  expect((await unit.file('enrollments', '2026-12-07')).bytes.toString().match(/\d{12},direct-deposit,./g)).toEqual(
    [MILO, FAYE].map(({ id }) => `${id},direct-deposit,Y`),
  );

  // An agent only asks for a stop.
  await expect(stopDeposit(ctx, agent)).rejects.toThrow('only ask');
  await requestStop(ctx, agent);
  expect(depositInWords(await faye.deposit(), 'en')[0]).toContain('reviewing your request to stop');
  await approveNewest(unit, 'declined');
  expect(await faye.deposit()).toMatchObject({ stopAsked: false });
  expect(await sealed(unit, 'letters', 'deposit-kept')).toMatchObject([{ personId: FAYE.id }]);
  await requestStop(ctx, agent);
  await expect(approveNewest(unit, 'approved', { ...agent, roles: ['supervisor'] })).rejects.toThrow(
    'different person',
  );
  expect((await faye.deposit()).active).toMatchObject({ lastFour: '0003' });
  await approveNewest(unit);
  expect(await sealed(unit, 'letters', 'deposit-stopped')).toMatchObject([{ personId: FAYE.id }]);
  await expect(requestStop(ctx, agent)).rejects.toThrow('no direct deposit');
  await closeOn(unit, '2026-12-08');
  expect((await unit.file('enrollments', '2026-12-08')).bytes.toString().match(/\d{12},direct-deposit,./g)).toEqual([
    `${FAYE.id},direct-deposit,N`,
  ]);

  await faye.enroll('4400000005');
  expect((await faye.deposit()).pending).toMatchObject({ waitsFor: 'cooling', expectedOn: '2026-12-15' });
  await unit.query(`update people set address = jsonb_set(address, '{line1}', '""') where id = '${KIT.id}'`);
  const kept = async (date) => {
    await inTransaction(ctx, (tx) => purgeEnrollments(tx, date));
    return (await unit.query('select state from deposit_enrollments where number is not null order by id')).map(
      ({ state }) => state,
    );
  };
  await draftEnrollment(ctx, kit.actor, account('4400000006'));
  expect(await sendDepositCode(ctx, kit.actor, 'letter')).toBe('no-address');
  expect(await kept('2027-01-14')).toEqual(['active', 'pending', 'rejected', 'stopped', 'pending', 'draft']);
  expect(await kept('2027-01-15')).toEqual(['active', 'stopped', 'pending', 'draft']);
  expect(await kept('2027-01-22')).toEqual(['active', 'stopped']);
  expect(await summaries(unit)).toEqual([]);

  // However long they wait, one member of staff cannot both say where the letters go and approve the account.
  const supervisor = { ...agent, roles: ['agent', 'supervisor'] };
  const address = { line1: '9 Elm St', line2: '', city: 'Sampleton', state: 'OH', zip: '43738' };
  await recordAddress(ctx, supervisor, { ...address, line1: '8 Elm St' });
  expect(await summaries(unit)).toEqual([expect.stringContaining('8 Elm St')]);
  await unit.query(`update people set protected = true where id = '${FAYE.id}'`);
  expect(await recordAddress(ctx, supervisor, address)).toEqual({ outcome: 'needs-approval' });
  expect(await summaries(unit)).toEqual([expect.not.stringContaining('Elm')]);
  await expect(approveNewest(unit, 'approved', supervisor)).rejects.toThrow('You asked');
  expect((await addressOf(ctx, faye.actor)).change).toBeNull();
  await approveNewest(unit);
  expect((await addressOf(ctx, faye.actor)).change).toMatchObject({ address });
  // With no account she is told by letter, at her old address, unless that could put her in danger.
  expect(await sealed(unit, 'letters', 'security:address')).toEqual([]);
  await unit.query(`update people set protected = false where id = '${FAYE.id}'`);
  await recordAddress(ctx, supervisor, { ...address, line1: '10 Elm St' });
  await approveNewest(unit);
  const told = await sealed(unit, 'letters', 'security:address');
  expect(told).toMatchObject([{ to: { address: (await addressOf(ctx, faye.actor)).address } }]);
  expect(JSON.stringify(told)).not.toContain('Elm');
  await unit.query("update address_changes set requested_on = '2026-06-01'");
  await faye.enroll('4400000007');
  expect(await summaries(unit)).toEqual([expect.stringMatching(/^An agent recorded their mailing address/)]);
  await expect(approveNewest(unit, 'approved', supervisor)).rejects.toThrow('You recorded');
  await approveNewest(unit);
  await unit.books();
});

test('a hijacked change reaches the old address, and is frozen by its link or by a letter’s code', async () => {
  const unit = await startUnit({ now: '2026-12-01T10:00:00-05:00' });
  const { ctx } = unit;
  const [milo, ada] = [MILO, ADA].map((each) => payeeOf(unit, each));
  await parentOf(unit, MILO.id);
  await milo.enroll('4400000001');
  await ada.enroll('4400000002');
  const letters = await sealed(unit, 'letters', 'deposit-asked');
  expect(letters.map(({ personId }) => personId)).toEqual([MILO.id, ADA.id]);
  await unit.closeDay();
  await closeOn(unit, '2026-12-07');

  const session = await resumeSession(ctx, await startSession(ctx, (await findUser(ctx, { personId: MILO.id })).id));
  await requestEmailChange(ctx, session, { password: PASSWORD, email: 'thief@example.com' });
  const tokenOf = (notice) => new URL(notice.link.url).searchParams.get('token');
  await confirmEmail(ctx, session.actor, tokenOf((await sealed(unit, 'notifications', 'verify')).at(-1)));
  const { draft } = await draftEnrollment(ctx, milo.actor, account('6600000066'));
  const confirm = (session) =>
    confirmEnrollment(ctx, milo.actor, { draftId: draft.id, language: 'en', by: { channel: 'web', session } });
  expect(await confirm(session)).toEqual({ problem: 'second-factor-needed' });
  await confirm({ ...session, freshSecondFactor: true });
  expect(await summaries(unit)).toEqual(['Their email address or mobile number has just changed.']);
  const told = await unit.query(`
    select s.address from notification_sends s join notifications n on n.id = s.notification_id where n.key like 'deposit-asked:${draft.id}%' order by 1`);
  expect(told.map(({ address }) => address)).toEqual([`${MILO.id}@example.com`, 'thief@example.com']);
  expect(await sealed(unit, 'letters', `deposit-asked:${draft.id}`)).toHaveLength(1);

  // The thief replaces their own change, in the hope that the first link will miss it.
  const [notice] = await sealed(unit, 'notifications', `deposit-asked:${draft.id}`);
  await milo.enroll('6600000067');
  await draftEnrollment(ctx, milo.actor, account('6600000069'));
  expect(await freezeByLink(ctx, 'not-a-token')).toBe(false);
  expect(await freezeByLink(ctx, tokenOf(notice))).toBe(true);
  expect(await stopDeposit(ctx, milo.actor)).toBe(false);
  expect(await milo.deposit()).toMatchObject({
    active: { lastFour: '0001' },
    pending: null,
    draft: null,
    frozen: true,
  });
  expect(await resumeSession(ctx, session.id)).toBeNull();
  expect(await draftEnrollment(ctx, milo.actor, account('6600000068'))).toEqual({ problem: 'frozen' });
  const [item, ...others] = await unit.work();
  expect([item.kind, others]).toEqual(['frozen-change', []]);
  await closeWorkItem(ctx, OPERATOR, item.id, 'Spoke to Milo.');
  await milo.enroll('4400000003');
  expect((await summaries(unit))[0]).toContain('An earlier change of theirs was frozen.');
  await approveNewest(unit, 'declined');
  expect(await milo.deposit()).toMatchObject({ active: { lastFour: '0001' }, ended: { why: 'declined' } });

  const { code } = letters[1];
  expect(await freezeByCode(ctx, '000000000000', '+16145550100')).toBe('wrong');
  expect(await freezeByCode(ctx, code, '+16145550100')).toBe('frozen');
  await orderToPay(unit, '2026-12-07', [MILO, 1, 1_000], [ADA, 2, 2_000]);
  await closeOn(unit, '2026-12-08');
  expect((await sentEntries(unit, '2026-12-08')).map(({ accountNumber }) => accountNumber)).toEqual(['4400000001']);
  expect(await unit.file('checks', '2026-12-08')).toMatchObject({ total: 2_000 });

  // Cal stops Milo's deposits, adds an app of his own, and gives the account that he pays from.
  await stopDeposit(ctx, milo.actor);
  await unit.query(`
    insert into second_factors (user_id, secret, enrolled_at)
    select id, '', '${ctx.clock.now().toISOString()}' from users where person_id = '${MILO.id}'`);
  await unit.query(`
    insert into bank_accounts (person_id, holder_name, type, routing_number, number, number_hash, last_four, status, created_at)
    select '${CAL}', holder_name, type, routing_number, number, number_hash, last_four, 'typed', authorized_at
    from deposit_enrollments where id = ${draft.id}`);
  await milo.enroll('6600000066');
  expect((await summaries(unit))[0]).toMatch(/Someone who pays on one of their cases.*authenticator app was added/);
});

test('a new app or a reset password does not move anyone’s support without a supervisor', async () => {
  const unit = await startUnit({ now: '2026-12-01T10:00:00-05:00' });
  const { ctx } = unit;
  const ada = payeeOf(unit, ADA);
  for (const { id } of [MILO, ADA]) await parentOf(unit, id);
  await ada.enroll('4400000002');
  await unit.closeDay();
  await closeOn(unit, '2026-12-07');

  async function enrollWithNewApp(email: string, number: string) {
    const session = await sessionOf(unit, email);
    const { uri } = await beginSecondFactor(ctx, session);
    await confirmSecondFactor(ctx, session, { password: PASSWORD, code: appCode(uri) });
    const { draft } = await draftEnrollment(ctx, session.actor, account(number));
    const by = { channel: 'web', session: await resumeSession(ctx, session.id) };
    return confirmEnrollment(ctx, session.actor, { draftId: draft.id, language: 'en', by });
  }

  // Kit opens her account and enrolls at once, as most do, and waits for nobody.
  await sendActivationLetter(ctx, OPERATOR, KIT.id);
  const code = letterCodeIn((await received(unit, 'letter')).at(-1));
  const { ticket } = (await checkActivationCode(ctx, { number: KIT.id, code, from: 'home' })).found;
  await activate(ctx, { ticket, email: 'kit@example.org', password: PASSWORD, pin: '731904', language: 'en' });
  expect(await enrollWithNewApp('kit@example.org', '5500000055')).not.toHaveProperty('problem');
  expect(await summaries(unit)).toEqual([]);

  // Someone has Milo's password, and he has never had direct deposit.
  await enrollWithNewApp(`${MILO.id}@example.com`, '6600000066');
  expect(await summaries(unit)).toEqual([expect.stringMatching(/^Their authenticator app was added/)]);
  await approveNewest(unit, 'declined');

  // Someone reads Ada's email.
  const [email, password] = [`${ADA.id}@example.com`, 'a thief chose these words'];
  await requestPasswordReset(ctx, { email, address: 'away' });
  const link = (await received(unit, 'email', email)).findLast(({ text }) => text.includes('reset-password'));
  await resetPassword(ctx, { token: tokenIn(link), password });
  const reader = await sessionOf(unit, email, password);
  const address = { line1: '9 Elm St', line2: '', city: 'Sampleton', state: 'OH', zip: '43738' };
  await ada.enroll('6600000067');
  expect(await requestAddressChange(ctx, reader, address, password)).toEqual({ outcome: 'needs-approval' });
  expect(await stopDepositOnline(ctx, reader, 'a guess')).toEqual({ problem: 'password-wrong' });
  await stopDepositOnline(ctx, reader, password);
  expect(await stopDepositOnline(ctx, reader, password)).toEqual({ done: 'asked' });
  expect(await summaries(unit)).toEqual(Array(3).fill(expect.stringContaining('just been reset by email')));
  expect([(await ada.deposit()).active?.lastFour, (await addressOf(ctx, ada.actor)).change]).toEqual(['0002', null]);
  expect(await addressOf(ctx, ada.actor)).toMatchObject({ awaitsApproval: true });
  const logged = await unit.query(`select action from audit_entries where actor = 'parent:${ADA.id}' order by id`);
  expect(logged.map(({ action }) => action)).toEqual([
    'reset-password',
    'noted-security-event',
    'signed-in',
    'failed-proof',
  ]);

  await requestAddressChange(ctx, reader, address, password);
  await approveNewest(unit, 'declined');
  expect(await addressOf(ctx, ada.actor)).toMatchObject({ awaitsApproval: false, change: null });
  expect((await received(unit, 'email', email)).map(({ subject }) => subject)).toContain(
    'We could not approve your change of address',
  );

  await unit.at('2027-01-07');
  expect(await stopDepositOnline(ctx, reader, password)).toEqual({ done: 'stopped' });
});

test('someone who takes a first activation letter is exposed by two more, which the parent can read', async () => {
  const unit = await startUnit({ now: '2026-12-01T10:00:00-05:00' });
  const { ctx } = unit;
  const kit = payeeOf(unit, KIT);
  await unit.query(`update people set language = 'en' where id = '${KIT.id}'`);
  await sendActivationLetter(ctx, OPERATOR, KIT.id);
  const [activation] = await received(unit, 'letter');
  expect(activation.text).toMatch(/Para recibir ayuda en español.*\/es$/);

  // The thief confirms an email address of their own, and chooses a language that Kit does not read.
  const email = 'thief@example.org';
  const { ticket } = (await checkActivationCode(ctx, { number: KIT.id, code: letterCodeIn(activation), from: 'home' }))
    .found;
  await activate(ctx, { ticket, email, password: PASSWORD, pin: '731904', language: 'es' });
  const session = await sessionOf(unit, email);
  await confirmEmail(ctx, session.actor, tokenIn((await received(unit, 'email', email))[0]));
  const { uri } = await beginSecondFactor(ctx, session);
  await confirmSecondFactor(ctx, session, { password: PASSWORD, code: appCode(uri) });
  const { draft } = await draftEnrollment(ctx, session.actor, account('6600000066'));
  const by = { channel: 'web', session: await resumeSession(ctx, session.id) };
  await confirmEnrollment(ctx, session.actor, { draftId: draft.id, language: 'es', by });
  await unit.closeDay();
  await closeOn(unit, '2026-12-07');
  expect([(await kit.deposit()).active?.lastFour, await summaries(unit)]).toEqual(['0066', []]);

  const [, asked, begun, ...others] = await received(unit, 'letter');
  expect(others).toEqual([]);
  expect(asked.text).toMatch(/new bank account.*\/not-me.*cuenta bancaria nueva.*\/es\/not-me/s);
  expect(begun.text).toMatch(/no more checks will come.*ya no recibirá cheques/s);
  expect(await freezeByCode(ctx, letterCodeIn(begun), 'home')).toBe('frozen');
  await orderToPay(unit, '2026-12-08', [KIT, 1, 1_000]);
  await closeOn(unit, '2026-12-08');
  expect(await unit.file('checks', '2026-12-08')).toMatchObject({ total: 1_000 });
});
