'use server';

import { notFound } from 'next/navigation';
import { callerAddress, goTo, returnOrigin, visit } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { problemMessage } from '@/components/payments/problems';
import { parseDollars } from '@/lib/base/money';
import { caseNumberDigits, typedIdentifier } from '@/lib/domain/files/state-format';
import { beginGuestPayment, readProof } from '@/lib/domain/guests/begin';
import { confirmGuestPayment, trackGuestPayment } from '@/lib/domain/guests/pay';
import { isEmail, normalEmail } from '@/lib/domain/identity/rules';
import { translator } from '@/lib/messages';
import { guest } from '@/lib/messages/guest';
import { wordsOf } from '@/lib/messages/words';

export async function begin(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href, phone } = await visit();
  const t = wordsOf(guest, language);
  const caseNumber = typedIdentifier(ctx, 'caseNumber', textOf(form, 'caseNumber'));
  const proof = readProof(textOf(form, 'proof'));
  const amount = parseDollars(textOf(form, 'amount'));
  const source = (['parent', 'other'] as const).find((each) => each === textOf(form, 'source'));
  const email = normalEmail(textOf(form, 'email')) || null;

  const sound = {
    caseNumber,
    proof,
    amount: amount !== null,
    source,
    email: email === null || isEmail(email),
  };
  const faults = (['caseNumber', 'proof', 'amount', 'source', 'email'] as const).filter((field) => !sound[field]);
  if (faults.length > 0 || !caseNumber || !proof || amount === null || !source) {
    return refuse(
      form,
      ...faults.map((field) => ({ field, message: t(`problem.${field}`, { digits: caseNumberDigits(ctx) }) })),
    );
  }

  const made = await beginGuestPayment(ctx, {
    caseNumber,
    proof,
    amount,
    source,
    email,
    address: await callerAddress(),
  });
  if ('limit' in made) return refuse(form, { field: 'amount', message: problemMessage(language, made) });
  if ('problem' in made) return refuse(form, { message: t(`problem.${made.problem}`, { phone }) });
  goTo(href(`/pay/review/${made.token}`));
}

export async function confirm(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href, phone } = await visit();
  const token = textOf(form, 'token');
  const done = href(`/pay/done/${encodeURIComponent(token)}`);
  const result = await confirmGuestPayment(ctx, {
    token,
    terms: textOf(form, 'terms'),
    language,
    address: await callerAddress(),
    returnUrl: (await returnOrigin(ctx)) + done,
  });
  if (result.outcome === 'confirmed') goTo(result.cardPage ?? done);
  if (result.outcome !== 'review-again')
    return refuse(form, { message: wordsOf(guest, language)(`problem.${result.outcome}`, { phone }) });
  goTo(href(`/pay/review/${encodeURIComponent(token)}?changed=1`));
}

export async function cancel(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href } = await visit();
  const token = textOf(form, 'token');
  const { payment } = (await trackGuestPayment(ctx, token, { end: true })) ?? notFound();
  if (payment.status === 'unfinished')
    return refuse(form, { message: translator(language, 'tracking')('cancel.unanswered') });
  goTo(href(`/pay/done/${token}`));
}
