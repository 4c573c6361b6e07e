'use server';

import { readAccount } from '@/app/_lib/bank-form';
import { textOf } from '@/components/form/state';
import { readAmounts } from '@/components/payments/amount-fields';
import { problemField, problemMessage } from '@/components/payments/problems';
import { Refused } from '@/lib/domain/access';
import { askForField, cancelCapture, CARD_FIELDS, chargeCapture, startCapture } from '@/lib/domain/calls/capture';
import { billsOf } from '@/lib/domain/cases/bills';
import { confirmDraft, type Confirmation } from '@/lib/domain/payments/confirm';
import { createDraft, draftWithAccount, findDraft } from '@/lib/domain/payments/drafts';
import { parseMethodKey } from '@/lib/domain/payments/methods';
import type { Opened } from '@/lib/domain/staff/opening';
import { choiceOf, FieldsRefused } from '../../../_lib/form';
import { staffAction, type Done } from '../../../_lib/guard';
import { callerIn, personPath } from '../../_lib/person';
import { requireConsent } from '../../_lib/script';

export const begin = staffAction('serve-parents', async (here, form) => {
  const { ctx } = here;
  const { actor, personId } = await callerIn(here, form);
  const { lines, errors } = readAmounts('en', form, (await billsOf(ctx, actor)).orders);
  if (errors.length > 0) throw new FieldsRefused(errors);
  const saved = parseMethodKey(textOf(form, 'way'));
  const method = saved ? (saved.savedCardId === null ? 'debit' : 'card') : choiceOf(form, 'way', ['card', 'debit']);
  const made = await createDraft(ctx, actor, {
    method,
    bankAccountId: null,
    ...saved,
    lines,
    begunAt: ctx.clock.now(),
  });
  if ('problem' in made) throw new Refused(problemMessage('en', made), problemField(made, lines));
  return { to: personPath(personId, `/pay/${made.draftId}`) };
});

export const addAccount = staffAction('serve-parents', async (here, form) => {
  const { actor, personId } = await callerIn(here, form);
  const draft = await findDraft(here.ctx, actor, textOf(form, 'draft'));
  if (!draft) throw new Refused('This payment was not found. Start it again.');
  const typed = readAccount('en', form);
  if ('errors' in typed) throw new FieldsRefused(typed.errors);
  const made = await draftWithAccount(here.ctx, actor, draft, typed.account);
  if ('problem' in made) throw new Refused(problemMessage('en', made));
  return { to: personPath(personId, `/pay/${made.draftId}`) };
});

function consentIn(
  form: FormData,
  { language }: Opened,
): { draftId: string; terms: string; language: Opened['language'] } {
  return { draftId: textOf(form, 'draft'), terms: textOf(form, 'terms'), language };
}

function afterwards({ personId }: Opened, result: Confirmation): Done {
  if (result.outcome === 'confirmed') return { to: personPath(personId, `/payments/${result.confirmation}`) };
  throw new Refused(
    result.outcome === 'try-later'
      ? 'The card service cannot be reached, and nothing was taken. Try again in a few minutes.'
      : 'Something has changed, and nothing was taken. Load this page again, and go over it with the caller.',
  );
}

/** A debit, or a card that the parent has saved. */
export const confirm = staffAction('serve-parents', async (here, form) => {
  const opened = await callerIn(here, form);
  requireConsent(form);
  const consent = consentIn(form, opened);
  const draft = await findDraft(here.ctx, opened.actor, consent.draftId);
  if (draft?.method === 'card' && draft.savedCardId === null)
    throw new Refused('Have the caller key their card first.');
  return afterwards(opened, await confirmDraft(here.ctx, opened.actor, { ...consent, spokenConsent: true }));
});

export const steerCard = staffAction('serve-parents', async (here, form) => {
  const { actor } = await callerIn(here, form);
  const step = choiceOf(form, 'step', ['start', 'stop', ...CARD_FIELDS]);
  if (step === 'start') await startCapture(here.ctx, actor, textOf(form, 'draft'));
  else if (step === 'stop') await cancelCapture(here.ctx, actor);
  else await askForField(here.ctx, actor, step);
  return {};
});

export const chargeCard = staffAction('serve-parents', async (here, form) => {
  const opened = await callerIn(here, form);
  requireConsent(form);
  return afterwards(opened, await chargeCapture(here.ctx, opened.actor, consentIn(form, opened)));
});
