'use server';

import { goTo } from '@/app/_lib/visit';
import { textsOf } from '@/app/employer/_lib/refusals';
import { chosenColumns } from '@/app/employer/_lib/upload-parts';
import { goSaying, idAfter, type EmployerVisit } from '@/app/employer/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { HIRE_FIELDS } from '@/lib/domain/new-hires/check';
import { reportHire, withdrawHire } from '@/lib/domain/new-hires/reports';
import {
  answerHireColumns,
  discardUpload,
  mendRow,
  removeRow,
  reportUpload,
  reviewUpload,
} from '@/lib/domain/new-hires/uploads';
import { ADDRESS_FIELDS, type Address } from '@/lib/domain/requests/addresses';
import { formatDay } from '@/lib/messages/dates';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';
import { businessField, faultsInWords, hiresVisit } from './parts';

function businessAddress(form: FormData): Address {
  const typed = ADDRESS_FIELDS.map((field) => [field, textOf(form, businessField(field))]);
  return Object.fromEntries(typed) as Address;
}

export async function report(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, at } = await hiresVisit('prepare');
  const t = wordsOf(newHires, language);
  const typed = { hire: textsOf(form, HIRE_FIELDS), employerAddress: businessAddress(form) };
  const result = await reportHire(ctx, actor, { ...typed, confirmed: form.has('confirmed') });
  if ('late' in result) goSaying(at('/new-hires'), result.late ? 'hireLate' : 'hireReported');
  if ('faults' in result) return refuse(form, ...faultsInWords(language, result.faults, result.employerFaults));
  if (result.problem === 'repeat') return refuse(form, { message: t('fault.repeat') });
  return refuse(form, {
    field: 'confirmed',
    message: t('fault.near', { date: formatDay(result.earlier, language, 'long') }),
  });
}

export async function withdraw(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, at } = await hiresVisit('prepare');
  const result = await withdrawHire(ctx, actor, Number(textOf(form, 'id')));
  goSaying(at('/new-hires'), 'problem' in result ? 'hire-sent' : 'hireWithdrawn');
}

async function uploadVisit(): Promise<EmployerVisit & { id: number; self: string; list: string }> {
  const here = await hiresVisit('prepare');
  const id = idAfter(here, 'uploads');
  return { ...here, id, self: here.at(`/new-hires/uploads/${id}`), list: here.at('/new-hires') };
}

export async function answerColumns(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await uploadVisit();
  const { ctx, actor, id, self } = here;
  const upload = await reviewUpload(ctx, actor, id);
  if (upload?.outcome !== 'question' || upload.question.signature !== textOf(form, 'signature')) goTo(self);
  const { columns, errors } = chosenColumns(here, form, upload.question);
  const skip = form.has('skip');
  if (errors.length > 0 && !skip) return refuse(form, ...errors);
  await answerHireColumns(ctx, actor, id, upload.question.signature, skip ? { skip } : columns);
  goTo(self);
}

export async function saveRow(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await uploadVisit();
  const result = await mendRow(here.ctx, here.actor, here.id, idAfter(here, 'rows'), textsOf(form, HIRE_FIELDS));
  if ('faults' in result) return refuse(form, ...faultsInWords(here.language, result.faults));
  if ('problem' in result) goTo(here.self);
  goSaying(here.self, 'saved');
}

export async function dropRow(): Promise<FormState> {
  const here = await uploadVisit();
  await removeRow(here.ctx, here.actor, here.id, idAfter(here, 'rows'));
  goSaying(here.self, 'saved');
}

export async function reportRows(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, id, self, list } = await uploadVisit();
  const result = await reportUpload(ctx, actor, id, businessAddress(form));
  if ('problem' in result) goTo(list);
  if ('employerFaults' in result) return refuse(form, ...faultsInWords(language, {}, result.employerFaults));
  if (result.reported === 0) goTo(self);
  goSaying(result.left > 0 ? self : list, 'hiresReported');
}

export async function discard(): Promise<FormState> {
  const { ctx, actor, id, list } = await uploadVisit();
  await discardUpload(ctx, actor, id);
  goSaying(list, 'hiresDiscarded');
}
