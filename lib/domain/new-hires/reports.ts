/** An employer's reports of the people it has hired. Nothing here reads the state's people or cases. */
import { and, desc, eq, isNull, sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { newHires, outboundFiles } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { lastFour } from '@/lib/base/identifiers';
import { Denied, type Actor } from '../access';
import { today } from '../business-days';
import type { Context, Tx } from '../context';
import { asId } from '../employers/input';
import { asMember, authorize, DONE, type Declined, type Done, type Member } from '../employers/membership';
import { pageOf, type Page } from '../employers/paging';
import type { Address, AddressFaults } from '../requests/addresses';
import {
  checkHire,
  checkHireAddress,
  isLate,
  nearestOf,
  type Hire,
  type HireCells,
  type HireFaults,
  type Setting,
} from './check';

const NO_ADDRESS: Address = { line1: '', line2: '', city: '', state: '', zip: '' };
const ROWS_AN_INSERT = 1000;

function permitFeature(ctx: Context): void {
  if (!ctx.policy.newHires.enabled) throw new Denied('This state does not take new-hire reports here');
}

export async function asViewer(ctx: Context, actor: Actor, right: 'see' | 'prepare' = 'see'): Promise<Member> {
  permitFeature(ctx);
  return authorize(ctx, actor, right);
}

export async function asReporter<Result>(
  ctx: Context,
  actor: Actor,
  work: (tx: Tx, member: Member) => Promise<Result>,
): Promise<Result> {
  permitFeature(ctx);
  return asMember(ctx, actor, 'prepare', work);
}

/** The address of its last report, or else the one that the state holds, or else the one with which it registered. */
async function addressOnFile(ctx: Context, { employer }: Member): Promise<Address> {
  const [known] = await rows<{ address: Address | null }>(
    ctx.db,
    sql`select coalesce(
      (select employer_address from new_hires where employer_id = ${employer.id} order by id desc limit 1),
      (select address from employer_tpns where fein = ${employer.fein} and address->>'line1' <> '' order by tpn limit 1),
      (select address from employer_registrations where fein = ${employer.fein} and status = 'accepted' order by id limit 1)
    ) as address`,
  );
  return known?.address ?? NO_ADDRESS;
}

export async function employerAddress(ctx: Context, actor: Actor): Promise<Address> {
  return addressOnFile(ctx, await asViewer(ctx, actor));
}

export async function settingOf(ctx: Context, member: Member): Promise<Setting> {
  return { today: today(ctx), ownState: (await addressOnFile(ctx, member)).state };
}

/** Gives how many were new. One that was reported before is passed over. */
export async function recordHires(tx: Tx, member: Member, hires: Hire[], employerAddress: Address): Promise<number> {
  const report = { employerId: member.employer.id, employerAddress, reportedOn: today(tx), reportedBy: member.userId };
  let recorded = 0;
  for (let at = 0; at < hires.length; at += ROWS_AN_INSERT) {
    const values = hires.slice(at, at + ROWS_AN_INSERT).map((hire) => ({
      ...hire,
      ...report,
      ssn: tx.keys.seal('ssn', hire.ssn),
      ssnHash: tx.keys.lookup('ssn', hire.ssn),
    }));
    recorded += (await tx.db.insert(newHires).values(values).onConflictDoNothing().returning({ id: newHires.id }))
      .length;
  }
  return recorded;
}

/** Gives the hire dates with which this employer has already reported each of these people. */
export async function reportedDates(ctx: Context, member: Member, ssns: string[]): Promise<Map<string, Day[]>> {
  const byHash = new Map(ssns.map((ssn) => [ctx.keys.lookup('ssn', ssn).toString('hex'), ssn]));
  const found = await rows<{ hash: string; dates: Day[] }>(
    ctx.db,
    sql`
      select encode(ssn_hash, 'hex') as hash, json_agg(hired_on) as dates from new_hires
      where employer_id = ${member.employer.id}
        and ssn_hash in (select decode(hash, 'hex') from string_to_table(${[...byHash.keys()].join()}, ',') hash)
      group by ssn_hash`,
  );
  return new Map(found.map(({ hash, dates }) => [byHash.get(hash) ?? '', dates]));
}

export type Reported =
  | { late: boolean }
  | { faults: HireFaults; employerFaults: AddressFaults }
  | Declined<'repeat'>
  | (Declined<'near-repeat'> & { earlier: Day });

/** `confirmed` says that a second hire date within 60 days of one already reported is meant. */
export function reportHire(
  ctx: Context,
  actor: Actor,
  form: { hire: HireCells; employerAddress: Address; confirmed?: boolean },
): Promise<Reported> {
  return asReporter(ctx, actor, async (tx, member): Promise<Reported> => {
    const setting = await settingOf(tx, member);
    const checked = checkHire(form.hire, setting);
    const own = checkHireAddress(form.employerAddress, setting.ownState);
    if ('faults' in checked || 'faults' in own) {
      return { faults: 'faults' in checked ? checked.faults : {}, employerFaults: 'faults' in own ? own.faults : {} };
    }
    const { hire } = checked;
    const earlier = nearestOf((await reportedDates(tx, member, [hire.ssn])).get(hire.ssn) ?? [], hire.hiredOn);
    if (earlier && earlier !== hire.hiredOn && !form.confirmed) return { problem: 'near-repeat', earlier };
    if ((await recordHires(tx, member, [hire], own.address)) === 0) return { problem: 'repeat' };
    return { late: isLate(hire.hiredOn, setting.today) };
  });
}

export interface ListedHire {
  id: number;
  firstName: string;
  lastName: string;
  ssnLastFour: string;
  hiredOn: Day;
  reportedOn: Day;
  late: boolean;
  /** The day of the file in which it went to the state. */
  sentOn: Day | null;
}

/** Newest first. */
export async function listHires(ctx: Context, actor: Actor, page?: number): Promise<Page<ListedHire>> {
  const theirs = eq(newHires.employerId, (await asViewer(ctx, actor)).employer.id);
  const { id, firstName, lastName, ssn, hiredOn, reportedOn } = newHires;
  return pageOf(await ctx.db.$count(newHires, theirs), page, async (limit, offset) => {
    const found = await ctx.db
      .select({ id, firstName, lastName, ssn, hiredOn, reportedOn, sentOn: outboundFiles.date })
      .from(newHires)
      .leftJoin(outboundFiles, eq(outboundFiles.id, newHires.fileId))
      .where(theirs)
      .orderBy(desc(id))
      .limit(limit)
      .offset(offset);
    return found.map(({ ssn: sealed, ...hire }) => ({
      ...hire,
      ssnLastFour: lastFour(ctx.keys.open('ssn', sealed).toString()),
      late: isLate(hire.hiredOn, hire.reportedOn),
    }));
  });
}

/** A mistake can be taken back until the day's close. */
export function withdrawHire(ctx: Context, actor: Actor, id: number): Promise<Done | Declined<'sent'>> {
  return asReporter(ctx, actor, async (tx, { employer }) => {
    const it = and(eq(newHires.id, asId(id)), eq(newHires.employerId, employer.id));
    await tx.db.delete(newHires).where(and(it, isNull(newHires.fileId)));
    return (await tx.db.$count(newHires, it)) > 0 ? { problem: 'sent' } : DONE;
  });
}
