'use server';

import { textOf } from '@/components/form/state';
import { formatPhone } from '@/lib/base/identifiers';
import { Refused } from '@/lib/domain/access';
import { decideApproval } from '@/lib/domain/approvals/decide';
import { callBackNumber } from '@/lib/domain/calls/waiting';
import { payAgain, requestStopOrVoid } from '@/lib/domain/disbursements/staff';
import { decideRegistration } from '@/lib/domain/employers/registration';
import { addNote, closeWorkItem } from '@/lib/domain/work/items';
import { assignItem, changeDueDate } from '@/lib/domain/work/ownership';
import { applyItem, liftLimit, postItem, recordGoneBack, returnMoney, reviewPosting } from '@/lib/domain/work/resolve';
import { identifierFrom, type Share } from '@/lib/domain/work/shares';
import { staffWords } from '@/lib/domain/work/words';
import { choiceOf, dayOf, dollarsOf, idOf, optionalText, requiredText } from '../_lib/form';
import { staffAction } from '../_lib/guard';
import { itemPath } from './parts';
import { reviewPath, sharesIn, SPLIT_ROWS } from './shares';

const DECISIONS = ['approved', 'declined'] as const;

export const assignAction = staffAction(['handle-requests', 'resolve-work'], async ({ ctx, actor }, form) => {
  const [from, to] = [optionalText(form, 'from') || null, optionalText(form, 'to') || null];
  await assignItem(ctx, actor, idOf(form), { from, to });
  return { said: to ? 'The item has a new owner.' : 'The item is back in its queue.' };
});

export const dueDateAction = staffAction(['handle-requests', 'resolve-work'], async ({ ctx, actor }, form) => {
  const dueOn = dayOf(form, 'dueOn');
  await changeDueDate(ctx, actor, idOf(form), dueOn, requiredText(form, 'reason', 'Say why the date is changing.'));
  return { said: `The item is now due on ${dueOn}.` };
});

export const noteAction = staffAction(['handle-requests', 'resolve-work'], async ({ ctx, actor }, form) => {
  await addNote(ctx, actor, idOf(form), requiredText(form, 'text', 'Write the note.'));
  return { said: 'The note is added.' };
});

export const closeAction = staffAction(['handle-requests', 'resolve-work'], async ({ ctx, actor }, form) => {
  await closeWorkItem(ctx, actor, idOf(form), requiredText(form, 'resolution', 'Write what was done, or the answer.'));
  return { said: 'The item is closed.' };
});

function typedShares(form: FormData): Share[] {
  const split = form.has('amount0');
  const used = SPLIT_ROWS.filter((row) => ['case', 'order', 'amount'].some((field) => optionalText(form, field + row)));
  return (used.length > 0 ? used : [0]).map((row) => ({
    caseNumber: identifierFrom(requiredText(form, `case${row}`, 'Enter a case number.')),
    orderNumber: identifierFrom(optionalText(form, `order${row}`)) || undefined,
    amount: split ? dollarsOf(form, `amount${row}`) : undefined,
  }));
}

export const chooseOrdersAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  return { to: reviewPath(idOf(form), await reviewPosting(ctx, actor, idOf(form), typedShares(form))) };
});

export const postAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  await postItem(ctx, actor, idOf(form), { shares: sharesIn(textOf(form, 'to')), remember: form.has('remember') });
  return { to: itemPath(idOf(form)), said: 'The money will be in the next posting file, with its original date.' };
});

export const returnMoneyAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  await returnMoney(ctx, actor, idOf(form), requiredText(form, 'reason', 'Say why the money is going back.'));
  return { said: 'The return waits for a second person. No money has moved.' };
});

export const goneBackAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  if (form.has('needs') && !form.has('sure')) throw new Refused('Ask the bank first, then check the box.', 'sure');
  await recordGoneBack(ctx, actor, idOf(form), dollarsOf(form, 'amount'));
  return { said: 'That money is out of suspense, and will not be posted.' };
});

export const applyAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  await applyItem(ctx, actor, idOf(form), requiredText(form, 'confirmation', 'Enter the confirmation number.'));
  return { said: 'The payment is reversed.' };
});

export const liftLimitAction = staffAction('lift-limits', async ({ ctx, actor }, form) => {
  await liftLimit(ctx, actor, idOf(form));
  return { said: 'They may pay from a bank account again.' };
});

export const approvalAction = staffAction('request-approval', async ({ ctx, actor }, form) => {
  const decision = choiceOf(form, 'decision', DECISIONS);
  await decideApproval(ctx, actor, idOf(form, 'approval'), decision, optionalText(form, 'note'));
  return { said: decision === 'approved' ? 'Approved.' : 'Declined. Nothing was changed.' };
});

export const employerAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  const approve = choiceOf(form, 'decision', DECISIONS) === 'approved';
  const decision = approve ? { approve } : { approve, reason: requiredText(form, 'note', 'Say why it is declined.') };
  await decideRegistration(ctx, actor, idOf(form), decision);
  return { said: `The employer is ${approve ? 'registered' : 'declined'}, and whoever asked will be told.` };
});

export const disbursementAction = staffAction(['handle-requests', 'resolve-work'], async ({ ctx, actor }, form) => {
  const id = idOf(form, 'disbursement');
  const choice = choiceOf(form, 'choice', ['pay-again', 'stop', 'void']);
  const reason = staffWords(optionalText(form, 'reason'), 'Say why.');
  await (choice === 'pay-again' ? payAgain(ctx, actor, id, reason) : requestStopOrVoid(ctx, actor, id, choice, reason));
  return { said: choice === 'pay-again' ? 'It will be paid at the next close.' : 'It waits for a second person.' };
});

export const showNumberAction = staffAction('handle-requests', async ({ ctx, actor }, form) => {
  await addNote(
    ctx,
    actor,
    idOf(form),
    `Asked for the number: ${requiredText(form, 'reason', 'Say why you need it.')}`,
  );
  const number = await callBackNumber(ctx, actor, idOf(form));
  if (!number) throw new Refused("No number was left. Use the one on the person's page.");
  return { said: `Call ${formatPhone(number)}.` };
});
