/** Settings for a live unit, every one of whose vendors and partners is a server or a folder made here, on loopback. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch';
import { startSftpServer } from './sftp-server';

const hex = (bytes: number) => randomBytes(bytes).toString('hex');
const addressOf = (server: Pick<Server, 'address'>) => `127.0.0.1:${(server.address() as AddressInfo).port}`;

export const LIVE_URL = 'https://pay.saguaro.test';

const POLICY = {
  name: 'Saguaro',
  timeZone: 'America/Phoenix',
  contact: { phone: '6025550142', senderEmail: 'pay@saguaro.test', alertEmail: 'oncall@saguaro.test' },
  bank: {
    name: 'DESERT BANK',
    routingNumber: '121042882',
    originId: '1860000004',
    companyId: '1860000004',
    companyName: 'SAGUARO SDU',
    receivingAccount: '7700420042',
  },
  stateFiles: { fipsCode: '04' },
};

/** Answers as Stripe and Twilio do to the few requests that only read, and only to the right credentials. */
async function startVendors(secrets: Record<string, string>) {
  const twilio = Buffer.from(`${secrets.TWILIO_ACCOUNT_SID}:${secrets.TWILIO_AUTH_TOKEN}`).toString('base64');
  const vendors = {
    requests: [] as string[],
    endpoint: { url: `${LIVE_URL}/api/stripe/webhook`, status: 'enabled', enabled_events: ['*'] },
    number: {
      voice_url: `${LIVE_URL}/api/ivr/voice`,
      status_callback: `${LIVE_URL}/api/ivr/events`,
      sms_url: `${LIVE_URL}/api/texts/reply`,
    },
  };
  const server = createServer(({ method, url = '', headers }, res) => {
    vendors.requests.push(`${method} ${url}`);
    const send = (status: number, body: object) =>
      res.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (headers.authorization === `Basic ${twilio}`) {
      return send(200, { incoming_phone_numbers: [vendors.number], next_page_uri: null });
    }
    if (headers.authorization === `Bearer ${secrets.STRIPE_SECRET_KEY}`) {
      return send(200, { object: 'list', data: url.includes('webhook_endpoints') ? [vendors.endpoint] : [] });
    }
    send(401, { code: 20003, error: { type: 'invalid_request_error', message: 'Invalid API Key provided' } });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(vendors, { url: `http://${addressOf(server)}` });
}

async function startMail() {
  /** A message is accepted only once `gate` has resolved. */
  const mail = { received: [] as string[], gate: Promise.resolve() };
  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, _session, done) {
      mail.received.push(await text(stream));
      await mail.gate;
      done();
    },
  }).on('error', () => undefined);
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise<void>((resolve) => smtp.close(resolve)));
  return Object.assign(mail, { url: `smtp://${addressOf(smtp.server)}` });
}

export async function liveUnit(databaseUrl: string) {
  const home = scratchFolder('live');
  writeFileSync(join(home, 'opensdu.config.json'), JSON.stringify(POLICY));
  for (const folder of ['state', 'bank/in']) mkdirSync(join(home, folder), { recursive: true });
  const secrets = {
    OPENSDU_SECRET: hex(32),
    OPENSDU_DATA_KEYS: `1:${randomBytes(32).toString('base64')}`,
    OPENSDU_METRICS_TOKEN: hex(32),
    STRIPE_SECRET_KEY: `rk_live_${hex(24)}`,
    STRIPE_WEBHOOK_SECRET: `whsec_${hex(24)}`,
    TWILIO_ACCOUNT_SID: `AC${hex(16)}`,
    TWILIO_AUTH_TOKEN: hex(16),
  };
  const [vendors, mail, bank] = [
    await startVendors(secrets),
    await startMail(),
    await startSftpServer(join(home, 'bank')),
  ];
  onTestFinished(async () => {
    await bank.close();
    rmSync(home, { recursive: true, force: true });
  });
  const { username, host, port, password, hostKey } = bank.location('in');
  const env = {
    ...secrets,
    OPENSDU_MODE: 'live',
    OPENSDU_HOME: home,
    OPENSDU_URL: LIVE_URL,
    OPENSDU_PROXIES: '1',
    DATABASE_URL: databaseUrl,
    STRIPE_API_URL: vendors.url,
    TWILIO_API_URL: vendors.url,
    SMTP_URL: mail.url,
    OPENSDU_STATE_SEND_URL: `file://${home}/state`,
    OPENSDU_BANK_SEND_URL: `sftp://${username}@${host}:${port}/in`,
    OPENSDU_BANK_PASSWORD: password!,
    OPENSDU_BANK_HOST_KEY: hostKey,
  };
  return { env, home, secrets, vendors, mail };
}
