/** Every step of the flow, in each language, meets silence, nonsense, a repeated request and a hang-up. */
import { expect, test } from 'vitest';
import { LANGUAGES, type Language } from '@/lib/base/language';
import { takeNextCall } from '@/lib/domain/calls/agents';
import { newSid } from '@/lib/sandbox/phone/switchboard';
import { callerIn, keyedCard, type Caller } from '@/test/support/caller';
import { CAL, GOOD_ACCOUNT, parentOf, PIN } from '@/test/support/parents';
import { codeIn, startLine, type Line } from '@/test/support/phone';
import { staffOf } from '@/test/support/staff';
import { fixture } from '@/test/support/unit';
import { FLOW } from './flow';
import type { StepName } from './step';

/** Receives on Cal's first case, and has no PIN. */
const MILO = { id: '300000000256', birthDate: '12151968', ssn: '0003' };
const BANK = ['121042882', `${GOOD_ACCOUNT}#`, '1', '1'];

function walker(line: Line, language: Language) {
  const tried = new Set<string>();
  const stepOf = ({ now }: Caller) => (now().accepts!.asks! in FLOW ? now().accepts!.asks : 'card') as StepName;
  const effects = () =>
    line.query(
      `select ${[
        'payments',
        'payment_drafts',
        'guest_payments',
        'work_items',
        'notifications',
        'letters',
        'ach_entries',
        'one_time_codes',
        'audit_entries',
      ]
        .map((table) => `(select count(*) from ${table}) as ${table}`)
        .join()}`,
    );

  /** A second call in just the same state, so that a try which ends a call need not walk there again. */
  async function twinOf(caller: Caller): Promise<Caller> {
    const id = newSid('CA');
    await line.query(`
      with ours as (
        insert into calls select (jsonb_populate_record(c, '{"id": "${id}"}')).* from calls c where id = '${caller.id}')
      insert into sandbox.phone_calls
      select '${id}', version, state || '{"id": "${id}"}', last_request from sandbox.phone_calls where id = '${caller.id}'`);
    return callerIn(line.sandbox.phone, { ...caller.now(), id });
  }

  async function giveUpAt(lost: Caller, step: StepName): Promise<void> {
    await lost.give('#');
    // Twilio counts the misses at a card, and then the caller chooses how to pay again.
    if (step === 'card') expect(stepOf(lost)).toMatch(/^(way|guestAgain)$/);
    else expect(lost.now().onHold || /Goodbye|Adiós/.test(lost.heard()), step).toBe(true);
    await lost.hangUp();
  }

  async function mistreat(caller: Caller, step: StepName): Promise<void> {
    const before = await effects();
    const lost = await twinOf(caller);
    for (const miss of ['', 'purple monkey']) {
      expect(await lost.give(miss), step).toMatch(step === 'hold' ? /line|fila/ : /^(Sorry|Disculpe)/);
      expect(stepOf(lost)).toBe(step);
    }
    // Giving up is the dearest try, and its words do not depend on the step, so the languages take the steps in turn.
    if (step === 'card' || LANGUAGES[tried.size % LANGUAGES.length] === language)
      await giveUpAt(await twinOf(lost), step);
    await lost.hangUp();
    const ended = await line.query(`select memory from calls where id = '${lost.id}' and ended_at is not null`);
    expect(ended, step).toEqual([{ memory: null }]);
    expect(await effects(), step).toEqual(before);
  }

  return async (caller: Caller, ...inputs: string[]): Promise<string> => {
    for (const input of inputs) {
      const step = stepOf(caller);
      const isNew = !tried.has(step);
      tried.add(step);
      if (isNew) await mistreat(caller, step);

      const [requests, turns] = [line.requests.length, caller.now().transcript.length];
      const heard = await caller.give(input);
      expect(heard, step).not.toMatch(
        /application error|went wrong|un problema|did not get|no le entendí|\$|undefined/,
      );
      const foreign = caller
        .now()
        .transcript.slice(turns)
        .filter((turn) => turn.who === 'line' && !turn.language.startsWith(language));
      expect(
        foreign.filter(({ text }) => !/For English|Para español/.test(text)),
        step,
      ).toEqual([]);

      if (line.requests.length === requests || !(isNew || step === 'card')) continue;
      const [before, { status, accepts }] = [await effects(), caller.now()];
      const again = await caller.replay();
      if (status !== 'ended') expect(heard, step).toContain(again);
      expect(caller.now(), step).toMatchObject({ status, accepts });
      expect(await effects(), step).toEqual(before);
    }
    return caller.heard();
  };
}

test.each(LANGUAGES)('every step holds up in %s', { timeout: 120_000 }, async (language) => {
  const line = await startLine();
  await parentOf(line, CAL);
  await line.importPath(fixture('state/disbursements.dat'));
  await line.closeDay();
  await line.at('2026-12-23');
  const walk = walker(line, language);
  const [chosen, yes] = language === 'en' ? ['1', 'yes'] : ['2', 'sí'];
  const newestCode = async () =>
    codeIn((await line.sent('letter')).find((letter) => /\d{4} \d{4} \d{4}/.test(letter.text))!);

  const payer = await line.call();
  await walk(payer, chosen, '1#', `${CAL}#`, PIN, '2', '2', '3', '1');
  await walk(payer, '1', '2', '2', '2500#', '1', ...keyedCard(), '1', '1');
  await walk(payer, '1', '3', '1', '2', ...BANK, yes, '2', '4', '1', '1');

  const guest = await line.call();
  await walk(guest, chosen, '2#', '7000000166#', '1000#', '2', '0002#', ...keyedCard(), '2', '1');
  await walk(guest, ...keyedCard(), '1', '2');
  const [{ fein, tpn }] = await line.query('select fein, tpn from employer_tpns where fein is not null limit 1');
  await walk(guest, '4#', fein, `${tpn}#`, '0', '', '1', '2', '6145550188');

  const payee = await line.call();
  await walk(payee, chosen, '3#', `${MILO.id}#`, '2', MILO.birthDate, MILO.ssn, '1');
  await walk(payee, '3#', `${MILO.id}#`, '1', await newestCode(), '731904', '731904');
  await walk(payee, '1', '1', '2', '1', '4', '1', '1', '3', '1', ...BANK, '1', '1');
  await walk(payee, '3', '2', '1', '2', await newestCode(), '3', '2');
  await payee.hangUp();
  const codeLetters = (await line.sent('letter')).filter(({ text }) => /Your code|Su código/.test(text));
  expect(
    codeLetters.filter(({ text }) => text.includes(language === 'en' ? 'Your code' : 'Su código')).length,
  ).toBeGreaterThanOrEqual(2);

  const victim = await line.call();
  await walk(victim, chosen, '5#', await newestCode());
  await takeNextCall(line.ctx, await staffOf(line, 'agent'), '6145550188');

  const walked = await line.query('select distinct jsonb_array_elements_text(path) as step from calls');
  expect(Object.keys(FLOW).filter((name) => !walked.some(({ step }) => step === name))).toEqual([]);
  expect(await line.query('select channel, method, collection, amount from payments order by id')).toEqual([
    { channel: 'phone', method: 'card', collection: 'received', amount: 2_500 },
    { channel: 'phone', method: 'debit', collection: 'cancelled', amount: 38_057 },
    { channel: 'phone', method: 'card', collection: 'received', amount: 1_000 },
  ]);
  expect(await line.sandbox.stripe.charges()).toHaveLength(2);
  expect((await line.work()).map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['call-back', 'missing-check', 'frozen-change']),
  );
});
