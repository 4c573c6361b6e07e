/** The schedules on which a remittance can repeat. */
import type { Day } from '@/lib/base/day';
import type { Recurrence } from '@/lib/base/recurrence';

const HALF_MONTHS: [number, number][] = [
  [15, 31],
  [1, 15],
  [1, 16],
  [5, 20],
  [7, 22],
  [10, 25],
];

/** The usual payroll schedules, counted from a pay date, by the names under which a form offers them. */
export function rulesFrom(payDate: Day): Map<string, Recurrence> {
  const rules: Recurrence[] = [
    { every: 'week', from: payDate },
    { every: 'two-weeks', from: payDate },
    ...HALF_MONTHS.map((days) => ({ every: 'half-month' as const, days })),
    ...[Number(payDate.slice(8)), 31].map((day) => ({ every: 'month' as const, day })),
  ];
  return new Map(rules.map((rule) => [ruleName(rule), rule]));
}

export function ruleName(rule: Recurrence): string {
  return [rule.every, ...('days' in rule ? rule.days : 'day' in rule ? [rule.day] : [])].join('-');
}
