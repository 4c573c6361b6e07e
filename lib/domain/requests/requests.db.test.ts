import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sessionOf } from '@/test/support/accounts';
import { CAL, KIT, parentOf, PASSWORD } from '@/test/support/parents';
import { fixture, SEEDED } from '@/test/support/state-files';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { setLanguage } from '../identity/account';
import { closeWorkItem } from '../work/items';
import { addressOf, requestAddressChange } from './address-change';
import { samePlace } from './addresses';
import { listMissingPayments, maskCards, reportMissingPayment } from './missing-payments';

const NEW = {
  line1: '9 Peñasco Street',
  line2: 'Apt 4',
  city: 'Washington Court House',
  state: 'oh',
  zip: '43160-1234',
};

test('a change of address goes to the state once, and counts only when the state confirms it', async () => {
  const unit = await startUnit();
  const { actor } = await parentOf(unit);
  const session = await sessionOf(unit, `${CAL}@example.com`);
  const ask = (address, password = PASSWORD) => requestAddressChange(unit.ctx, session, address, password);
  const { address: old } = await addressOf(unit.ctx, actor);
  expect(await ask({ line1: 'x'.repeat(31), line2: '', city: ' ', state: 'Ohi', zip: '4316' })).toEqual({
    faults: { line1: 'long', city: 'wrong', state: 'wrong', zip: 'wrong' },
  });
  expect(await ask({ ...old, line1: '461 example street' })).toEqual({ outcome: 'unchanged' });
  expect(await ask(NEW, 'a guess')).toEqual({ problem: 'password-wrong' });
  await ask({ ...NEW, line1: '9 Mistyped St' });
  expect(await Promise.all([ask(NEW), ask(NEW)])).toEqual([{ outcome: 'waiting' }, { outcome: 'waiting' }]);

  await unit.closeDay();
  const file = (await unit.file('address-changes', '2026-12-21'))!;
  const address = `${'9 PENASCO STREET'.padEnd(30)}${'APT 4'.padEnd(35)}WASHINGTON COUROH431601234USA`;
  expect(file.bytes.toString().split('\n').slice(0, -1)).toEqual(
    [
      `20261221001${'0'.repeat(21)}0       ADDRESS CHANGES`,
      `20261221001${CAL}0000000001       20261221${'SATO'.padEnd(15)}${'CAL'.padEnd(15)}J${address}300000002`,
      `20261221001${'9'.repeat(21)}9       000000001`,
    ].map((record) => record.padEnd(220)),
  );
  // A people file that still has the old address confirms nothing.
  expect(
    (await unit.importBytes(fixture('state/people.csv').toString().replace('6145550101', '6145550199'))).status,
  ).toBe('loaded');
  expect(await addressOf(unit.ctx, actor)).toMatchObject({
    address: old,
    change: { sentOn: '2026-12-21', confirmedOn: null },
  });

  await unit.liveThrough('2026-12-22');
  expect(await addressOf(unit.ctx, actor)).toMatchObject({
    address: { line1: '9 PENASCO STREET' },
    change: { confirmedOn: '2026-12-21' },
  });
  expect(await unit.file('address-changes', '2026-12-22')).toBeUndefined();
  const notices = (await unit.mail()).filter(({ subject }) => subject.includes('change of address'));
  expect(notices).toHaveLength(2);
  expect(JSON.stringify(notices)).not.toMatch(/Peñasco|Mistyped|Example St/i);
  await unit.books();

  for (const number of [1, 2, 3]) await ask({ ...NEW, line1: `${number} Elm St` });
  expect(await ask({ ...NEW, line1: '4 Elm St' })).toEqual({ outcome: 'too-many' });
});

test('the state may abbreviate an address, but another apartment is another place', () => {
  expect(samePlace(NEW, { ...NEW, line1: '9 PENASCO ST. #4', line2: '', zip: '43160' })).toBe(true);
  expect(samePlace(NEW, { ...NEW, line2: 'Apt 5' })).toBe(false);
});

test('a missing payment is one work item, whose resolution only that parent reads', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const { actor } = await parentOf(unit);
  await setLanguage(ctx, actor, 'es');
  const claim = {
    paidOn: '2026-12-14',
    method: 'card',
    amount: '$125.50',
    details: 'Card 4242 4242 4242 4242,\nSSN 300-00-0002',
  };
  const report = (key: string, changed = {}) => reportMissingPayment(ctx, actor, key, { ...claim, ...changed });
  expect(await report('a', { paidOn: '2026-12-22', method: '', amount: '0', details: 'x'.repeat(501) })).toEqual({
    faults: ['paidOn', 'method', 'amount', 'details'],
  });
  const [made, again] = await Promise.all([report('a'), report('a')]);
  expect(again).toEqual(made);
  const [item, ...others] = await unit.work('missing-payment');
  expect(others).toEqual([]);
  expect(item.summary).toContain('Card ••••4242, SSN •••••0002');
  expect(item.summary).toContain('Answer in Spanish.');
  await report('b');
  await report('c');
  expect(await report('d')).toEqual({ problem: 'too-many' });

  await expect(closeWorkItem(ctx, OPERATOR, item.id, ' ')).rejects.toThrow('Give them an answer');
  await closeWorkItem(ctx, OPERATOR, item.id, 'We found it in research.');
  expect((await listMissingPayments(ctx, actor)).at(-1)).toMatchObject({
    ...made,
    amount: 12_550,
    answer: { text: 'We found it in research.', on: '2026-12-21' },
  });
  expect(await listMissingPayments(ctx, { kind: 'parent', personId: KIT })).toEqual([]);
  const notices = (await unit.mail()).filter(({ subject }) => subject === 'Respondimos a su solicitud');
  expect(notices).toHaveLength(1);
  expect(JSON.stringify(notices)).not.toContain('research');
  expect(await report('d')).toHaveProperty('reference');
});

test('a card number is masked however it is spaced, and a confirmation number is not', () => {
  const digit = fc.tuple(fc.integer({ min: 0, max: 9 }), fc.constantFrom('', ' ', '-', '.', '/', ' - '));
  fc.assert(
    fc.property(fc.array(digit, { minLength: 13, maxLength: 19 }), (parts) => {
      expect(maskCards(`card ${parts.flat().join('')}`).replace(/\D/g, '')).toHaveLength(4);
    }),
    SEEDED,
  );
  expect(maskCards('482 193 0117, $125.50')).toBe('482 193 0117, $125.50');
});
