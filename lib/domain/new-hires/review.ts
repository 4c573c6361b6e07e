/** What is to be said of each row of an upload, as things stand now. */
import type { Day } from '@/lib/base/day';
import { lastFour } from '@/lib/base/identifiers';
import type { HireRow, RowMark } from '@/lib/formats/new-hires/types';
import type { Context } from '../context';
import type { Member } from '../employers/membership';
import { checkHire, isLate, nearestOf, type Hire, type HireFaults } from './check';
import { reportedDates, settingOf } from './reports';

export type Remark = RowMark | 'other-employer' | 'late' | 'reported' | 'twice' | 'near-repeat';

/** A row keeps its `id` while others are reported or removed. */
export type NumberedRow = HireRow & { id: number };

export interface ReviewedRow extends NumberedRow {
  status: 'ready' | 'repeat' | 'faulty';
  /** Null unless the SSN is sound. */
  ssnLastFour: string | null;
  /** Null if it has faults. */
  hire: Hire | null;
  faults: HireFaults;
  remarks: Remark[];
}

const BARS: Remark[] = ['misaligned', 'other-employer'];

export async function reviewRows(ctx: Context, member: Member, rows: NumberedRow[]): Promise<ReviewedRow[]> {
  const setting = await settingOf(ctx, member);
  const checked = rows.map((row) => ({ row, result: checkHire(row.cells, setting) }));
  const ssns = checked.flatMap(({ result }) => ('hire' in result ? result.hire.ssn : []));
  const reported = await reportedDates(ctx, member, ssns);
  const above = new Map<string, Day[]>();

  return checked.map(({ row: uploaded, result }): ReviewedRow => {
    const sound = !('faults' in result && result.faults.ssn);
    const row = { ...uploaded, ssnLastFour: sound ? lastFour(uploaded.cells.ssn.replace(/\D/g, '')) : null };
    const remarks: Remark[] = [...row.marks];
    if (row.fein && row.fein !== member.employer.fein) remarks.push('other-employer');
    if ('faults' in result || remarks.some((remark) => BARS.includes(remark))) {
      return { ...row, status: 'faulty', hire: null, faults: 'faults' in result ? result.faults : {}, remarks };
    }

    const { hire } = result;
    const [before, inFile] = [reported.get(hire.ssn) ?? [], above.get(hire.ssn) ?? []];
    const nearest = nearestOf([...before, ...inFile], hire.hiredOn);
    if (nearest === hire.hiredOn) {
      return { ...row, status: 'repeat', hire, faults: {}, remarks: [before.includes(nearest) ? 'reported' : 'twice'] };
    }
    above.set(hire.ssn, [...inFile, hire.hiredOn]);
    if (nearest) remarks.push('near-repeat');
    if (isLate(hire.hiredOn, setting.today)) remarks.push('late');
    return { ...row, status: 'ready', hire, faults: {}, remarks };
  });
}
