/** What the pages and actions about one person share. */
import { notFound, redirect } from 'next/navigation';
import { textOf } from '@/components/form/state';
import { displayName } from '@/lib/base/names';
import { Refused } from '@/lib/domain/access';
import { audit } from '@/lib/domain/audit/record';
import { openPerson, type Opened } from '@/lib/domain/staff/opening';
import type { StaffVisit } from '../../_lib/guard';

export function personPath(personId: string, rest = ''): string {
  return `/staff/people/${encodeURIComponent(personId)}${rest}`;
}

export async function openedBy({ ctx, actor }: StaffVisit, personId: string): Promise<Opened> {
  return (await openPerson(ctx, actor, personId)) ?? notFound();
}

/**
 * For the pages under a person's own, which is where anyone goes who must first verify the caller. A county worker goes
 * there too, since only that page is cut down to one county.
 */
export async function viewing(
  here: StaffVisit,
  personId: string,
  need: 'open' | 'verified',
  /** For the audit log. Null while a page that has been logged refreshes itself. */
  detail: string | null,
): Promise<Opened> {
  const opened = await openedBy(here, personId);
  const { serving, county } = opened.actor;
  if (!serving || county || (need === 'verified' && !serving.verified)) redirect(personPath(personId));
  if (detail) await audit(here.ctx, here.actor, { action: 'viewed-person', personId, detail });
  return opened;
}

export function personIn(here: StaffVisit, form: FormData): Promise<Opened> {
  return openedBy(here, textOf(form, 'person'));
}

/** The domain denies the same. This says why, on the form, when a verification has run out. */
export async function callerIn(here: StaffVisit, form: FormData): Promise<Opened> {
  const opened = await personIn(here, form);
  if (!opened.verifiedBy) throw new Refused('The caller is not verified. Verify them on their page, and try again.');
  if (!opened.actor.serving?.verified)
    throw new Refused('You have not spoken to the caller. Pick up your phone first.');
  return opened;
}

export function backTo({ personId, name }: Opened): { href: string; label: string } {
  return { href: personPath(personId), label: displayName(name) };
}
