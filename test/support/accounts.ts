/** Signing in, and reading what the sandbox's mailbox has been sent. */
import { TOTP, URI } from 'otpauth';
import { confirmMobile, requestMobile } from '@/lib/domain/identity/contact';
import { signIn } from '@/lib/domain/identity/credentials';
import { resumeSession, type Session } from '@/lib/domain/identity/sessions';
import type { Channel } from '@/lib/sandbox/mailbox/mailbox';
import { PASSWORD } from './parents';
import type { Unit } from './unit';

/** Oldest first, once the worker has caught up. */
export async function received(unit: Unit, channel: Channel, to?: string) {
  await unit.sandbox.catchUp();
  return (await unit.sandbox.mailbox.list({ channel, to, limit: 100 })).reverse();
}

export const tokenIn = (message: { text: string }) => /token=([\w-]+)/.exec(message.text)![1];
export const letterCodeIn = (message: { text: string }) => /\d{4} \d{4} \d{4}/.exec(message.text)![0];

/** What an authenticator app shows, so many half-minutes from now. */
export const appCode = (uri: string, steps = 0) =>
  (URI.parse(uri) as TOTP).generate({ timestamp: Date.now() + steps * 30_000 });

export async function sessionOf(unit: Unit, email: string, password = PASSWORD, userAgent = ''): Promise<Session> {
  const { found } = await signIn(unit.ctx, { email, password, address: 'home', userAgent });
  return (await resumeSession(unit.ctx, found.sessionId))!;
}

export async function addMobile(unit: Unit, session: Session, number: string, password = PASSWORD) {
  await requestMobile(unit.ctx, session, { password, number, consents: true, language: 'en' });
  const code = /\d{6}/.exec((await received(unit, 'text', number)).at(-1)!.text)![0];
  return confirmMobile(unit.ctx, session.actor, code);
}
