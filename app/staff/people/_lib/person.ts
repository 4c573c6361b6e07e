/** What the pages and actions about one person share. */
import { notFound, redirect } from 'next/navigation';
import { textOf } from '@/components/form/state';
import { displayName } from '@/lib/base/names';
import { may, Refused } from '@/lib/domain/access';
import { audit } from '@/lib/domain/audit/record';
import type { Address } from '@/lib/domain/requests/addresses';
import { openPerson, type Opened } from '@/lib/domain/staff/opening';
import { wordsFrom } from '@/lib/domain/staff/words';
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

export function addressWords({ line1, line2, city, state, zip }: Address): string {
  return [line1, line2, city, `${state} ${zip.slice(0, 5)}`.trim()].filter(Boolean).join(', ');
}

/** Whoever asks for an approval does so for a verified caller, or in the course of research. */
export function askerIn(here: StaffVisit, form: FormData): Promise<Opened> {
  return may(here.actor, 'resolve-work') ? personIn(here, form) : callerIn(here, form);
}

export function mayAsk({ actor }: Opened): boolean {
  return may(actor, 'request-approval') && (actor.serving?.verified === true || may(actor, 'resolve-work'));
}

export function reasonIn(form: FormData): string {
  return wordsFrom(textOf(form, 'reason'), 'Give the reason, for whoever approves this.');
}

export const WAITS = 'waits for a different person to approve it.';
