import { addDays, daysBetween, parseDay } from '@/lib/base/day';
import { permit, type Actor } from '../access';
import { today } from '../business-days';
import type { Context } from '../context';
import { callsReport } from './calls';
import { disbursementsByMethod } from './disbursements';
import { collections, timeliness } from './postings';
import { quality } from './quality';
import type { Period, Report } from './report';
import { researchAgeing } from './research';
import { returns } from './returns';

interface Listed {
  title: string;
  about: string;
  run(ctx: Context, period: Period): Promise<Report>;
}

export const REPORTS = {
  collections: {
    title: 'Collections',
    about:
      'Support by channel, method and county, on the day that it was first posted. Fees and later returns are left out.',
    run: collections,
  },
  timeliness: {
    title: 'Two-day rule',
    about: 'The share of lines that the state had within two business days of their collection.',
    run: timeliness,
  },
  research: {
    title: 'Research aging',
    about: 'Money in suspense, by calendar days since it was collected.',
    run: researchAgeing,
  },
  returns: {
    title: 'Return rates',
    about: "Nacha's three rates as they stand today, and why money went back in the period.",
    run: returns,
  },
  disbursements: {
    title: 'Disbursements',
    about: 'Money paid out, by method, on the day that it was issued.',
    run: disbursementsByMethod,
  },
  calls: {
    title: 'Calls',
    about: 'What the line handled alone, how long callers waited, and why they called.',
    run: callsReport,
  },
  quality: {
    title: 'Quality review',
    about: 'A random sample of postings, each checked against what its sender said.',
    run: quality,
  },
} satisfies Record<string, Listed>;

export type ReportName = keyof typeof REPORTS;

export function isReportName(name: string): name is ReportName {
  return Object.hasOwn(REPORTS, name);
}

const USUAL_DAYS = 30;
const LONGEST_DAYS = 366;

/** A period that cannot be used gives the last 30 days, with what was wrong. */
export function periodOf(ctx: Context, typed: { from?: string; to?: string }): { period: Period; problem?: string } {
  const usual = { from: addDays(today(ctx), 1 - USUAL_DAYS), to: today(ctx) };
  const instead = (problem: string): ReturnType<typeof periodOf> => ({ period: usual, problem });
  const to = typed.to ? parseDay(typed.to) : usual.to;
  const from = typed.from ? parseDay(typed.from) : to && addDays(to, 1 - USUAL_DAYS);
  if (!from || !to) return instead('Give each date as YYYY-MM-DD.');
  if (from > to) return instead('The first day must not be after the last.');
  if (daysBetween(from, to) >= LONGEST_DAYS) return instead('Choose a year or less.');
  return { period: { from, to } };
}

export async function runReport(ctx: Context, actor: Actor, name: ReportName, period: Period): Promise<Report> {
  permit(actor, 'see-reports');
  return REPORTS[name].run(ctx, period);
}
