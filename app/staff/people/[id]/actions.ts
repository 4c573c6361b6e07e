'use server';

import { incomeFile } from '@/app/account/received/statements/paper';
import { statementPaper } from '@/app/account/statements/paper';
import { textOf } from '@/components/form/state';
import { Refused } from '@/lib/domain/access';
import { liftDebitLimit } from '@/lib/domain/ach/debit-limits';
import { statementOf } from '@/lib/domain/records/statements';
import { recordAddress } from '@/lib/domain/requests/address-change';
import { ADDRESS_FIELDS, LONGEST_ADDRESS_LINE, type Address } from '@/lib/domain/requests/addresses';
import { closeRecords, openForReview, unmask } from '@/lib/domain/staff/opening';
import { addNote, mailActivationLetter, sendCopy, sendPayLink, unlockAccount } from '@/lib/domain/staff/service';
import { CODE_ROUTES, sendCallerCode, verifyByCode } from '@/lib/domain/staff/verification';
import { choiceOf, FieldsRefused, optionalText, requiredText } from '../../_lib/form';
import { staffAction } from '../../_lib/guard';
import { WAITS } from '../_lib/asking';
import { callerIn, personIn, personPath } from '../_lib/person';

export const sendCode = staffAction('serve-parents', async (here, form) => {
  const opened = await personIn(here, form);
  await sendCallerCode(here.ctx, opened, choiceOf(form, 'route', CODE_ROUTES));
  return { to: personPath(opened.personId, '?sent=yes'), said: 'The code is on its way, and is good for 10 minutes.' };
});

export const checkCode = staffAction('serve-parents', async (here, form) => {
  const code = requiredText(form, 'code', 'Type the code that the caller reads.');
  const opened = await personIn(here, form);
  await verifyByCode(here.ctx, opened, code);
  return { to: personPath(opened.personId), said: 'The caller is verified.' };
});

export const review = staffAction('serve-parents', async (here, form) => {
  await openForReview(here.ctx, await personIn(here, form), textOf(form, 'reason'));
  return {};
});

export const finish = staffAction('see-people', async ({ ctx, actor }) => {
  await closeRecords(ctx, actor);
  return { to: '/staff', said: 'The record is closed.' };
});

export const showContact = staffAction('see-people', async (here, form) => {
  await unmask(here.ctx, await personIn(here, form), textOf(form, 'reason'));
  return { said: 'Unmasked, and logged with your reason.' };
});

export const note = staffAction('handle-requests', async (here, form) => {
  await addNote(here.ctx, await personIn(here, form), textOf(form, 'note'));
  return { said: 'The note is added.' };
});

export const mailLetter = staffAction('serve-parents', async (here, form) => {
  const opened = await personIn(here, form);
  await mailActivationLetter(here.ctx, opened);
  const unless = opened.actor.serving?.verified ? '' : ', unless one went lately or cannot safely go';
  return { said: `A letter with a code will be mailed to the address that the state holds${unless}.` };
});

export const unlock = staffAction('serve-parents', async (here, form) => {
  await unlockAccount(here.ctx, await callerIn(here, form));
  return { said: 'Unlocked. They can try their password or PIN again now.' };
});

export const textLink = staffAction('serve-parents', async (here, form) => {
  const opened = await callerIn(here, form);
  await sendPayLink(here.ctx, opened);
  return { to: personPath(opened.personId), said: 'A pay link was texted to the number that the state holds.' };
});

export const allowDebits = staffAction('lift-limits', async (here, form) => {
  await liftDebitLimit(here.ctx, here.actor, (await personIn(here, form)).personId);
  return { said: 'They can pay by bank debit again.' };
});

export const sendStatement = staffAction('serve-parents', async (here, form) => {
  const { ctx } = here;
  const opened = await callerIn(here, form);
  const [period, by] = [optionalText(form, 'period'), choiceOf(form, 'by', ['email', 'mail'])];
  const statement = await statementOf(ctx, opened.actor, period);
  if (!statement) throw new Refused('There is no statement for that period.', 'period');
  const paper = statementPaper({ ctx, language: opened.language }, statement);
  await sendCopy(ctx, opened, { kind: 'statement', by, paper, path: `/account/statements/${period}.pdf` });
  return { said: `The statement is on its way by ${by}.` };
});

export const sendIncome = staffAction('serve-parents', async (here, form) => {
  const { ctx } = here;
  const opened = await callerIn(here, form);
  const { actor, language } = opened;
  const [file, by] = [optionalText(form, 'file'), choiceOf(form, 'by', ['email', 'mail'])];
  const found = await incomeFile({ ctx, language }, actor, file);
  if (!found) throw new Refused('There is no statement for that period.', 'file');
  const { kind, paper } = found;
  await sendCopy(ctx, opened, { kind, by, paper, path: `/account/received/statements/${file}` });
  return { said: `The ${kind === 'proof' ? 'proof of income' : kind} is on its way by ${by}.` };
});

const CURES: Record<keyof Address, string> = {
  line1: `Enter the street address, in up to ${LONGEST_ADDRESS_LINE} characters.`,
  line2: `Use up to ${LONGEST_ADDRESS_LINE} characters.`,
  city: `Enter the city, in up to ${LONGEST_ADDRESS_LINE} characters.`,
  state: 'Enter the state’s two letters.',
  zip: 'Enter a ZIP code of five or nine digits.',
};

export const saveAddress = staffAction('serve-parents', async (here, form) => {
  const { actor } = await callerIn(here, form);
  const typed = Object.fromEntries(ADDRESS_FIELDS.map((field) => [field, optionalText(form, field)]));
  const result = await recordAddress(here.ctx, actor, typed as Record<keyof Address, string>);
  if ('faults' in result) {
    const faulty = ADDRESS_FIELDS.filter((field) => result.faults[field]);
    throw new FieldsRefused(faulty.map((field) => ({ field, message: CURES[field] })));
  }
  if (result.outcome === 'needs-approval') return { said: `They are paid by check, so the new address ${WAITS}` };
  if (result.outcome === 'too-many') throw new Refused('The address has been changed too often today. Try tomorrow.');
  if (result.outcome === 'unchanged') throw new Refused('The state already has that address.');
  return { said: 'The new address goes to the state at the next close. Mail follows once the state confirms it.' };
});
