import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import type { RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm, nameOf } from '@/app/employer/_lib/parts';
import { idAfter } from '@/app/employer/_lib/visit';
import { Card } from '@/components/card';
import { CheckboxField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { parseDay } from '@/lib/base/day';
import { listRows, type ShownRow } from '@/lib/domain/remittances/rows';
import { employerDraft } from '@/lib/messages/employer-draft';
import { wordsOf } from '@/lib/messages/words';
import { saveRow } from '../../actions';
import { FLAG_CELLS, TEXT_CELLS } from '../../cells';
import { fieldWords, placeWords } from '../../draft-parts';
import { RowProblems } from '../../draft-row';
import { inView, openDraft, remittanceVisit } from '../../visit';

export default async function RowPage(props: RouteProps<'row'>): Promise<ReactNode> {
  const here = await remittanceVisit('prepare');
  const { ctx, actor, id, language } = here;
  const t = wordsOf(employerDraft, language);
  const { totals } = await openDraft(here);
  const row = (await listRows(ctx, actor, id, language, { rowId: idAfter(here, 'rows') }))?.items[0];
  if (!row && (await props.params).row !== 'new') notFound();
  const cells: Partial<ShownRow['cells']> = row?.cells ?? { payDate: totals.lastPayDate ?? '' };
  // A date picker would show a date that could not be read as blank.
  const isPickable = !cells.payDate || parseDay(cells.payDate) !== null;
  const title = row ? placeWords(language, row) : t('addRow');

  return (
    <EmployerPage here={here} title={title} section="remit">
      <BackLink href={inView(here.self, here.path.split('?')[1])}>{t('title')}</BackLink>
      <Heading lead={row && nameOf(row.cells)}>{title}</Heading>
      {row && row.problems.length > 0 && <RowProblems language={language} row={row} />}
      <ActionForm action={saveRow}>
        <Card>
          <div className="grid grid-cols-1 gap-5 sm:grid-cols-2">
            {TEXT_CELLS.map((name) => (
              <TextField
                key={name}
                name={name}
                autoComplete="off"
                type={name === 'payDate' && isPickable ? 'date' : undefined}
                inputMode={name === 'amount' ? 'decimal' : undefined}
                label={fieldWords(language, name)}
                initial={cells[name]}
              />
            ))}
          </div>
          {FLAG_CELLS.map((name) => (
            <CheckboxField key={name} name={name} label={t(`flags.${name}`)} initial={cells[name] === 'Y'} />
          ))}
        </Card>
        <Submit>{t('saveRow')}</Submit>
      </ActionForm>
    </EmployerPage>
  );
}
