/** A small fictional state in which most things have happened once, for tests of what is stored. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { cents } from '@/lib/base/money';
import { authorizeAutopay, draftAutopay, termsState } from '@/lib/domain/autopay/setup';
import { placeBlock } from '@/lib/domain/blocks/blocks';
import { announce } from '@/lib/domain/calls/announcement';
import { correctableLines, requestCorrection, requestRefund } from '@/lib/domain/corrections/request';
import { invite } from '@/lib/domain/employers/invitations';
import { keepReport } from '@/lib/domain/files/import-reports';
import { beginGuestPayment, readProof } from '@/lib/domain/guests/begin';
import { billCode } from '@/lib/domain/guests/bill-code';
import { confirmGuestPayment, guestState, trackGuestPayment } from '@/lib/domain/guests/pay';
import { requestActivation } from '@/lib/domain/identity/activation-letters';
import { beginSecondFactor, confirmSecondFactor } from '@/lib/domain/identity/second-factor';
import { requestStateAccount } from '@/lib/domain/interstate/directory';
import { employerAddress } from '@/lib/domain/new-hires/reports';
import { reportUpload, uploadHires } from '@/lib/domain/new-hires/uploads';
import { setPreferences } from '@/lib/domain/notices/preferences';
import { receiveCardEvent } from '@/lib/domain/payments/card-events';
import { beginCardSetup } from '@/lib/domain/payments/saved-cards';
import { beginUpload } from '@/lib/domain/remittances/uploads';
import { totalPostings } from '@/lib/domain/reports/posting-totals';
import { drawSample } from '@/lib/domain/reports/quality';
import { requestAddressChange } from '@/lib/domain/requests/address-change';
import { reportMissingPayment } from '@/lib/domain/requests/missing-payments';
import { grant } from '@/lib/domain/staff/opening';
import { addNote as notePerson } from '@/lib/domain/staff/service';
import { addNote as noteWork } from '@/lib/domain/work/items';
import { readNewHires } from '@/lib/formats/new-hires/read';
import { addMobile, appCode, sessionOf } from '../support/accounts';
import { employerOf, PAYROLL } from '../support/employers';
import { CAL, GOOD_ACCOUNT, KIT, parentOf, PASSWORD, PIN } from '../support/parents';
import { account, approveNewest, MILO, payeeOf } from '../support/payees';
import { startLine } from '../support/phone';
import { saverOf } from '../support/saved-methods';
import { serving, staffOf } from '../support/staff';
import { fixture, OPERATOR, type Unit } from '../support/unit';

/** What the state's people know, which must go on working whatever is done to the database. */
export type Facts = Awaited<ReturnType<typeof livedIn>>['facts'];

const CASE = '7000000166';
const reason = 'A fictional reason.';

export async function startAutopay({ ctx }: Unit, payer, terms) {
  const lines = [{ orderId: (await payer.bills()).orders[0].orderId, amount: cents(5_000) }];
  const usual = { autopayId: null, frequency: 'month', secondDay: null, basis: 'fixed', lines };
  const { draftId } = await draftAutopay(ctx, payer.actor, { ...usual, ...terms });
  const { review } = await termsState(ctx, payer.actor, draftId, 'en');
  return authorizeAutopay(ctx, payer.actor, { draftId, terms: review.terms, language: 'en' });
}

