import type { ServerResponse } from 'node:http';
import postgres, { type Sql } from 'postgres';
import twilio from 'twilio';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { isFromTwilio } from '@/lib/vendors/twilio/signature';
import { newDatabase } from '@/test/support/database';
import { readForm, requestTarget, serveOnLoopback, type LoopbackServer } from '../http';
import { phoneNetwork, phoneTables, type Call, type PhoneNetwork, type PhoneNetworkOptions } from './network';

/** TwiML verbs, a whole document, or an answer of any other kind. */
type Answer = string | ((res: ServerResponse) => void);

const publicUrl = 'https://pay.sdu.example';

let sql: Sql;
let site: LoopbackServer;
let options: PhoneNetworkOptions;
let phone: PhoneNetwork;
let answers: Record<string, Answer>;
let requests: Record<string, string>[];

beforeAll(async () => {
  sql = postgres(await newDatabase(), { onnotice: () => undefined });
  await sql.unsafe(`create schema sandbox; ${phoneTables} ${phoneTables}`);
  site = await serveOnLoopback(
    async (req, res) => {
      const form = Object.fromEntries((await readForm(req))!);
      if (!isFromTwilio('token', publicUrl + req.url, form, String(req.headers['x-twilio-signature']))) {
        return void res.writeHead(403).end();
      }
      const { path, query } = requestTarget(req);
      const step = path.replace('/api/ivr/', '');
      requests.push({ step, ...Object.fromEntries(query), ...form });
      const answer = answers[step] ?? `<Say>At ${step}</Say>`;
      if (typeof answer !== 'string') return answer(res);
      res
        .setHeader('content-type', 'text/xml')
        .end(answer.startsWith('<?') ? answer : `<Response>${answer}</Response>`);
    },
    (message) => ({ message }),
  );
  options = { sql, accountSid: 'AC1', authToken: 'token', publicUrl, localUrl: site.url, to: '+18005550100' };
  phone = phoneNetwork(options);
});
afterAll(async () => {
  await site.stop();
  await sql.end();
});

function dial(voice: Answer, others: Record<string, Answer> = {}, network = phone): Promise<Call> {
  answers = { voice, ...others };
  requests = [];
  return network.dial('+16145550123');
}

const heard = (call: Call): string[] => call.transcript.flatMap((turn) => (turn.who === 'line' ? turn.text : []));

test("runs a document made by Twilio's SDK, with SSML flattened", async () => {
  const twiml = new twilio.twiml.VoiceResponse();
  const gather = twiml.gather({
    input: ['dtmf', 'speech'],
    numDigits: 1,
    hints: 'pagar, saldo',
    action: 'menu?a=1&b=2',
  });
  const say = gather.say({ language: 'es-US' }, 'Número & caso: ');
  say.sayAs({ 'interpret-as': 'digits' }, '007');
  say.break();
  say.addText('fin');
  const call = await dial(twiml.toString());
  expect(call).toMatchObject({
    status: 'listening',
    accepts: { keys: true, speech: true, numDigits: 1, finishOnKey: '#', hints: ['pagar', 'saldo'] },
    transcript: [{ who: 'line', text: 'Número & caso: 007 fin', language: 'es-US' }],
  });
  expect(await phone.speak(call.id, 'pagar')).toMatchObject({ status: 'ended', accepts: null });
  expect(requests).toMatchObject([
    { step: 'voice', CallSid: call.id, CallStatus: 'ringing', From: '+16145550123', To: '+18005550100' },
    { step: 'menu', CallStatus: 'in-progress', a: '1', b: '2', SpeechResult: 'pagar' },
  ]);
});

