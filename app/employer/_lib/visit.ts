/** Who is asking, and for which employer. A form posts to its own page, so an action reads the same ids from the path. */
import { notFound, redirect } from 'next/navigation';
import { userVisit, type SignedIn } from '@/app/_lib/auth';
import { goTo, type Visit } from '@/app/_lib/visit';
import { can, employersOf, type Member, type Right } from '@/lib/domain/employers/membership';
import { EMPLOYER_PATHS } from '@/lib/domain/employers/paths';
import type { employerSite } from '@/lib/messages/employer-site';

/** The refusals that lead to another page. */
export const SETBACKS = [
  'denied',
  'changed',
  'has-errors',
  'file-in-doubt',
  'no-rows',
  'too-late',
  'hire-sent',
] as const;

export type News = keyof (typeof employerSite)['en']['said'];

export interface EmployerVisit extends Visit, SignedIn {
  member: Member;
  worksForSeveral: boolean;
  may(right: Right): boolean;
  /** The address of one of this employer's pages. */
  at(path?: string): string;
}

/** Someone signed in, acting as themselves. A parent may also work in a payroll office. */
export async function joinerVisit(): Promise<Visit & SignedIn> {
  const here = await userVisit();
  return { ...here, actor: { kind: 'user', userId: here.session.userId } };
}

/** The number that follows a segment of the path, or else 0, which finds nothing. */
export function idAfter({ path }: Visit, segment: string): number {
  return Number(new RegExp(`^[^?]*?/${segment}/(\\d{1,15})(?:[/?]|$)`).exec(path)?.[1] ?? 0);
}

/** The first line of every page and action of an employer's. Another employer's is not found. */
export async function employerVisit(right: Right): Promise<EmployerVisit> {
  const here = await joinerVisit();
  const employerId = idAfter(here, 'employer');
  const all = await employersOf(here.ctx, here.actor);
  const member = all.find(({ employer }) => employer.id === employerId) ?? notFound();
  const at = (path = ''): string => here.href(EMPLOYER_PATHS.home(employerId) + path);
  if (member.needsSecondFactor) redirect(here.href('/employer?all=1'));
  if (!can(member.role, right)) redirect(at('?said=denied'));
  const actor = { kind: 'employer', userId: member.userId, employerId } as const;
  return { ...here, actor, member, at, worksForSeveral: all.length > 1, may: (each) => can(member.role, each) };
}

/** Ends an action on a page that says what was done. */
export function goSaying(address: string, said: News | (typeof SETBACKS)[number]): never {
  goTo(`${address}${address.includes('?') ? '&' : '?'}said=${said}`);
}

/** An address with those of the query's values that are given. */
export function withQuery(address: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${address}?${new URLSearchParams(given)}` : address;
}
