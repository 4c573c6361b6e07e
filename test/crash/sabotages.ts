/** Faults that show only after a crash, each with the trial that must catch it. */
import type { Sabotage } from '../support/sabotage';
import type { ScenarioName } from './scenarios';
import type { Victim } from './trial';

export type Trial = [ScenarioName, RegExp, Victim];

const PUBLISHED = /^after the rename to sandbox\/to-state\/\w/;

export const SABOTAGES: (Sabotage & { trial: Trial })[] = [
  {
    name: 'A file is renamed before that is recorded',
    edits: [
      { file: 'lib/domain/files/delivery.ts', find: "delivery: 'publishing', publishedAt", replace: 'publishedAt' },
    ],
    trial: ['delivery', PUBLISHED, 'process'],
  },
  {
    name: 'The outbox copy is written in place',
    edits: [
      { file: 'lib/domain/files/outbox.ts', find: 'await writeFile(draft,', replace: 'await writeFile(path,' },
      { file: 'lib/domain/files/outbox.ts', find: 'await rename(draft, path);', replace: '' },
    ],
    trial: ['delivery', /^halfway through outbox/, 'process'],
  },
  {
    name: 'An import commits its fingerprint before its payments',
    edits: [
      {
        file: 'lib/domain/files/import.ts',
        find: 'const [loaded] = await tx.db',
        replace: 'const [loaded] = await globalThis.outside.db',
      },
      {
        file: 'lib/domain/files/import.ts',
        find: "permit(actor, 'import-files');",
        replace: 'globalThis.outside = ctx;',
      },
    ],
    trial: ['import-credits', /^after the commit of inbound_files/, 'process'],
  },
  {
    name: 'A charge is sent again with a new key',
    edits: [
      {
        file: 'lib/domain/payments/saved-card-charges.ts',
        find: 'ctx.cards.chargeCard(request)',
        replace: 'ctx.cards.chargeCard({ ...request, idempotencyKey: randomUUID() })',
      },
    ],
    trial: ['saved-card', /^after the commit of sandbox/, 'process'],
  },
  {
    name: 'Postgres confirms a commit before it is on disk',
    edits: [
      {
        file: 'db/embedded/postmaster.ts',
        find: "log_checkpoints: 'off',",
        replace: "log_checkpoints: 'off', synchronous_commit: 'off', wal_writer_delay: '10s',",
      },
    ],
    trial: ['close', PUBLISHED, 'postgres'],
  },
];
