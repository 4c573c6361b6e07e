import { encodeRecords } from './framing';

export interface RecordWriters<Item> {
  header(): string;
  detail(item: Item): string;
  trailer(details: number): string;
}

/** A header, a record for each item, and a trailer. If a record throws, what was written by then has no trailer. */
export async function* writeFixedWidth<Item>(
  batches: AsyncIterable<Item[]>,
  encoding: 'ascii' | 'ebcdic',
  write: RecordWriters<Item>,
): AsyncIterable<Uint8Array> {
  let details = 0;
  yield encodeRecords([write.header()], encoding);
  for await (const batch of batches) {
    details += batch.length;
    yield encodeRecords(batch.map(write.detail), encoding);
  }
  yield encodeRecords([write.trailer(details)], encoding);
}
