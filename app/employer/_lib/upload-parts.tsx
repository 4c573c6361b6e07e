/** What uploads of payrolls and of new hires share: the form, and the question about a file's columns. */
import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { UploadForm } from '@/components/employer/upload-form';
import { FileField, SelectField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { textOf, type FormAction, type FormError } from '@/components/form/state';
import type { Language } from '@/lib/base/language';
import { UPLOAD_LIMITS, type ColumnChoice, type ColumnQuestion } from '@/lib/domain/remittances/uploads';
import { translator } from '@/lib/messages';
import { employerDraft } from '@/lib/messages/employer-draft';
import { wordsOf } from '@/lib/messages/words';
import { ActionForm } from './parts';
import { faultAt, problemText } from './refusals';

interface FileFormProps {
  here: Visit;
  action: string;
  /** From the query, where the last try was refused. */
  refused: string | undefined;
  label: string;
  hint: string;
}

export function FileForm({ here, action, refused, label, hint }: FileFormProps): ReactNode {
  const t = wordsOf(employerDraft, here.language);
  return (
    <UploadForm
      action={action}
      largest={UPLOAD_LIMITS.bytes}
      refused={refused === 'empty' || refused === 'too-large' ? refused : null}
      words={{
        title: translator(here.language, 'site')('problemTitle'),
        empty: problemText(here, 'empty'),
        'too-large': problemText(here, 'too-large'),
        send: t('start.send'),
        sending: t('start.sending'),
      }}
    >
      <FileField name="file" label={label} hint={hint} />
    </UploadForm>
  );
}

interface Asking<Field extends string> {
  language: Language;
  question: ColumnQuestion<Field>;
}

function headingsOf({ language, question }: Asking<string>): string[] {
  const t = wordsOf(employerDraft, language);
  return question.headings.map((heading, at) => heading || t('ask.column', { number: String(at + 1) }));
}

function FilePreview({ language, question }: Asking<string>): ReactNode {
  const t = wordsOf(employerDraft, language);
  const { doubts, preview } = question;
  const headings = headingsOf({ language, question });
  const doubted = new Set(doubts.flatMap(({ candidates }) => candidates));
  const cellClass = (at: number): string => `px-3 py-2 whitespace-nowrap ${doubted.has(at) ? 'bg-warn-wash' : ''}`;
  return (
    <Card title={t('ask.preview')} aside={question.sheet}>
      <div role="region" aria-label={t('ask.preview')} tabIndex={0} className="overflow-x-auto">
        <table className="w-full text-left text-sm tabular-nums">
          <thead>
            <tr className="border-b-2 border-ink">
              {headings.map((heading, at) => (
                <th key={at} scope="col" className={`font-bold ${cellClass(at)}`}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="divide-y divide-line">
            {preview.map(({ line, cells }) => (
              <tr key={line}>
                {cells.map((cell, at) => (
                  <td key={at} className={cellClass(at)}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}

interface QuestionProps<Field extends string> extends Asking<Field> {
  action: FormAction;
  labelOf(field: Field): string;
  /** The label of the button that passes over this table. */
  skip: string;
  children?: ReactNode;
}

export function ColumnsQuestion<Field extends string>({
  action,
  skip,
  children,
  ...asking
}: QuestionProps<Field>): ReactNode {
  const { signature, doubts } = asking.question;
  return (
    <>
      <FilePreview {...asking} />
      <div className="max-w-2xl">
        <ActionForm key={signature + doubts.length} action={action} hidden={{ signature }}>
          <ColumnFields {...asking} />
          {children}
          <Actions>
            <Submit>{translator(asking.language, 'pay')('continue')}</Submit>
            <Submit look="small" name="skip" value="yes">
              {skip}
            </Submit>
          </Actions>
        </ActionForm>
      </div>
    </>
  );
}

function ColumnFields<Field extends string>({
  language,
  question,
  labelOf,
}: Asking<Field> & { labelOf(field: Field): string }): ReactNode {
  const t = wordsOf(employerDraft, language);
  const headings = headingsOf({ language, question });
  const choiceOf = (at: number) => ({
    value: String(at),
    label: `${headings[at]} (${question.preview.find(({ cells }) => cells[at])?.cells[at] ?? '—'})`,
  });
  return question.doubts.map(({ field, required, candidates }) => (
    <SelectField
      key={field}
      name={field}
      label={t('ask.which', { field: labelOf(field) })}
      choices={[
        { value: '', label: t('ask.choose') },
        ...[...new Set([...candidates, ...headings.keys()])].map(choiceOf),
        ...(required ? [] : [{ value: 'none', label: t('ask.noColumn') }]),
      ]}
    />
  ));
}

/** Reads what `ColumnsQuestion` posted. */
export function chosenColumns<Field extends string>(
  here: Visit,
  form: FormData,
  { doubts, headings }: ColumnQuestion<Field>,
): { columns: ColumnChoice<Field>; errors: FormError[] } {
  const columns: ColumnChoice<Field> = {};
  const errors: FormError[] = [];
  for (const { field, required } of doubts) {
    const typed = textOf(form, field);
    const at = headings.findIndex((_heading, index) => String(index) === typed);
    if (typed === 'none' && !required) columns[field] = null;
    else if (at < 0) errors.push(faultAt(here, field, 'column-missing'));
    else if (Object.values(columns).includes(at)) errors.push(faultAt(here, field, 'column-twice'));
    else columns[field] = at;
  }
  return { columns, errors };
}
