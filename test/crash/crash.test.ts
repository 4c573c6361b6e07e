/** A few of the trials of `npm run test:crashes`. */
import { it } from 'vitest';
import { brokenSources, withBroken } from '../support/sabotage';
import { fillDisk } from './full-disk';
import { openLab } from './lab';
import { SABOTAGES } from './sabotages';
import { crashAt, PROGRAMS, rehearse } from './trial';

it('loses and repeats nothing when the process or Postgres is killed, or the outbox fills', { timeout: 600_000 }, () =>
  withBroken({ name: 'nothing', edits: [] }, PROGRAMS, async (programs) => {
    const lab = await openLab(programs);
    try {
      const close = await rehearse(lab, 'close');
      await crashAt(close, /^before a write to file_chunks/, 'postgres');
      await crashAt(close, /^after the rename to sandbox\/to-bank\/\w/, 'process');
      await fillDisk(close, { folder: 'outbox', room: 1 });
    } finally {
      await lab.close();
    }
  }),
);

it('can still make each deliberate fault', () => SABOTAGES.forEach(brokenSources));
