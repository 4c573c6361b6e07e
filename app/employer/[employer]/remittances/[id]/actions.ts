'use server';

import { goTo } from '@/app/_lib/visit';
import { declined, faultAt } from '@/app/employer/_lib/refusals';
import { searchHere } from '@/app/employer/_lib/search';
import { chosenColumns } from '@/app/employer/_lib/upload-parts';
import { goSaying, idAfter } from '@/app/employer/_lib/visit';
import { refuse, textOf, type FormError, type FormState } from '@/components/form/state';
import type { Day } from '@/lib/base/day';
import { discardDraft } from '@/lib/domain/remittances/drafts';
import { acceptFileProblems, addRow, decideRows, editRows, type RowEdit } from '@/lib/domain/remittances/edit';
import { listRows } from '@/lib/domain/remittances/rows';
import { answerUpload, waitBriefly, type ColumnAnswer } from '@/lib/domain/remittances/uploads';
import { FLAG_CELLS, TEXT_CELLS } from './cells';
import { inView, openRemittance, remittanceVisit, type RemittanceVisit } from './visit';

async function answer(
  here: RemittanceVisit,
  form: FormData,
  given: Parameters<typeof answerUpload>[3],
): Promise<FormState> {
  const result = await answerUpload(here.ctx, here.actor, here.id, given);
  if ('problem' in result) return declined(here, form, result, { 'date-invalid': 'payDate' });
  await waitBriefly(here.ctx, here.id);
  goTo(here.self);
}

export async function answerPayDate(_: FormState | null, form: FormData): Promise<FormState> {
  return answer(await remittanceVisit('prepare'), form, { payDate: textOf(form, 'payDate') as Day });
}

export async function answerColumns(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('prepare');
  const stop = (await openRemittance(here)).upload?.stop;
  if (stop?.outcome !== 'question' || stop.question.signature !== textOf(form, 'signature')) goTo(here.self);
  if (form.has('skip')) return answer(here, form, { columns: { skip: true } });

  const { columns, errors }: { columns: ColumnAnswer; errors: FormError[] } = chosenColumns(here, form, stop.question);
  const unit = textOf(form, 'unit');
  if (unit === 'dollars' || unit === 'cents') columns.unit = unit;
  else if (stop.question.asksUnit) errors.push(faultAt(here, 'unit', 'unit-missing'));
  return errors.length > 0 ? refuse(form, ...errors) : answer(here, form, { columns });
}

export async function discard(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('prepare');
  const result = await discardDraft(here.ctx, here.actor, here.id);
  if ('problem' in result) return declined(here, form, result);
  goSaying(here.at(), 'discarded');
}

export async function searchRows(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('see');
  const { ctx, actor, id, language } = here;
  return searchHere(
    here,
    form,
    async (search) => (await listRows(ctx, actor, id, language, { search }))?.items[0]?.cells.caseNumber,
  );
}

/** Only what was changed on this page, so that saving neither undoes a colleague's edit nor voids an approval. */
function editsIn(form: FormData): RowEdit[] {
  const edits = new Map<number, RowEdit['cells']>();
  for (const name of form.keys()) {
    const [, field, row] = /^(\w+)-(\d+)$/.exec(name) ?? [];
    const cell = TEXT_CELLS.find((each) => each === field);
    if (!cell || textOf(form, name) === textOf(form, `was.${name}`)) continue;
    edits.set(Number(row), { ...edits.get(Number(row)), [cell]: textOf(form, name).trim() });
  }
  return [...edits].map(([rowId, cells]) => ({ rowId, cells }));
}

/** Every button among the rows first saves what was typed. Its value is a verb and what that applies to. */
export async function workOnRows(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('see');
  const { ctx, actor, id, self } = here;
  const [verb, object = ''] = textOf(form, 'do').split(' ');
  const edits = editsIn(form);
  const decision = (['leave-out', 'include', 'research'] as const).find((each) => each === verb);
  const changes = edits.length > 0 || decision || verb === 'accept';
  if (changes && !here.may('prepare')) goSaying(self, 'denied');

  const which = object === 'errors' || object === 'already-sent' ? object : [Number(object)];
  const results = [
    edits.length > 0 && (await editRows(ctx, actor, id, edits)),
    decision && (await decideRows(ctx, actor, id, which, decision)),
    verb === 'accept' && (await acceptFileProblems(ctx, actor, id)),
  ];
  for (const result of results) if (result && 'problem' in result) return declined(here, form, result);

  const view = verb === 'show' ? object : textOf(form, 'view');
  if (verb === 'edit') goTo(inView(`${self}/rows/${Number(object) || 'new'}`, view));
  if (verb === 'continue') {
    const { totals, blocked } = await openRemittance(here);
    if (blocked) goSaying(self, blocked);
    goTo(`${self}/${here.may('prepare') && totals.amount > 0 ? 'pay' : 'review'}`);
  }
  const address = inView(self, view);
  return changes ? goSaying(address, 'saved') : goTo(address);
}

export async function saveRow(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('prepare');
  const { ctx, actor, id, language } = here;
  const rowId = idAfter(here, 'rows');
  const was = (await listRows(ctx, actor, id, language, { rowId }))?.items[0]?.cells;
  const cells: RowEdit['cells'] = Object.fromEntries(TEXT_CELLS.map((name) => [name, textOf(form, name).trim()]));
  // An empty box does not say "no" where the row said nothing.
  for (const name of FLAG_CELLS) cells[name] = form.has(name) ? 'Y' : was?.[name] ? 'N' : '';
  const result = await (rowId ? editRows(ctx, actor, id, [{ rowId, cells }]) : addRow(ctx, actor, id, cells));
  if ('problem' in result) return declined(here, form, result);
  goSaying(inView(here.self, here.path.split('?')[1]), 'saved');
}
