/** A release's posting file in each format. Its backup has files in only one, and `opensdu verify` must read them all. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STATE_FORMATS } from '@/lib/formats/state';
import { PAYMENT, UNKNOWN } from '../support/posting-lines';
import { bytesOf, inBatches, WRITING } from '../support/state-files';

export async function writePostings(folder: string): Promise<void> {
  for (const [format, { writers }] of Object.entries(STATE_FORMATS)) {
    const bytes = await bytesOf(writers.posting.write(inBatches([UNKNOWN, PAYMENT]), WRITING));
    writeFileSync(join(folder, `posting.${format}`), bytes);
  }
}
