/** A choice of orders, on its way from an item's page to the review and on to the posting. */
import { formatShare, parseShare, type Share } from '@/lib/domain/work/shares';
import { itemPath } from './parts';

export const SPLIT_ROWS = [0, 1, 2, 3, 4, 5];

export function reviewPath(id: number, shares: Share[]): string {
  return `${itemPath(id)}/post?${new URLSearchParams({ to: shares.map(formatShare).join(',') })}`;
}

export function sharesIn(text: string): Share[] {
  return text.split(',').slice(0, SPLIT_ROWS.length).map(parseShare);
}
