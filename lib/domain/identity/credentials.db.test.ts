import { expect, test } from 'vitest';
import { CAL, parentOf, PASSWORD } from '@/test/support/parents';
import { startUnit } from '@/test/support/unit';
import { checkPassword } from './credentials';
import { endSession, resumeSession, startSession } from './sessions';

const email = `${CAL}@example.com`;

test('a guesser is stopped without locking the parent out', async () => {
  const unit = await startUnit();
  await parentOf(unit);
  const attempt = async (password, address, typed = email) =>
    (await checkPassword(unit.ctx, { email: typed, password, address })).outcome;
  expect(await attempt(PASSWORD, 'a', 'nobody@example.com')).toBe('wrong');
  const guesses = await Promise.all(Array.from({ length: 14 }, () => attempt('a guess', 'guesser')));
  expect(guesses.filter((outcome) => outcome === 'wrong')).toHaveLength(10);
  expect(await attempt(PASSWORD, 'guesser')).toBe('throttled');
  expect(await attempt(PASSWORD, 'parent', ` ${email.toUpperCase()} `)).toBe('right');

  // One address that tries many accounts is stopped too.
  for (let tried = 0; tried < 99; tried++) await unit.ctx.throttle.allow('sign-in-to-any-account', 'sprayer');
  expect(await attempt('a guess', 'sprayer', 'one@example.com')).toBe('wrong');
  expect(await attempt('a guess', 'sprayer', 'two@example.com')).toBe('throttled');
});

test('a session ends on signing out, when idle, when old, and when the password is replaced', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor } = await parentOf(unit);
  const { found } = await checkPassword(ctx, { email, password: PASSWORD, address: 'a' });
  for (const end of [
    (id) => endSession(ctx, id),
    () => unit.query("update sessions set last_seen_at = now() - interval '66 minutes'"),
    () => unit.query("update sessions set started_at = now() - interval '13 hours'"),
    () => parentOf(unit),
  ]) {
    const id = await startSession(ctx, found);
    expect(await resumeSession(ctx, id)).toMatchObject({ actor });
    await end(id);
    expect(await resumeSession(ctx, id)).toBeNull();
  }
});
