import { randomBytes } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '@/e2e/support/product';
import { loadSettings } from '@/lib/base/settings';
import { openRuntime } from '@/lib/runtime/runtime';
import { opensdu } from '@/test/support/command';
import { dropDatabase, newDatabase } from '@/test/support/database';
import { LIVE_URL, liveUnit } from '@/test/support/live-unit';
import { doctor } from './doctor';

const hex = (bytes: number) => randomBytes(bytes).toString('hex');

/** What each check that has this status says, with its cure. */
function having(status: string, { checks }) {
  const found = checks.filter((each) => each.status === status);
  return Object.fromEntries(found.map(({ check, message, cure }) => [check, `${message} ${cure}`]));
}

test('the doctor changes nothing, passes a sound unit, and names the cure of each fault', async () => {
  const databaseUrl = await newDatabase();
  onTestFinished(() => dropDatabase(databaseUrl));
  const sql = postgres(databaseUrl, { max: 1 });
  onTestFinished(() => sql.end());
  const { env, home, vendors, mail } = await liveUnit(databaseUrl);

  const files = readdirSync(home, { recursive: true });
  const fresh = (await doctor(env)).json;
  expect(having('failed', fresh)).toEqual({});
  expect(having('warning', fresh)).toMatchObject({
    migrations: expect.stringContaining('The next start applies them'),
    stripe: expect.stringContaining('Remove STRIPE_API_URL'),
    twilio: expect.stringContaining('Remove TWILIO_API_URL'),
  });
  expect(await sql`select from pg_stat_user_tables`).toEqual([]);
  expect(readdirSync(home, { recursive: true })).toEqual(files);

  await (await openRuntime(loadSettings(env))).close();
  const newer = { ...env, OPENSDU_DATA_KEYS: `2:${randomBytes(32).toString('base64')},${env.OPENSDU_DATA_KEYS}` };
  const keys = await sql`select * from needed_keys`;
  expect(Object.keys(having('ok', (await doctor(newer)).json)).join()).toMatch(
    /migrations,keys,recovery,mail,bank send,state send/,
  );
  expect(await sql`select * from needed_keys`).toEqual(keys);
  expect(vendors.requests.filter((request) => !request.startsWith('GET '))).toEqual([]);
  expect(mail.received).toEqual([]);

  await sql`update installation set recovering_from = now()`;
  writeFileSync(join(home, 'bank.asc'), 'not a key');
  const wrong = {
    OPENSDU_SECRET: hex(32),
    STRIPE_SECRET_KEY: `sk_live_${hex(24)}`,
    TWILIO_AUTH_TOKEN: hex(16),
    OPENSDU_BANK_PASSWORD: hex(8),
  };
  const broken = await opensdu(
    {
      ...env,
      ...wrong,
      SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
      OPENSDU_STATE_SEND_URL: `file://${home}-unmounted`,
      OPENSDU_BANK_PGP_KEY_FILE: join(home, 'bank.asc'),
    },
    'doctor',
    '--json',
  );
  expect([broken.status, broken.json.ok]).toEqual([1, false]);
  expect(having('failed', broken.json)).toEqual({
    keys: expect.stringContaining('OPENSDU_SECRET does not fit'),
    recovery: expect.stringContaining('opensdu recover status'),
    stripe: expect.stringMatching(/Invalid API Key.*STRIPE_SECRET_KEY/),
    twilio: expect.stringMatching(/20003.*TWILIO_AUTH_TOKEN/),
    mail: expect.stringMatching(/ECONNREFUSED.*SMTP_URL/),
    'bank send': expect.stringContaining('OPENSDU_BANK_SEND_URL'),
    'bank pgp': expect.stringContaining('OPENSDU_BANK_PGP_KEY_FILE'),
    'state send': expect.stringMatching(/is not there.*OPENSDU_STATE_SEND_URL/),
  });
  for (const secret of Object.values(wrong)) expect(broken.stdout + broken.stderr).not.toContain(secret);

  vendors.endpoint.enabled_events = ['checkout.session.completed'];
  vendors.number.sms_url = '';
  await sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 0)`;
  expect(having('failed', (await doctor(env)).json)).toEqual({
    migrations: expect.stringContaining('Install that release'),
    stripe: expect.stringContaining('charge.dispute.created'),
    twilio: expect.stringContaining(`set its messaging webhook to ${LIVE_URL}/api/texts/reply.`),
  });

  const absent = await doctor({ ...env, DATABASE_URL: `${databaseUrl}_absent` });
  expect(having('failed', absent.json).database).toMatch(/does not exist.*DATABASE_URL/);
  const unset = await doctor({ ...env, SMTP_URL: '', OPENSDU_URL: 'http://pay.saguaro.test' });
  expect(unset.text.join('\n')).toMatch(
    /SMTP_URL\n.*→ Required when live.*OPENSDU_URL\n.*→ Must be https.*2 checks failed/s,
  );
});
