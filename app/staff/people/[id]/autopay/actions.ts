'use server';

import { errorOf } from '@/app/account/autopay/words';
import { textOf } from '@/components/form/state';
import { readAmounts } from '@/components/payments/amount-fields';
import { Refused } from '@/lib/domain/access';
import { cancelAutopay, pauseAutopay, resumeAutopay, setSkipped } from '@/lib/domain/autopay/manage';
import { listAutopays } from '@/lib/domain/autopay/outlook';
import { authorizeAutopay, draftAutopay } from '@/lib/domain/autopay/setup';
import { billsOf } from '@/lib/domain/cases/bills';
import { choiceOf, dayOf, FieldsRefused, idOf } from '../../../_lib/form';
import { staffAction } from '../../../_lib/guard';
import { callerIn, personPath } from '../../_lib/person';
import { requireConsent } from '../../_lib/script';

const SAID = {
  skip: 'That date is skipped.',
  unskip: 'That date is back on.',
  pause: 'Autopay is paused.',
  resume: 'Autopay is on again.',
  cancel: 'It is canceled.',
};

export const changeAutopay = staffAction('serve-parents', async (here, form) => {
  const [{ ctx }, { actor }, id] = [here, await callerIn(here, form), idOf(form)];
  const change = choiceOf(form, 'change', ['skip', 'unskip', 'pause', 'resume', 'cancel']);
  const changed =
    change === 'skip' || change === 'unskip'
      ? await setSkipped(ctx, actor, id, dayOf(form, 'date'), change === 'skip')
      : await { pause: pauseAutopay, resume: resumeAutopay, cancel: cancelAutopay }[change](ctx, actor, id);
  if (!changed) throw new Refused('It is too late for that change. Load the page again to see how things stand.');
  return { said: SAID[change] };
});

/** The date and the amounts. How often, and from which account or card, stay as the parent set them. */
export const draftChange = staffAction('serve-parents', async (here, form) => {
  const { ctx } = here;
  const { actor, personId } = await callerIn(here, form);
  const autopay = (await listAutopays(ctx, actor)).find(({ id }) => id === idOf(form));
  if (!autopay) throw new Refused('This autopay was not found.');
  const { rule, basis, bankAccountId, savedCardId } = autopay.terms;
  const { lines, errors } =
    basis === 'fixed' ? readAmounts('en', form, (await billsOf(ctx, actor)).orders) : { ...autopay.terms, errors: [] };
  if (errors.length > 0) throw new FieldsRefused(errors);
  const made = await draftAutopay(ctx, actor, {
    ...{ basis, lines, bankAccountId, savedCardId },
    autopayId: autopay.id,
    frequency: rule?.every ?? 'once',
    startOn: dayOf(form, 'startOn'),
    secondDay: null,
  });
  if ('draftId' in made) return { to: personPath(personId, `/autopay/${made.draftId}`) };
  const { message, field } = errorOf(here, made, lines);
  throw new Refused(message, field === 'startOn' ? field : undefined);
});

export const authorizeChange = staffAction('serve-parents', async (here, form) => {
  const { actor, personId, language } = await callerIn(here, form);
  requireConsent(form);
  const consent = { draftId: textOf(form, 'draft'), terms: textOf(form, 'terms'), language };
  if ((await authorizeAutopay(here.ctx, actor, consent)) === null)
    throw new Refused('Something has changed, and nothing was saved. Load this page again.');
  return { to: personPath(personId, '/autopay'), said: 'Changed. A copy of the authorization is emailed to them.' };
});
