/** A long list, a page at a time. */

const PAGE_SIZE = 50;

export interface Page<Item> {
  items: Item[];
  /** From 1. A page past the end gives the last. */
  page: number;
  pages: number;
  total: number;
}

export async function pageOf<Item>(
  total: number,
  asked: number | undefined,
  load: (limit: number, offset: number) => Promise<Item[]>,
  size = PAGE_SIZE,
): Promise<Page<Item>> {
  const pages = Math.max(1, Math.ceil(total / size));
  const page = Math.min(Math.max(1, Math.trunc(asked ?? 1) || 1), pages);
  return { items: await load(size, (page - 1) * size), page, pages, total };
}