describe('Gather', () => {
  test.each([
    ['', '12#', { Digits: '12', FinishedOnKey: '#' }],
    ['numDigits="3"', '0*2', { Digits: '0*2', FinishedOnKey: '' }],
    ['numDigits="3"', '1#', { Digits: '1' }],
    ['finishOnKey="*"', '1#2*', { Digits: '1#2' }],
    ['finishOnKey="" numDigits="1"', '#', { Digits: '#' }],
    ['actionOnEmptyResult="true"', '#', { Digits: '', FinishedOnKey: '#' }],
    ['method="GET"', '5#', { Digits: '5' }],
  ])('with %j submits the keys %s', async (attributes, keys, fields) => {
    const { id } = await dial(`<Gather action="next?x=1" ${attributes}/>`);
    await phone.press(id, keys);
    expect(requests.slice(1)).toMatchObject([{ step: 'next', x: '1', ...fields }]);
  });

  test.each([
    ['silence', (id: string) => phone.staySilent(id)],
    ['a lone #', (id: string) => phone.press(id, '#')],
    ['speech that is not listened for', (id: string) => phone.speak(id, 'agent')],
  ])('falls through on %s, unless actionOnEmptyResult is set', async (_, act) => {
    const after = '<Say>Nothing</Say><Hangup/><Say>Unreachable</Say>';
    expect(heard(await act((await dial(`<Gather action="next"/>${after}`)).id))).toEqual(['Nothing']);
    const insistent = await dial(`<Gather action="next" actionOnEmptyResult="true"/>${after}`);
    expect(heard(await act(insistent.id))).toEqual(['At next']);
  });

  test('keeps keys pressed in a rush in order, for any process, and submits too few on silence', async () => {
    const { id } = await dial('<Gather action="next" numDigits="9"/>');
    await Promise.all([...'1234'].map((key) => phone.press(id, key)));
    const other = phoneNetwork(options);
    expect((await other.get(id))?.digits).toBe('1234');
    expect((await other.staySilent(id)).transcript[0]).toEqual({ who: 'caller', keys: '1234' });
    expect(requests[1]).toMatchObject({ Digits: '1234' });
  });

  test('passes spare keys to the next one, which with no action posts to its own document', async () => {
    const { id } = await dial('<Gather action="next" numDigits="1"/>', { next: '<Gather/>' });
    expect((await phone.press(id, '123#4')).digits).toBe('4');
    expect(requests.slice(1)).toMatchObject([
      { step: 'next', Digits: '1' },
      { step: 'next', Digits: '23' },
    ]);
  });

  test('marked secret leaves no digits in the database, yet can be replayed', async () => {
    const { id } = await dial('<Gather action="pin?secret=1"/>', { pin: '<Gather/>' });
    expect((await phone.press(id, '8675309421#')).transcript).toEqual([{ who: 'caller', keys: '••••••••••#' }]);
    const [row] = await sql`
      select state::text || encode(last_request, 'escape') as stored from sandbox.phone_calls where id = ${id}`;
    expect(row!.stored).not.toContain('8675309421');
    await phone.replayLast(id);
    expect(requests[2]).toMatchObject({ step: 'pin', Digits: '8675309421' });
  });
});

test('a replay repeats the request that acted, not the redirect after it, and revives no call', async () => {
  const { id } = await dial('<Gather action="pay" numDigits="1"/>', {
    pay: '<Pause/><Redirect>poll</Redirect>',
    poll: '<Gather/>',
  });
  await phone.press(id, '1');
  await phone.hangUp(id);
  expect((await phone.replayLast(id)).status).toBe('ended');
  await phone.press(id, '1#');
  expect(requests.map(({ step }) => step)).toEqual(['voice', 'pay', 'poll', 'pay', 'poll']);
  expect(requests[3]).toEqual(requests[1]);
});

describe('an application error ends the call', () => {
  const failure = (reason: string) => ({
    status: 'ended',
    transcript: [{ who: 'network', text: expect.stringContaining(reason) }],
  });

  test.each<[string, Answer]>([
    ['not a verb', '<Gather/><Record/>'],
    ['may not be nested', '<Gather><Hangup/></Gather>'],
    ['not well-formed', '<Say>Unclosed'],
    ['unescaped &', '<Gather action="next?a=1&b=2"/>'],
    ['not one <Response>', '<?xml version="1.0"?><Say>Hello</Say>'],
    ['numDigits="0"', '<Gather numDigits="0"/>'],
    ['over 4096', `<Say>${'a'.repeat(4_097)}</Say>`],
    ['Redirect loop', '<Redirect>voice</Redirect>'],
    ['is outside', `<Redirect>${publicUrl}.other.example/next</Redirect>`],
    ['answered 308', (res) => res.writeHead(308, { location: '/api/ivr/next' }).end()],
    ['not XML', (res) => res.setHeader('content-type', 'application/json').end('{}')],
  ])('%s', async (reason, answer) => {
    expect(await dial(answer)).toMatchObject(failure(reason));
  });

  test('no answer in time', async () => {
    expect(await dial(() => undefined, {}, phoneNetwork({ ...options, timeoutMs: 50 }))).toMatchObject(
      failure('timed out'),
    );
  });

  test('a signature made with another token', async () => {
    expect(await dial('', {}, phoneNetwork({ ...options, authToken: 'other' }))).toMatchObject(failure('answered 403'));
  });
});

test('refuses keys that no phone has, calls that do not exist, and a site that is not local', async () => {
  await expect(phone.press((await dial('<Gather/>')).id, '1a')).rejects.toThrow('keypad');
  await expect(phone.hangUp('CAnone')).rejects.toThrow('no call');
  expect(await phone.get('CAnone')).toBeNull();
  expect(() => phoneNetwork({ ...options, localUrl: publicUrl })).toThrow('loopback');
});
