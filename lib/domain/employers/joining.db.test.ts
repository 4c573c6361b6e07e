import { expect, test } from 'vitest';
import { CLERK_PASSWORD, employerOf, FREIGHT_FEIN, newUser, RIVERBEND_FEIN } from '@/test/support/employers';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { closeWorkItem } from '../work/items';
import { listTpns } from './accounts';
import { acceptInvitation, invite, joinAsNewUser, readInvitation } from './invitations';
import { changeRole, listMembers, removeMember, setSafeguards } from './members';
import { employersOf } from './membership';
import { completeRegistration, decideRegistration, registrationsOf, requestRegistration } from './registration';
import { listRoster } from './roster';

const FORM = {
  name: 'Typed Name',
  phone: '(614) 555-0199',
  line1: '1 Other St',
  line2: '',
  city: 'Elsewhere',
  state: 'oh',
  zip: '43000',
};

test('an employer joins by a letter to the state’s address or by the staff’s word, and a stranger learns nothing', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const [ann, bob, eve] = [await newUser(unit, 'Ann'), await newUser(unit, 'Bob'), await newUser(unit, 'Eve')];
  const ask = (user, fein) => requestRegistration(ctx, user, { ...FORM, fein }, `address of ${user.userId}`);
  const letters = async () => (
    await unit.mail(),
    (await unit.sandbox.mailbox.list({ channel: 'letter', limit: 9 })).reverse()
  );

  expect(await ask(ann, '12-345')).toEqual({ faults: ['fein'] });
  const answers = [await ask(ann, '00-1000001'), await ask(bob, RIVERBEND_FEIN)];
  const [forAnn, forBob] = (await letters()).sort((a, b) => a.text.localeCompare(b.text));
  expect(forAnn.to).toMatch(/RIVERBEND FOUNDRY.*10 WORKS RD/s);
  expect(forAnn.text).toContain('Ann (ann@example.com)');
  const codeIn = (letter) => /\d{4} \d{4} \d{4}/.exec(letter.text)[0];

  expect(await completeRegistration(ctx, bob, codeIn(forAnn))).toEqual({ problem: 'wrong' });
  expect(await completeRegistration(ctx, eve, codeIn(forAnn))).toEqual({ problem: 'wrong' });
  const { employerId } = await completeRegistration(ctx, ann, codeIn(forAnn));
  expect(await completeRegistration(ctx, bob, codeIn(forBob))).toEqual({ problem: 'already-registered' });
  expect(await employersOf(ctx, ann)).toMatchObject([
    { role: 'administrator', employer: { name: 'RIVERBEND FOUNDRY' } },
  ]);
  expect(await listTpns(ctx, { ...ann, kind: 'employer', employerId })).toMatchObject([{ tpn: '500000001001' }]);

  answers.push(await ask(eve, RIVERBEND_FEIN), await ask(eve, '009999999'), await ask(eve, FREIGHT_FEIN));
  expect(answers).toEqual(Array(5).fill({ done: true }));
  expect(new Set((await registrationsOf(ctx, eve)).map((each) => `${each.employerName} ${each.declined}`)).size).toBe(
    1,
  );
  expect(await unit.mail()).toMatchObject([
    { to: 'ann@example.com', subject: 'Someone asks to join RIVERBEND FOUNDRY' },
  ]);

  await ask(bob, '009999999');
  const [evesItem, bobsItem] = await unit.work('new-employer');
  await expect(closeWorkItem(ctx, OPERATOR, bobsItem.id, 'done')).rejects.toThrow('Approve or decline');
  await decideRegistration(ctx, OPERATOR, bobsItem.id, { approve: true });
  await expect(decideRegistration(ctx, OPERATOR, evesItem.id, { approve: true })).rejects.toThrow('registered since');
  await decideRegistration(ctx, OPERATOR, evesItem.id, { approve: false, reason: 'Not known there' });
  expect(await employersOf(ctx, bob)).toMatchObject([{ employer: { fein: '009999999', name: 'Typed Name' } }]);
  expect(await employersOf(ctx, eve)).toEqual([]);
  expect((await unit.mail()).map(({ subject }) => subject)).toContain('We could not register Typed Name');

  for (let tries = 0; tries < 2; tries++) await ask(eve, '008888888');
  expect(await ask(eve, '007777777')).toEqual({ problem: 'throttled' });
});

test('invitations, roles and removal never leave an employer without an administrator', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor: ann } = await employerOf(unit);
  const { actor: fay } = await employerOf(unit, { fein: FREIGHT_FEIN, user: 'Fay' });
  async function tokenFor(email, role, by = ann) {
    await invite(ctx, by, { email, role, language: 'es' });
    return /invitation\/([\w-]+)/.exec((await unit.mail()).findLast(({ to }) => to === email.toLowerCase()).text)[1];
  }

  expect(await setSafeguards(ctx, ann, { twoPersonApproval: true })).toEqual({ problem: 'needs-two-people' });
  expect(await setSafeguards(ctx, ann, { secondFactorRequired: true })).toEqual({ problem: 'needs-own-second-factor' });
  expect(await removeMember(ctx, ann, ann.userId)).toEqual({ problem: 'last-administrator' });
  expect(await changeRole(ctx, ann, ann.userId, 'preparer')).toEqual({ problem: 'last-administrator' });

  const [replaced, token] = [
    await tokenFor('Pat@example.com', 'administrator'),
    await tokenFor('pat@example.com', 'preparer'),
  ];
  expect(await readInvitation(ctx, replaced)).toBeNull();
  expect(await readInvitation(ctx, token)).toMatchObject({ role: 'preparer', hasSignIn: false });
  expect(await acceptInvitation(ctx, fay, token)).toEqual({ problem: 'other-email' });
  const pat = { name: 'Pat', password: CLERK_PASSWORD, language: 'es' } as const;
  expect(await joinAsNewUser(ctx, token, { ...pat, password: 'short' })).toEqual({ problem: 'password-short' });
  await joinAsNewUser(ctx, token, pat);
  expect(await joinAsNewUser(ctx, token, pat)).toEqual({ problem: 'expired' });

  await acceptInvitation(ctx, fay, await tokenFor('fay@example.com', 'administrator'));
  expect(await employersOf(ctx, fay)).toHaveLength(2);
  const fayHere = { ...ann, userId: fay.userId };
  const wayBack = await tokenFor('fay2@example.com', 'administrator', fayHere);
  await removeMember(ctx, ann, fay.userId);
  await expect(listRoster(ctx, fayHere)).rejects.toThrow('Not allowed');
  expect(await readInvitation(ctx, wayBack)).toBeNull();

  await acceptInvitation(ctx, fay, await tokenFor('fay@example.com', 'administrator'));
  await Promise.allSettled([removeMember(ctx, ann, fay.userId), removeMember(ctx, fayHere, ann.userId)]);
  const [left, ...others] = await unit.query(
    `select user_id from employer_members where employer_id = ${ann.employerId} and role = 'administrator'`,
  );
  expect(others).toEqual([]);
  const survivor = { ...ann, userId: left.userId };
  expect(await listMembers(ctx, survivor)).toHaveLength(2);

  await unit.query('update employers set second_factor_required = true');
  await expect(listRoster(ctx, survivor)).rejects.toThrow('second factor');
});