export async function livedIn(options = {}) {
  const unit = await startLine(options);
  const { ctx } = unit;
  const [cal, kit] = [await saverOf(unit), await parentOf(unit, KIT)];

  const byCard = await cal.payByCard([10_000, 5_000]);
  for (const { body, signature } of await unit.sandbox.stripe.signedEvents(byCard)) {
    await receiveCardEvent(ctx, body, signature);
  }
  await cal.payByDebit([7_000]);
  await startAutopay(unit, cal, { ...(await cal.addCard()), startOn: '2026-12-22' });
  const guest = { caseNumber: CASE, amount: cents(2_500), source: 'other', email: 'aunt@example.com', address: 'here' };
  const beginGuest = () => beginGuestPayment(ctx, { ...guest, proof: readProof(billCode(ctx, CASE)) });
  const { token } = await beginGuest();
  const { terms } = (await guestState(ctx, token)).review;
  const confirmed = { token, terms, language: 'en', address: 'here', returnUrl: 'http://localhost/done' } as const;
  await cal.payAtStripe((await confirmGuestPayment(ctx, confirmed)).cardPage);
  await trackGuestPayment(ctx, token);
  const [{ lineId: refunded }] = await correctableLines(ctx, OPERATOR, await kit.payByCard([3_000]));
  await requestRefund(ctx, OPERATOR, { lineId: refunded, reason });
  await approveNewest(unit);

  const employer = await employerOf(unit);
  await employer.pay(await employer.upload(PAYROLL));
  await invite(ctx, employer.actor, { email: 'clerk@example.com', role: 'preparer', language: 'en' });
  const reading = { ...ctx, threads: { ...ctx.threads, readNewHires } };
  const hires = { name: 'hires.csv', bytes: readFileSync(fixture('new-hires/new-hires.csv')) };
  const address = await employerAddress(ctx, employer.actor);
  await reportUpload(reading, employer.actor, await uploadHires(reading, employer.actor, hires), address);

  for (const name of ['bank/credits.ach', 'lockbox/lockbox.csv', 'state/activity.csv', 'state/disbursements.dat']) {
    const result = await unit.importPath(fixture(name));
    expect(result.status, name).toBe('loaded');
    await keepReport(ctx, OPERATOR, name, result);
  }
  await payeeOf(unit, MILO).enroll('5500123456');
  await requestStateAccount(ctx, OPERATOR, '51', account('6600123456'));
  await approveNewest(unit);
  await placeBlock(ctx, OPERATOR, { on: account('4400999999'), effect: 'block', reason });

  const session = await sessionOf(unit, `${KIT}@example.com`);
  const moved = { line1: '9 Peñasco Street', line2: '', city: 'Sampleton', state: 'OH', zip: '43004' };
  await requestAddressChange(ctx, session, moved, PASSWORD);
  await addMobile(unit, session, '+16145550188');
  const { uri } = await beginSecondFactor(ctx, session);
  const { recoveryCodes } = await confirmSecondFactor(ctx, session, { password: PASSWORD, code: appCode(uri) });
  await setPreferences(ctx, session.actor, { receipt: { email: false, text: true } });
  await reportMissingPayment(ctx, kit.actor, 'once', {
    paidOn: '2026-12-14',
    method: 'card',
    amount: '12',
    details: reason,
  });
  const agent = await staffOf(unit, 'agent');
  await grant(ctx, agent, CAL, 'review');
  await notePerson(ctx, { actor: serving(agent, CAL) }, reason);
  await noteWork(ctx, agent, (await unit.work('missing-payment'))[0].id, reason);

  await unit.liveThrough('2026-12-22');
  await totalPostings(ctx);
  await drawSample(ctx, OPERATOR, { from: '2026-12-21', to: '2026-12-22' }, 3);

  // What follows is left half done.
  await (await unit.call('+16145550101')).give(PIN, '0', '2', '6145550177');
  await (await unit.call('+16145550102')).give('1');
  await announce(ctx, OPERATOR, { en: 'This state is fictional.', es: 'Este estado es ficticio.' });
  const [{ lineId }] = await correctableLines(ctx, OPERATOR, byCard);
  await requestCorrection(ctx, OPERATOR, { lineId, shares: [{ caseNumber: '7000000292' }], reason });
  await approveNewest(unit);
  await beginGuest();
  await beginCardSetup(ctx, kit.actor, {
    language: 'en',
    successUrl: confirmed.returnUrl,
    cancelUrl: confirmed.returnUrl,
  });
  await employer.upload(readFileSync(fixture('employer/payroll-errors.csv')));
  await beginUpload(ctx, employer.actor, { name: 'unread.csv', bytes: Buffer.from(PAYROLL) });
  await uploadHires(reading, employer.actor, hires);
  await requestActivation(ctx, { number: MILO.id, birthDate: '1990-01-01', ssnLastFour: '0000', address: 'here' });

  const facts = {
    now: '2026-12-22T21:00:00-05:00',
    parent: { id: CAL, email: `${CAL}@example.com`, password: PASSWORD, pin: PIN, ssn: '300000002' },
    accountNumber: GOOD_ACCOUNT,
    bill: { caseNumber: CASE, code: billCode(ctx, CASE) },
    withSecondFactor: { email: `${KIT}@example.com`, password: PASSWORD, recoveryCode: recoveryCodes[0] },
  };
  return { unit, facts };
}
