/** A whole sandbox SDU on a database of its own, with no site and no worker, for tests of the domain. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { expect, onTestFinished } from 'vitest';
import { rows } from '@/db/query';
import { day, instantOf } from '@/lib/base/day';
import { loadSettings } from '@/lib/base/settings';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { importFile } from '@/lib/domain/files/import';
import { contentOf, listFiles } from '@/lib/domain/files/store';
import { verify } from '@/lib/domain/ledger/verify';
import { closeThrough, currentBusinessDay } from '@/lib/domain/posting/close-day';
import { listWork } from '@/lib/domain/work/items';
import { bytesSource, fileSource, readAll } from '@/lib/formats/source';
import { STATE_FORMATS } from '@/lib/formats/state';
import { openRuntime } from '@/lib/runtime/runtime';
import { dropDatabase, newDatabase } from './database';
import { copyDemoTo } from './demo';
import { scratchFolder } from './scratch';
import { KEYS } from './templates';

export const OPERATOR = { kind: 'operator', name: 'test' } as const;
export { fixture, STATE_FILES } from './templates';

export type Unit = Awaited<ReturnType<typeof startUnit>>;

/** It is ten in the morning on Monday 21 December 2026, and the fixtures' state is loaded, unless told otherwise. */
export async function startUnit({
  policy = {},
  env = {},
  now = '2026-12-21T10:00:00-05:00',
  empty = false,
  demo = false,
} = {}) {
  const home = scratchFolder('unit');
  if (demo) await copyDemoTo(home);
  writeFileSync(join(home, 'opensdu.config.json'), JSON.stringify(policy));
  const environment = {
    OPENSDU_HOME: home,
    ...(!demo && { ...KEYS, DATABASE_URL: await newDatabase(empty ? 'migrated' : 'with_state') }),
    OPENSDU_NOW: now,
    OPENSDU_LOG: 'silent',
    ...env,
  };
  const runtime = await openRuntime(loadSettings(environment));
  onTestFinished(async () => {
    await runtime.close();
    if (!demo) await dropDatabase(runtime.databaseUrl);
    rmSync(home, { recursive: true, force: true });
  });
  const { ctx } = runtime;
  const sandbox = runtime.sandbox!;

  const unit = {
    ctx,
    sandbox,
    home,
    environment,
    databaseUrl: runtime.databaseUrl,
    /** Sets the clock, and lets nothing happen on the way. */
    at: (date: string, time = '10:00') => sandbox.clock.moveTo(instantOf(day(date), time, ctx.policy.timeZone)),
    /** Lets the worker, the bank and the state do all that they would until that day's evening. */
    async liveThrough(date: string) {
      await sandbox.moveToEveningOf(day(date));
      await sandbox.catchUp();
    },
    importPath: (path: string) => importFile(ctx, OPERATOR, { name: path, source: fileSource(path) }),
    importBytes: (bytes: Uint8Array | string) =>
      importFile(ctx, OPERATOR, { name: 'test', source: bytesSource(bytes) }),
    async closeDay() {
      await closeThrough(ctx, OPERATOR, currentBusinessDay(ctx));
      await deliverFiles(ctx);
    },
    /** A day's file of one kind, or undefined. */
    async file(kind: string, date: string) {
      const file = (await listFiles(ctx, OPERATOR, { date: day(date) })).find((each) => each.kind === kind);
      if (!file) return undefined;
      const chunks = [];
      for await (const chunk of contentOf(ctx, file).open()) chunks.push(chunk);
      return { ...file, bytes: Buffer.concat(chunks) };
    },
    async posted(date: string) {
      const { stateFormat, bytes } = (await unit.file('posting', date))!;
      return (await readAll(STATE_FORMATS[stateFormat].readPosting(bytesSource(bytes)))).items;
    },
    work: (kind?) => listWork(ctx, OPERATOR, { kind }),
    async mail() {
      await sandbox.catchUp();
      return (await sandbox.mailbox.list({ channel: 'email', limit: 100 })).reverse();
    },
    query: (text: string) => rows<Record<string, unknown>>(ctx.db, sql.raw(text)),
    /** Fails unless the books agree, and gives their figures. */
    async books() {
      const books = await verify(ctx, OPERATOR);
      expect(books.problems).toEqual([]);
      return books;
    },
  };
  return unit;
}
