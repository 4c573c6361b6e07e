'use server';

import { receiptPaper } from '@/app/account/payments/[confirmation]/receipt.pdf/paper';
import { textOf } from '@/components/form/state';
import { Refused } from '@/lib/domain/access';
import { retryDebit } from '@/lib/domain/ach/retries';
import { profileOf } from '@/lib/domain/cases/people';
import { requestCorrection, requestRefund } from '@/lib/domain/corrections/request';
import { cancelPayment } from '@/lib/domain/payments/manage';
import { trackPayment } from '@/lib/domain/payments/tracking';
import { rescheduleDebit } from '@/lib/domain/staff/reschedule';
import { sendCopy } from '@/lib/domain/staff/service';
import { choiceOf, dayOf, dollarsOf, idOf, optionalText, requiredText } from '../../../_lib/form';
import { staffAction } from '../../../_lib/guard';
import { askerIn, reasonIn, WAITS } from '../../_lib/asking';
import { callerIn, personPath } from '../../_lib/person';
import { requireConsent } from '../../_lib/script';

export const cancel = staffAction('serve-parents', async (here, form) => {
  const { actor } = await callerIn(here, form);
  if (!(await cancelPayment(here.ctx, actor, textOf(form, 'confirmation'))))
    throw new Refused('It has already gone ahead. Once it settles, you can ask for a refund.');
  return { said: 'The payment is canceled, and no money will be taken.' };
});

export const reschedule = staffAction('serve-parents', async (here, form) => {
  const { actor, personId, language } = await callerIn(here, form);
  requireConsent(form);
  const consent = { confirmation: textOf(form, 'confirmation'), settlesOn: dayOf(form, 'date'), language };
  const moved = await rescheduleDebit(here.ctx, actor, consent);
  return {
    to: personPath(personId, `/payments/${moved}`),
    said: 'Moved. Give the caller the new confirmation number.',
  };
});

export const retry = staffAction('serve-parents', async (here, form) => {
  const { actor, personId, language } = await callerIn(here, form);
  requireConsent(form);
  const consent = { confirmation: textOf(form, 'confirmation'), settlesOn: dayOf(form, 'date'), language };
  const again = await retryDebit(here.ctx, actor, consent);
  if (!again) throw new Refused('That date is no longer on offer, and nothing was arranged. Choose another.');
  return {
    to: personPath(personId, `/payments/${again}`),
    said: 'Arranged. Give the caller the new confirmation number.',
  };
});

export const sendReceipt = staffAction('serve-parents', async (here, form) => {
  const { ctx } = here;
  const opened = await callerIn(here, form);
  const by = choiceOf(form, 'by', ['email', 'mail']);
  const payment = await trackPayment(ctx, opened.actor, textOf(form, 'confirmation'));
  if (!payment || payment.status === 'unfinished') throw new Refused('This payment has no receipt.');
  const paper = receiptPaper({ ctx, language: opened.language }, await profileOf(ctx, opened.actor), payment);
  await sendCopy(ctx, opened, {
    kind: 'receipt',
    by,
    paper,
    path: `/account/payments/${payment.confirmation}/receipt.pdf`,
  });
  return { said: `The receipt is on its way by ${by}.` };
});

export const askRefund = staffAction('request-approval', async (here, form) => {
  const { actor } = await askerIn(here, form);
  await requestRefund(here.ctx, actor, {
    lineId: idOf(form, 'line'),
    amount: dollarsOf(form, 'amount'),
    reason: reasonIn(form),
  });
  return { said: `The refund ${WAITS}` };
});

export const askCorrection = staffAction('request-approval', async (here, form) => {
  const { actor } = await askerIn(here, form);
  const share = {
    caseNumber: requiredText(form, 'caseNumber', 'Enter the case that the money belongs to.'),
    orderNumber: optionalText(form, 'orderNumber') || undefined,
  };
  await requestCorrection(here.ctx, actor, { lineId: idOf(form, 'line'), shares: [share], reason: reasonIn(form) });
  return { said: `The correction ${WAITS}` };
});
