'use server';

import { notFound } from 'next/navigation';
import { parentVisit } from '@/app/_lib/auth';
import { goTo } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { readAmounts } from '@/components/payments/amount-fields';
import { parseDay } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { cancelAutopay, pauseAutopay, resumeAutopay, setSkipped } from '@/lib/domain/autopay/manage';
import { authorizeAutopay, draftAutopay } from '@/lib/domain/autopay/setup';
import { billsOf } from '@/lib/domain/cases/bills';
import { methodKey, parseMethodKey } from '@/lib/domain/payments/methods';
import { translator } from '@/lib/messages';
import { autopay } from '@/lib/messages/autopay';
import { wordsOf } from '@/lib/messages/words';
import { errorOf, FREQUENCIES } from './words';

/** The method that is being replaced, which the parent is taken back to afterwards. */
function removing(form: FormData): string | null {
  const ids = parseMethodKey(textOf(form, 'remove'));
  return ids && methodKey(ids);
}

export async function draft(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = wordsOf(autopay, language);
  const { orders } = await billsOf(ctx, actor);
  const basis = (['billed', 'fixed'] as const).find((each) => each === textOf(form, 'basis'));
  const frequency = FREQUENCIES.find((each) => each === textOf(form, 'frequency'));
  const startOn = parseDay(textOf(form, 'startOn').trim());
  const second = frequency === 'half-month' ? textOf(form, 'secondDay').trim() : '';
  const way = parseMethodKey(textOf(form, 'way'));

  const every = { lines: orders.map(({ orderId }) => ({ orderId, amount: cents(0) })), errors: [] };
  const { lines, errors }: ReturnType<typeof readAmounts> =
    basis === 'fixed' ? readAmounts(language, form, orders) : every;
  if (!basis) errors.push({ field: 'basis', message: t('problem.basis') });
  if (!frequency) errors.push({ field: 'frequency', message: t('problem.frequency') });
  if (!startOn) errors.push({ field: 'startOn', message: t('problem.date') });
  if (!/^\d{0,2}$/.test(second)) errors.push({ field: 'secondDay', message: t('problem.second-day') });
  if (!way) errors.push({ field: 'way', message: translator(language, 'pay')('problem.way') });
  if (!basis || !frequency || !startOn || !way || errors.length > 0) return refuse(form, ...errors);

  const autopayId = textOf(form, 'autopay') ? Number(textOf(form, 'autopay')) : null;
  const made = await draftAutopay(ctx, actor, {
    ...way,
    autopayId,
    basis,
    lines,
    frequency,
    startOn,
    secondDay: second ? Number(second) : null,
  });
  if ('problem' in made) return refuse(form, errorOf(here, made, basis === 'fixed' ? lines : []));
  const remove = removing(form);
  goTo(href(`/account/autopay/review/${made.draftId}${remove ? `?remove=${remove}` : ''}`));
}

export async function authorize(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, href } = await parentVisit();
  const draftId = textOf(form, 'draft');
  const id = await authorizeAutopay(ctx, actor, { draftId, terms: textOf(form, 'terms'), language });
  if (id === null) goTo(href(`/account/autopay/review/${encodeURIComponent(draftId)}?changed=1`));
  const remove = removing(form);
  goTo(href(`${remove ? `/account/methods/${remove}/remove` : `/account/autopay/${id}`}?done=set`));
}

export async function change(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, href } = await parentVisit();
  const id = Number(textOf(form, 'autopay'));
  const date = parseDay(textOf(form, 'date'));
  const changes = {
    skip: async () => date !== null && setSkipped(ctx, actor, id, date, true),
    unskip: async () => date !== null && setSkipped(ctx, actor, id, date, false),
    pause: () => pauseAutopay(ctx, actor, id),
    resume: () => resumeAutopay(ctx, actor, id),
    cancel: () => cancelAutopay(ctx, actor, id),
  };
  const [name, apply] = Object.entries(changes).find(([each]) => each === textOf(form, 'change')) ?? notFound();
  goTo(href(`/account/autopay/${id}?done=${(await apply()) ? name : 'late'}`));
}
