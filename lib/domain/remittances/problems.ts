/** Everything that can be said against a row: the reader's problems, and those that only our records show. */
import type { RowWarnings } from '@/db/schema';
import type { Language } from '@/lib/base/language';
import { formatDollars, ZERO, type Cents } from '@/lib/base/money';
import type { FileProblem, PayrollProblemCode, PayrollReason, RowProblem } from '@/lib/formats/payroll/problems';
import { PAYROLL_PROBLEMS_IN_SPANISH } from '@/lib/messages/payroll-problems';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import { DAYS_TO_REMIT } from './check';
import type { StoredRow } from './stored-row';

export interface ShownProblem {
  severity: 'error' | 'warning';
  field: RowProblem['field'] | FileProblem['field'];
  code: PayrollProblemCode | keyof (typeof remittances)['en']['problems'];
  /** The cause and the cure. */
  message: string;
}

const WARNINGS = {
  usual: ['amount', 'amount-unusual'],
  sent: ['row', 'already-sent'],
  late: ['payDate', 'late'],
  future: ['payDate', 'date-far-ahead'],
  terminated: ['row', 'was-terminated'],
  unlisted: ['caseNumber', 'not-on-roster'],
} as const satisfies Record<keyof RowWarnings, readonly [ShownProblem['field'], ShownProblem['code']]>;

const DOUBTFUL_FIELD: Partial<Record<string, ShownProblem['field']>> = {
  'wrong-person': 'ssn',
  'order-uncertain': 'orderNumber',
};

/** The reader words its own problems in English. */
export function readersWords({ code, params, message }: PayrollReason, language: Language): string {
  const spanish = language === 'es' ? (PAYROLL_PROBLEMS_IN_SPANISH satisfies Record<PayrollProblemCode, string>) : null;
  const values: Record<string, string | number> = params;
  const spelled = (_: string, name: string): string =>
    name.endsWith('Cents') ? formatDollars(values[name] as Cents) : String(values[name]);
  return spanish ? spanish[code].replace(/\{(\w+)\}/g, spelled) : message;
}

export function problemsOf(row: StoredRow, language: Language): ShownProblem[] {
  const t = wordsOf(remittances, language);
  const problems = (row.problems as RowProblem[]).map((problem): ShownProblem => {
    const { severity, field, code } = problem;
    return { severity, field, code, message: readersWords(problem, language) };
  });
  if (row.doubt) {
    const accepted = row.research && (row.amount ?? 0) > 0;
    const code = accepted ? 'in-research' : row.doubt;
    const field = DOUBTFUL_FIELD[row.doubt] ?? 'caseNumber';
    problems.unshift({ severity: accepted ? 'warning' : 'error', field, code, message: t(`problems.${code}`) });
  }
  const values = { usual: formatDollars(row.warnings.usual ?? ZERO), days: String(DAYS_TO_REMIT) };
  for (const [field, code] of (Object.keys(row.warnings) as (keyof RowWarnings)[]).map((name) => WARNINGS[name])) {
    const said = code === 'amount-unusual' && row.amount === 0 ? 'amount-zero' : code;
    problems.push({ severity: 'warning', field, code: said, message: t(`problems.${said}`, values) });
  }
  return problems;
}
