import { expect, test } from 'vitest';
import { appCode, received, tokenIn } from '@/test/support/accounts';
import { CAL, parentOf, PASSWORD } from '@/test/support/parents';
import { staffOf } from '@/test/support/staff';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { Denied } from '../access';
import { decideApproval } from '../approvals/decide';
import { searchAudit } from '../audit/search';
import { signIn } from '../identity/credentials';
import { passSecondFactor, removeSecondFactor } from '../identity/second-factor';
import { resumeSession } from '../identity/sessions';
import { forceSignOut } from '../identity/sign-out';
import { acceptInvitation, inviteAgain, inviteStaff, openInvitation } from './invitations';
import { changeDuties, listStaff, setDisabled } from './members';

const EMAIL = 'first@sdu.example';
const NONE = { county: null, phone: null };

test('staff join with two factors, keep short sessions, lose access at once, and every sign-in is logged', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const tryPassword = (email = EMAIL, password = PASSWORD) =>
    signIn(ctx, { email, password, address: 'desk', userAgent: '' });

  const { userId, token } = await inviteStaff(ctx, OPERATOR, {
    name: 'Ada First',
    email: EMAIL,
    roles: ['administrator'],
    ...NONE,
  });
  const { uri } = (await openInvitation(ctx, token!))!;
  const joining = { token: token!, password: PASSWORD, code: appCode(uri) };
  expect(await acceptInvitation(ctx, { ...joining, code: appCode(uri, 9) })).toEqual({ problem: 'code-wrong' });
  expect((await tryPassword()).outcome).toBe('wrong');
  expect(await acceptInvitation(ctx, joining)).toEqual({ email: EMAIL });
  expect(await acceptInvitation(ctx, joining)).toEqual({ problem: 'expired' });

  const { sessionId } = (await tryPassword()).found;
  expect(await resumeSession(ctx, sessionId)).toBeNull();
  expect(await passSecondFactor(ctx, sessionId, joining.code)).toBe('wrong');
  expect(await passSecondFactor(ctx, sessionId, appCode(uri, 1))).toBe('right');
  const session = (await resumeSession(ctx, sessionId))!;
  const admin = session.actor;
  expect(admin).toMatchObject({ kind: 'staff', roles: ['administrator'] });
  await expect(removeSecondFactor(ctx, session, PASSWORD)).rejects.toThrow(Denied);

  for (const [column, ago, lives] of [
    ['last_seen_at', '14 minutes', true],
    ['last_seen_at', '16 minutes', false],
    ['started_at', '10 hours', false],
    ['started_at', '8 hours', true],
  ]) {
    await unit.query(`update sessions set last_seen_at = now(), started_at = now()`);
    await unit.query(`update sessions set ${column} = now() - interval '${ago}'`);
    expect((await resumeSession(ctx, sessionId)) !== null, `${column} ${ago} ago`).toBe(lives);
  }

  // An administrator never sees another's link, and cannot change their own access.
  const colin = { name: 'Colin', email: 'colin@sdu.example', roles: ['county-worker'], ...NONE };
  await expect(inviteStaff(ctx, admin, colin)).rejects.toThrow('Choose the county worker’s county');
  await expect(inviteStaff(ctx, admin, { ...colin, roles: ['county-worker', 'agent'] })).rejects.toThrow(
    'no other role',
  );
  expect((await inviteStaff(ctx, admin, { ...colin, county: '025' })).token).toBeNull();
  const [invitation] = await received(unit, 'email', colin.email);
  expect(await openInvitation(ctx, tokenIn(invitation))).toMatchObject({ email: colin.email });
  expect(() => changeDuties(ctx, admin, userId, { roles: ['supervisor'], ...NONE })).toThrow('another administrator');
  await expect(listStaff(ctx, await staffOf(unit, 'supervisor'))).rejects.toThrow(Denied);

  // Nor can they make a second supervisor of themselves, even through a second administrator.
  const both = { ...admin, roles: ['administrator', 'supervisor'] };
  const add = async (by, name, role) => {
    const added = await inviteStaff(ctx, by, { name, email: `${name}@sdu.example`, roles: [role], ...NONE });
    return { ...admin, userId: added.userId, roles: [role] };
  };
  const alias = await add(both, 'alias', 'administrator');
  const twin = await add(await add(alias, 'another', 'administrator'), 'twin', 'supervisor');
  const twinNow = async () => (await listStaff(ctx, admin)).find(({ name }) => name === 'twin');
  const approve = async (by) =>
    decideApproval(ctx, by, (await unit.query('select max(id) as id from approvals'))[0].id, 'approved', '');
  expect(await twinNow()).toMatchObject({ roles: ['agent'], awaitsPromotion: true });
  await expect(approve(both)).rejects.toThrow('through you');
  await changeDuties(ctx, admin, twin.userId, { roles: ['researcher'], ...NONE });
  await expect(approve(OPERATOR)).rejects.toThrow('withdrawn');
  await changeDuties(ctx, both, twin.userId, { roles: ['researcher', 'supervisor'], ...NONE });
  expect(await twinNow()).toMatchObject({ roles: ['researcher'], awaitsPromotion: true });
  await expect(approve(both)).rejects.toThrow('You asked');
  await approve(await staffOf(unit, 'supervisor'));
  await changeDuties(ctx, admin, twin.userId, { roles: ['supervisor'], ...NONE });
  expect(await twinNow()).toMatchObject({ roles: ['supervisor'], awaitsPromotion: false });

  await changeDuties(ctx, OPERATOR, userId, { roles: ['auditor'], ...NONE });
  const auditor = (await resumeSession(ctx, sessionId))!.actor;
  expect(auditor).toMatchObject({ roles: ['auditor'] });
  await setDisabled(ctx, OPERATOR, userId, true);
  expect(await resumeSession(ctx, sessionId)).toBeNull();
  expect((await tryPassword()).outcome).toBe('wrong');
  await setDisabled(ctx, OPERATOR, userId, false);

  // Even with a right password, someone whose authenticator has been reset is not signed in.
  await inviteAgain(ctx, OPERATOR, userId);
  await unit.query(`update users set password_hash = '${await ctx.keys.hashPassword(PASSWORD)}' where id = ${userId}`);
  expect(await resumeSession(ctx, (await tryPassword()).found.sessionId)).toBeNull();

  await parentOf(unit);
  const parent = (await tryPassword(`${CAL}@example.com`)).found.sessionId;
  await forceSignOut(ctx, OPERATOR, EMAIL);
  expect(await resumeSession(ctx, parent)).not.toBeNull();
  await expect(forceSignOut(ctx, admin, null)).rejects.toThrow(Denied);
  await forceSignOut(ctx, OPERATOR, null);
  expect(await resumeSession(ctx, parent)).toBeNull();
  await tryPassword('my secret password, in the wrong box');
  const logged = async (filter: object) =>
    (await searchAudit(ctx, auditor, filter)).entries.map(
      ({ actorName, action, detail }) => `${actorName}: ${action}: ${detail}`,
    );
  expect(await logged({ action: 'sign', who: EMAIL })).toEqual([
    'Ada First: failed-sign-in: Disabled',
    'Ada First: signed-in: Password and app code',
    'Ada First: failed-sign-in: Wrong second factor',
    'Ada First: failed-sign-in: Wrong email or password',
  ]);
  expect(await logged({ personId: CAL, action: 'signed in' })).toEqual([`parent:${CAL}: signed-in: Password`]);
  expect(await logged({ who: 'stranger' })).toEqual(['stranger: failed-sign-in: Wrong email or password']);
  expect(await logged({ to: '2026-12-20' })).toEqual([]);
  await expect(searchAudit(ctx, admin, {})).rejects.toThrow(Denied);
  await expect(unit.query('delete from audit_entries')).rejects.toThrow();
});
