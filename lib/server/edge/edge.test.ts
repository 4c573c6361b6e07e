import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import twilio from 'twilio';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLogger } from '@/lib/base/log';
import { runSteps } from '../step';
import { answerTwilio, TWILIO_ROUTES } from '../twilio';
import { BODY_MS, LARGEST_BYTES } from './body';
import { peerOf } from './caller';
import { EDGE, SERVER_OPTIONS } from './edge';

const PUBLIC = 'https://pay.example.gov';
const TWILIO_AUTH_TOKEN = 'our token';

/** The edge, in front of a site that answers with the length of the body. It reads no upload, like one for a stranger. */
async function startEdge(url = PUBLIC, options = SERVER_OPTIONS) {
  const ctx = { settings: { url, proxies: 0, secrets: { TWILIO_AUTH_TOKEN } }, log: createLogger('silent') };
  const site = async ({ req, res }) => void res.end(req.url.endsWith('/upload') ? '' : `${(await text(req)).length}`);
  const server = createServer(options, (req, res) => void runSteps([...EDGE, answerTwilio, site], { req, res, ctx }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return {
    server,
    port,
    async send(method, path, headers = {}, ...chunks) {
      const sending = request({ host: '127.0.0.1', port, method, path, headers });
      for (const chunk of chunks) sending.write(chunk);
      const [answer] = await once(sending.end(), 'response');
      return { status: answer.statusCode, headers: answer.headers, body: await text(answer) };
    },
  };
}

test.each([
  [0, '203.0.113.9', '192.0.2.1'],
  [1, '203.0.113.9, 198.51.100.7', '198.51.100.7'],
  [2, '203.0.113.9, 198.51.100.7, 10.0.0.2', '198.51.100.7'],
  [1, undefined, '192.0.2.1'],
  [2, '203.0.113.9', '192.0.2.1'],
  [1, '203.0.113.9, unknown', '192.0.2.1'],
  [1, '198.51.100.7:50412', '198.51.100.7'],
  [1, '::FFFF:c633:6407', '198.51.100.7'],
  [1, '2001:db8:0:7::1', '2001:db8:0:7::/64'],
  [1, '[2001:0DB8:0000:0007:aaaa:bbbb:cccc:dddd]:443', '2001:db8:0:7::/64'],
  [1, '2001:db8::7:0:0:1', '2001:db8:0:0::/64'],
  [1, 'fe80::1%eth0', 'fe80:0:0:0::/64'],
])('behind %i proxies, %s is from %s', (proxies, forwarded, peer) => {
  const req = { headers: { 'x-forwarded-for': forwarded }, socket: { remoteAddress: '::ffff:192.0.2.1' } };
  expect(peerOf(req, proxies)).toBe(peer);
});

test('each answer has a nonce of its own, and only https asks for https', async () => {
  const { send } = await startEdge();
  const policyOf = async (headers) => (await send('GET', '/', headers)).headers['content-security-policy'];
  const policy = await policyOf({ 'content-security-policy': "script-src 'nonce-chosen'" });
  expect(policy).not.toMatch(/unsafe|chosen/);
  expect(policy).toContain(`form-action 'self' ${PUBLIC} https://checkout.stripe.com;`);
  expect(await policyOf()).not.toBe(policy);
  expect((await send('GET', '/')).headers['strict-transport-security']).toBe('max-age=63072000; includeSubDomains');
  const plain = await startEdge('http://localhost:3000');
  expect((await plain.send('GET', '/')).headers).not.toHaveProperty('strict-transport-security');
});

test('a form is taken only from this site, as new and old browsers say it', async () => {
  const { send, port } = await startEdge();
  for (const [status, headers] of [
    [200, { 'sec-fetch-site': 'same-origin' }],
    [200, { origin: PUBLIC }],
    [200, { origin: `http://127.0.0.1:${port}` }],
    [200, { referer: `${PUBLIC}/pay` }],
    [403, { 'sec-fetch-site': 'same-site', origin: PUBLIC }],
    [403, { origin: 'https://other.example.gov', 'x-forwarded-host': 'other.example.gov' }],
    [403, { origin: 'http://pay.example.gov', host: 'pay.example.gov' }],
    [403, { origin: 'null', referer: `${PUBLIC}/pay` }],
    [403, {}],
  ]) {
    expect((await send('POST', '/pay', headers)).status, JSON.stringify(headers)).toBe(status);
  }
  expect((await send('POST', '/api/stripe/webhook/../../../pay')).status).toBe(403);
  expect((await send('DELETE', '/pay')).status).toBe(405);
  for (const path of ['/pay/%E0%A4%A', '/pay?case=%00']) expect((await send('GET', path)).status).toBe(400);
});

test('a body is passed on whole up to its limit, with or without a declared length', async () => {
  const { send } = await startEdge();
  for (const [path, largest] of [
    ['/es/pay', LARGEST_BYTES.form],
    ['/api/stripe/webhook', LARGEST_BYTES.webhook],
  ]) {
    for (const declared of [true, false]) {
      const post = (size) =>
        send('POST', path, { origin: PUBLIC, ...(declared && { 'content-length': size }) }, 'x', 'x'.repeat(size - 1));
      expect((await post(largest + 1)).status).toBe(413);
      expect((await post(largest)).body).toBe(String(largest));
    }
  }
});

test("Twilio's webhooks take only what it signed for the public address, and only so much", async () => {
  const { send, port } = await startEdge();
  const post = async (path, headers, ...chunks) => (await send('POST', path, headers, ...chunks)).status;
  const signed = (url, token = TWILIO_AUTH_TOKEN) => ({
    'x-twilio-signature': twilio.getExpectedTwilioSignature(token, url, { To: '+1 é' }),
  });
  const form = 'To=%2B1+%C3%A9';
  const tooMuch = 'x'.repeat(LARGEST_BYTES.webhook + 1);

  expect(TWILIO_ROUTES).toHaveLength(3);
  for (const { name: path } of TWILIO_ROUTES) {
    for (const headers of [{}, signed(PUBLIC + path, 'another token'), signed(`http://127.0.0.1:${port}${path}`)]) {
      expect(await send('POST', path, headers, form), path).toMatchObject({
        status: 403,
        body: 'The signature does not match',
      });
    }
    expect(await post(path, signed(PUBLIC + path), `${form}&Digits=1`), path).toBe(403);
    expect(await post(path, {}, tooMuch), path).toBe(413);
    expect(await post(path, { 'content-length': tooMuch.length }, tooMuch), path).toBe(413);
  }
  // As a TLS proxy passes it on: over http, to another host, and from no page of ours.
  const event = '/api/ivr/events?about=a%20call';
  expect(await post(event, signed(PUBLIC + event), form)).toBe(200);
});

test('a request that stalls is cut off: in its headers, in a form, or in an upload that nobody is reading', async () => {
  const hurried = await startEdge(PUBLIC, { ...SERVER_OPTIONS, headersTimeout: 20, connectionsCheckingInterval: 20 });
  function begin({ port }, start) {
    const socket = connect(port, '127.0.0.1');
    socket.write(start);
    return socket;
  }
  expect(await text(begin(hurried, 'GET / HTTP/1.1\r\n'))).toContain('408');

  const edge = await startEdge();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const start = (path) => `POST ${path} HTTP/1.1\r\nhost: x\r\norigin: ${PUBLIC}\r\ncontent-length: 9\r\n\r\nhalf`;

  const form = begin(edge, start('/pay'));
  await once(edge.server, 'request');
  vi.advanceTimersByTime(BODY_MS);
  expect(String(await once(form, 'data'))).toMatch(/408[^]*Check your connection/);
  const upload = begin(edge, start('/staff/files/upload'));
  await once(upload, 'data');
  vi.advanceTimersByTime(BODY_MS);
  await Promise.all([form, upload].map((socket) => once(socket.resume(), 'close')));
});
