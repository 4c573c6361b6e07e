/** What the pages of a draft share. */
import type { ReactNode } from 'react';
import { StepIndicator } from '@/components/step-indicator';
import type { Language } from '@/lib/base/language';
import type { RemittanceDetails } from '@/lib/domain/remittances/history';
import type { ShownRow } from '@/lib/domain/remittances/rows';
import { employerDraft } from '@/lib/messages/employer-draft';
import { employerJoin } from '@/lib/messages/employer-join';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import type { RemittanceVisit } from './visit';

export interface Shown {
  here: RemittanceVisit;
  remittance: RemittanceDetails;
}

export type Query = Partial<Record<string, string>>;

export type CellName = keyof ShownRow['cells'];

export function fieldWords(language: Language, field: CellName | 'fullName'): string {
  if (field === 'fullName') return wordsOf(employerDraft, language)(field);
  const heading = field === 'caseNumber' ? 'case' : field === 'orderNumber' ? 'order' : field;
  return wordsOf(remittances, language)(`headings.${heading}`);
}

export function placeWords(language: Language, { sheet, line }: Pick<ShownRow, 'sheet' | 'line'>): string {
  const t = wordsOf(employerDraft, language);
  return sheet ? t('sheetLine', { sheet, line: String(line) }) : t('line', { line: String(line) });
}

export function DraftSteps({ language, current }: { language: Language; current: number }): ReactNode {
  const t = wordsOf(employerDraft, language);
  const label = wordsOf(employerJoin, language)('steps.label', { step: String(current + 1) });
  return <StepIndicator label={label} steps={[t('steps.rows'), t('steps.pay'), t('steps.review')]} current={current} />;
}

export function FileProblems({ here, remittance }: Shown): ReactNode {
  return (
    <ul className="space-y-2">
      {remittance.fileProblems.map((problem, index) => (
        <li key={index}>
          {(problem.line > 1 || problem.sheet) && <strong>{placeWords(here.language, problem)}: </strong>}
          {problem.message}
        </li>
      ))}
    </ul>
  );
}
