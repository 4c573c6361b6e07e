import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accountForm, employerOf, FREIGHT_FEIN, PAYROLL } from '@/test/support/employers';
import { CAL } from '@/test/support/parents';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { SYSTEM } from '../access';
import { invite, listInvitations } from './invitations';

/** Every export of the two folders that is called with a context and an actor. */
async function exported() {
  const found = {};
  for (const folder of ['employers', 'remittances']) {
    const url = new URL(`../${folder}/`, import.meta.url);
    for (const file of readdirSync(url).filter((name) => !name.includes('.test.'))) {
      for (const [name, value] of Object.entries(await import(new URL(file, url).pathname))) {
        if (typeof value === 'function' && /^[^(]*\(\s*ctx,\s*actor\b/.test(String(value))) found[name] = value;
      }
    }
  }
  return found;
}

const ALL = ['administrator', 'preparer', 'approver'];
const PREPARE = ['administrator', 'preparer'];
const MANAGE = ['administrator'];
const USER = [...ALL, 'user', 'stranger', 'impostor'];

test('every function checks membership and role, and finds nothing of another employer’s', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const ours = await employerOf(unit);
  const theirs = await employerOf(unit, { fein: FREIGHT_FEIN, user: 'Fay' });
  const functions = await exported();

  const payDate = '2026-12-18';
  const paid = await ours.upload(PAYROLL);
  await ours.pay(paid, { ...ours.debit, repeat: { every: 'week', from: payDate } });
  const draft = await ours.upload(PAYROLL);
  const theirDraft = (await functions.draftFromRoster(ctx, theirs.actor, { payDate })).remittanceId;
  const [{ rowId }] = await ours.rows(draft);
  const { orderId } = await ours.employee('Ulm');
  await invite(ctx, ours.actor, { email: 'new@example.com', role: 'preparer', language: 'en' });
  const [invitation] = await listInvitations(ctx, ours.actor);
  const [schedule] = await functions.listSchedules(ctx, ours.actor);
  const work = async () => ({ problem: 'none' });

  const actors = {
    administrator: ours.actor,
    preparer: await ours.colleague('Pat', 'preparer'),
    approver: await ours.colleague('Abe', 'approver'),
    stranger: theirs.actor,
    impostor: { ...theirs.actor, employerId: ours.actor.employerId },
    user: { kind: 'user', userId: ours.actor.userId },
    parent: { kind: 'parent', personId: CAL },
    operator: OPERATOR,
    system: SYSTEM,
  };

  // Who may call it, its arguments, and whether they name something that is ours.
  const table = {
    authorize: [ALL, ['see']],
    asMember: [MANAGE, ['manage', work]],
    changeDraft: [PREPARE, [draft, work], true],
    employersOf: [USER, []],
    requestRegistration: [
      USER,
      [{ fein: '', name: '', phone: '', line1: '', line2: '', city: '', state: '', zip: '' }, ''],
    ],
    registrationsOf: [USER, []],
    completeRegistration: [USER, ['0']],
    acceptInvitation: [USER, ['none']],
    decideRegistration: [['operator'], [0, { approve: true }]],
    uploadToRead: [['system'], [draft]],
    stageUpload: [
      ['system'],
      [
        { remittanceId: draft, version: 1 },
        { outcome: 'refused', problems: [] },
      ],
    ],
    listMembers: [MANAGE, []],
    changeRole: [MANAGE, [ours.actor.userId, 'administrator'], true],
    removeMember: [MANAGE, [ours.actor.userId], true],
    setSafeguards: [MANAGE, [{}]],
    invite: [MANAGE, [{ email: 'x@example.com', role: 'preparer', language: 'en' }]],
    listInvitations: [MANAGE, []],
    withdrawInvitation: [MANAGE, [invitation.id], true],
    listAccounts: [ALL, []],
    addAccount: [MANAGE, [accountForm('7700002222')]],
    removeAccount: [MANAGE, [ours.debit.bankAccountId], true],
    listTpns: [ALL, []],
    askToMergeTpns: [PREPARE, [{ keep: '500000001001', merge: '500000001002' }], true],
    listRoster: [ALL, []],
    findEmployee: [ALL, [orderId], true],
    addEmployee: [PREPARE, [{ caseNumber: '', ssn: '', amount: 1 }]],
    changeEmployee: [PREPARE, [orderId, { note: 'x' }], true],
    beginUpload: [PREPARE, [{ name: '', bytes: Buffer.of() }]],
    answerUpload: [PREPARE, [draft, { payDate }], true],
    forgetColumnAnswers: [PREPARE, []],
    draftFromRoster: [PREPARE, [{ payDate: 'never' }]],
    draftFromLast: [PREPARE, [{ payDate, remittanceId: paid }], true],
    draftAgain: [PREPARE, [paid], true],
    listRows: [ALL, [draft, 'en'], true],
    editRows: [PREPARE, [draft, [{ rowId, cells: {} }]], true],
    addRow: [PREPARE, [draft, {}], true],
    decideRows: [PREPARE, [draft, 'errors', 'leave-out'], true],
    acceptFileProblems: [PREPARE, [draft], true],
    choosePlan: [PREPARE, [draft, ours.debit], true],
    reviewRemittance: [ALL, [draft, 'en'], true],
    askForApproval: [PREPARE, [draft], true],
    approveRemittance: [['administrator', 'approver'], [draft, 1], true],
    confirmRemittance: [ALL, [draft, { terms: '', language: 'en' }], true],
    refreshCard: [ALL, [paid], true],
    listRemittances: [ALL, []],
    listUnpaid: [ALL, []],
    findRemittance: [ALL, [paid, 'en'], true],
    errorReport: [ALL, [draft, 'en'], true],
    receiptOf: [ALL, [paid, 'en'], true],
    receiptCsv: [ALL, [paid, 'en'], true],
    receiptPdf: [ALL, [draft, 'en']],
    lastToRepeat: [ALL, []],
    hasColumnAnswers: [ALL, []],
    bankFileOf: [ALL, [paid], true],
    listSchedules: [ALL, []],
    skipRepeat: [ALL, [schedule.id, schedule.next.payDay], true],
    stopRepeat: [ALL, [schedule.id], true],
    cancelRemittance: [ALL, [paid], true],
    discardDraft: [PREPARE, [draft], true],
  };
  expect(Object.keys(table).sort()).toEqual(Object.keys(functions).sort());

  for (const [name, [allowed, args, namesOurs]] of Object.entries(table)) {
    const call = async (actor) => functions[name](ctx, actor, ...args);
    if (namesOurs) {
      const answer = await call(actors.stranger);
      expect([null, 'not-found', 'tpn-not-yours'], name).toContain(answer && answer.problem);
    }
    for (const [who, actor] of Object.entries(actors)) {
      // At its own employer, the stranger is an administrator.
      if (who === 'stranger') continue;
      const outcome = await call(actor).then(
        () => 'allowed',
        (error) => (error.name === 'Refused' ? 'allowed' : error.name),
      );
      expect(outcome, `${name} as ${who}`).toBe(allowed.includes(who) ? 'allowed' : 'Denied');
    }
  }

  const mine = (name, ...args) => functions[name](ctx, theirs.actor, ...args);
  const [{ rowId: ourRow }] = await ours.rows(paid);
  expect(await mine('choosePlan', theirDraft, ours.debit)).toEqual({ problem: 'account-unavailable' });
  expect(await mine('editRows', theirDraft, [{ rowId: ourRow, cells: {} }])).toEqual({ problem: 'row-not-found' });
  await mine('decideRows', theirDraft, [ourRow], 'leave-out');
  expect(await ours.rows(paid, { status: 'left-out' })).toEqual([]);
  expect([(await mine('listRemittances')).total, await mine('listSchedules')]).toEqual([0, []]);
  expect((await mine('listRoster', { tpn: '500000001001' })).total).toBe(0);
  expect(await mine('findRemittance', NaN, 'en')).toBeNull();
});
