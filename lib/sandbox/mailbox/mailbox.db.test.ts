import postgres, { type Sql } from 'postgres';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { smtpMailer } from '@/lib/vendors/mail';
import { twilioTexts } from '@/lib/vendors/twilio/texts';
import { newDatabase } from '@/test/support/database';
import { mailboxTables, startMailbox, type Mailbox } from './mailbox';

const sentAt = new Date('2025-03-03T15:00:00Z');
const clock = { now: () => sentAt };
const account = { accountSid: `AC${'0'.repeat(32)}`, authToken: 'token' };
const email = {
  to: 'Ana@example.com',
  subject: 'Recibí',
  text: 'Pagó\n.\n$5',
  html: '<p>Pagó</p>',
  messageId: 'n1@sdu.example',
};

let sql: Sql;
let mailbox: Mailbox;
beforeAll(async () => {
  sql = postgres(await newDatabase(), { onnotice: () => undefined });
  await sql.unsafe(`create schema sandbox; ${mailboxTables} ${mailboxTables}`);
  mailbox = await startMailbox({ sql, clock, ...account });
});
afterAll(async () => {
  await mailbox.stop();
  await sql.end();
});

const texts = (changes = {}) =>
  twilioTexts({ ...account, from: '+16145550100', apiUrl: mailbox.textsApiUrl, ...changes });

test('an email arrives whole, as often as it is sent', async () => {
  const mailer = smtpMailer(mailbox.smtpUrl, 'Child Support <help@sdu.example>');
  await mailer.send(email);
  await mailer.send(email);
  await mailer.close();
  const found = await mailbox.list({ channel: 'email', to: 'ana@EXAMPLE.com', limit: 10 });
  const { messageId, ...content } = email;
  const expected = { ...content, key: `<${messageId}>`, from: 'help@sdu.example', sentAt };
  expect(found).toMatchObject([expected, expected]);
  expect(await mailbox.get(found[0]!.id)).toEqual(found[0]);
  expect(await mailbox.get('none')).toBeNull();
});

test('an address with a comma in it does not reach a second person', async () => {
  const mailer = smtpMailer(mailbox.smtpUrl, 'help@sdu.example');
  await Promise.allSettled([mailer.send({ ...email, to: 'one@example.com, two@example.com' })]);
  await mailer.close();
  expect(await mailbox.list({ to: 'two@example.com', limit: 1 })).toEqual([]);
});

test('a text arrives, except between STOP and START', async () => {
  const to = '+16145550123';
  expect(await texts().send(to, 'Pagó $5')).toEqual({ outcome: 'done', value: { id: expect.stringMatching(/^SM/) } });
  await mailbox.optOut(to);
  expect(await texts().send(to, 'Unwanted')).toEqual({ outcome: 'opted-out' });
  await mailbox.optIn(to);
  await texts().send(to, 'Welcome back');
  expect((await mailbox.list({ to, limit: 10 })).map(({ text }) => text)).toEqual(['Welcome back', 'Pagó $5']);
});

test('a refused text gives the code and not the number', async () => {
  expect(await texts().send('6145550124', 'Hi')).toEqual({
    outcome: 'refused',
    reason: 'Twilio error 21211 (HTTP 400)',
  });
  expect(await texts({ authToken: 'wrong' }).send('+16145550124', 'Hi')).toEqual({
    outcome: 'refused',
    reason: 'Twilio error 20003 (HTTP 401)',
  });
});

test('a server that cannot keep a message does not claim to have it', async () => {
  const bare = postgres(await newDatabase());
  const broken = await startMailbox({ sql: bare, clock, ...account });
  const mailer = smtpMailer(broken.smtpUrl, 'help@sdu.example');
  await expect(mailer.send(email)).rejects.toThrow();
  expect((await texts({ apiUrl: broken.textsApiUrl }).send('+16145550125', 'Hi')).outcome).toBe('unknown');
  await mailer.close();
  await broken.stop();
  await bare.end();
});

test('a letter is posted once per key, and lists page from the newest', async () => {
  const post = (key: string) => mailbox.postLetter({ key, to: '1 Main St', subject: key, text: 'Your code' });
  await Promise.all([post('a'), post('a')]);
  await post('b');
  await post('c');
  const page = async (offset: number) =>
    (await mailbox.list({ channel: 'letter', limit: 2, offset })).map((m) => m.key);
  expect([await page(0), await page(2)]).toEqual([['c', 'b'], ['a']]);
});
