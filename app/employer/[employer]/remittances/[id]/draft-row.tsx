import type { ReactNode } from 'react';
import { nameOf, ssnWords } from '@/app/employer/_lib/parts';
import { Button } from '@/components/button';
import { Tag, type Tone } from '@/components/tag';
import { parseDay } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import type { RowStatus, ShownRow } from '@/lib/domain/remittances/rows';
import { formatDay } from '@/lib/messages/dates';
import { employerDraft } from '@/lib/messages/employer-draft';
import { wordsOf } from '@/lib/messages/words';
import { FLAG_CELLS, TEXT_CELLS } from './cells';
import { fieldWords, placeWords } from './draft-parts';

const ROW_TONES: Record<RowStatus, Tone> = { error: 'bad', warning: 'warn', ready: 'good', 'left-out': 'plain' };

interface Props {
  language: Language;
  row: ShownRow;
}

/** The case, the end of the SSN, the pay date and the flags, in a line. */
export function rowFacts({ language, row: { cells } }: Props): string {
  const payDate = parseDay(cells.payDate);
  return [
    cells.caseNumber,
    cells.ssn && ssnWords(cells.ssn.replace(/^[•x*#\s-]+/i, '')),
    payDate ? formatDay(payDate, language, 'short') : cells.payDate,
    ...FLAG_CELLS.filter((flag) => cells[flag] === 'Y').map((flag) => fieldWords(language, flag)),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function RowProblems({ language, row }: Props): ReactNode {
  return (
    <ul id={`problems-of-${row.rowId}`} className="space-y-1 text-sm">
      {row.problems.map(({ severity, field, code, message }) => (
        <li key={field + code} className={severity === 'error' ? 'text-bad' : 'text-warn'}>
          {field !== 'row' && field !== 'file' && field !== 'total' && <strong>{fieldWords(language, field)}: </strong>}
          {message}
        </li>
      ))}
    </ul>
  );
}

/** The amount can always be typed over, and so can any cell that has an error. */
export function DraftRow({ language, row, editable }: Props & { editable: boolean }): ReactNode {
  const t = wordsOf(employerDraft, language);
  const { rowId, status, problems } = row;
  const place = placeWords(language, row);
  const faulty = new Set<string>(
    status === 'error' ? problems.filter(({ severity }) => severity === 'error').map(({ field }) => field) : [],
  );
  // A row that does not match may be wrong in either number.
  const doubted = status === 'error' && row.canResearch ? ['caseNumber', 'ssn'] : [];
  const mendable = TEXT_CELLS.filter((name) => name !== 'amount' && (faulty.has(name) || doubted.includes(name)));
  const verbs = [
    'edit',
    status === 'left-out' ? 'include' : 'leave-out',
    row.canResearch && !row.research && status !== 'left-out' && 'research',
  ] as const;

  const input = (field: (typeof TEXT_CELLS)[number]): ReactNode => {
    const [name, value] = [`${field}-${rowId}`, row.cells[field]];
    const isAmount = field === 'amount';
    return (
      <label key={name + value} className="block text-sm">
        <span className={isAmount ? 'sr-only' : 'mb-1 block font-bold'}>
          {fieldWords(language, field)}
          <span className="sr-only">, {place}</span>
        </span>
        <input type="hidden" name={`was.${name}`} value={value} />
        <span className="flex items-center gap-1.5">
          {isAmount && !value.includes('$') && (
            <span aria-hidden className="text-muted">
              $
            </span>
          )}
          <input
            name={name}
            defaultValue={value}
            readOnly={!editable}
            autoComplete="off"
            inputMode={isAmount ? 'decimal' : undefined}
            aria-invalid={faulty.has(field) || undefined}
            aria-describedby={problems.length > 0 ? `problems-of-${rowId}` : undefined}
            className={`min-h-11 rounded-xl border-2 border-edge bg-white px-2.5 text-base tabular-nums aria-invalid:border-bad ${isAmount ? `text-right font-bold ${value.length > 7 ? 'w-36' : 'w-25 sm:w-36'}` : 'w-44'}`}
          />
        </span>
      </label>
    );
  };

  return (
    <li
      className={`grid grid-cols-1 items-start gap-x-6 gap-y-3 p-4 sm:px-6 lg:grid-cols-[1fr_auto] ${status === 'left-out' ? 'bg-canvas' : ''}`}
    >
      <div className="min-w-0 space-y-2">
        <div>
          <p className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <span className="min-w-0 font-bold">{nameOf(row.cells) || place}</span>{' '}
            <Tag tone={ROW_TONES[status]}>{t(`status.${status}`)}</Tag>
          </p>
          <p className="text-sm text-muted">
            {place} · {rowFacts({ language, row })}
          </p>
        </div>
        {problems.length > 0 && <RowProblems language={language} row={row} />}
        {mendable.length > 0 && <div className="flex flex-wrap gap-3">{mendable.map(input)}</div>}
      </div>
      <div className="flex flex-wrap items-center gap-1.5 sm:gap-2 lg:max-w-96 lg:justify-end">
        {input('amount')}
        {editable &&
          verbs.map(
            (verb) =>
              verb && (
                <Button key={verb} look="small" name="do" value={`${verb} ${rowId}`}>
                  {t(verb)}
                  <span className="sr-only">, {place}</span>
                </Button>
              ),
          )}
      </div>
    </li>
  );
}
