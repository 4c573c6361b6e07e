'use server';

import { parentVisit } from '@/app/_lib/auth';
import { keepWithin } from '@/app/_lib/limits';
import { goTo } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { readAmounts } from '@/components/payments/amount-fields';
import { problemField, problemMessage } from '@/components/payments/problems';
import { later } from '@/lib/base/clock';
import { billsOf } from '@/lib/domain/cases/bills';
import { LONGEST_SESSION_MS } from '@/lib/domain/identity/sessions';
import { createDraft, type DraftRequest } from '@/lib/domain/payments/drafts';
import { parseMethodKey } from '@/lib/domain/payments/methods';
import { translator } from '@/lib/messages';

export async function startPayment(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, href } = await parentVisit();
  const t = translator(language, 'pay');
  const { orders } = await billsOf(ctx, actor);

  const { lines, errors } = readAmounts(language, form, orders);
  const way = parseWay(textOf(form, 'way'));
  if (!way) errors.push({ field: 'way', message: t('problem.way') });
  if (!way || errors.length > 0) return refuse(form, ...errors);

  await keepWithin('payments-for-user');
  const made = await createDraft(ctx, actor, {
    ...way,
    lines,
    begunAt: begunAt(textOf(form, 'begunAt'), ctx.clock.now()),
  });
  if ('problem' in made) {
    return refuse(form, { field: problemField(made, lines), message: problemMessage(language, made) });
  }
  const needsAccount = way.method === 'debit' && way.bankAccountId === null;
  goTo(href(`/account/pay/${made.draftId}${needsAccount ? '/bank' : ''}`));
}

/** `card`, `new`, or a saved method's key. */
function parseWay(text: string): Pick<DraftRequest, 'method' | 'bankAccountId' | 'savedCardId'> | null {
  if (text === 'card') return { method: 'card', bankAccountId: null };
  if (text === 'new') return { method: 'debit', bankAccountId: null };
  const saved = parseMethodKey(text);
  return saved && { method: saved.savedCardId === null ? 'debit' : 'card', ...saved };
}

/** Payments made since this moment are warned of, so one that cannot be read is taken as the earliest. */
function begunAt(text: string, now: Date): Date {
  const earliest = later(now, -LONGEST_SESSION_MS);
  const given = new Date(text);
  if (given > now) return now;
  return given > earliest ? given : earliest;
}
