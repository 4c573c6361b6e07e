import { notFound, redirect } from 'next/navigation';
import { employerVisit, idAfter, withQuery, type EmployerVisit } from '@/app/employer/_lib/visit';
import type { Right } from '@/lib/domain/employers/membership';
import { findRemittance, type RemittanceDetails } from '@/lib/domain/remittances/history';

export interface RemittanceVisit extends EmployerVisit {
  id: number;
  /** The address of the remittance's own page. */
  self: string;
}

export async function remittanceVisit(right: Right): Promise<RemittanceVisit> {
  const here = await employerVisit(right);
  const id = idAfter(here, 'remittances');
  return { ...here, id, self: here.at(`/remittances/${id}`) };
}

export async function openRemittance({ ctx, actor, id, language }: RemittanceVisit): Promise<RemittanceDetails> {
  return (await findRemittance(ctx, actor, id, language)) ?? notFound();
}

/** For a page that only a draft has, so that Back and a second tab lead to how things stand. */
export async function openDraft(here: RemittanceVisit): Promise<RemittanceDetails> {
  const remittance = await openRemittance(here);
  return remittance.status === 'draft' ? remittance : redirect(here.self);
}

/** An address with the filter, search and page of a query, so that a clerk comes back to the rows they left. */
export function inView(address: string, query = ''): string {
  const { show, search, page } = Object.fromEntries(new URLSearchParams(query));
  return withQuery(address, { show, search, page });
}
