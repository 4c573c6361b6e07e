/** Does one piece of work in this process, and prints how long it took, without start-up, and the process's peak memory. */
import { closeSync, createReadStream, openSync, readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Readable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { parse } from 'csv-parse/sync';
import { BULK_MEMORY } from '@/db/bulk';
import { must } from '@/lib/base/failure';
import { loadSettings } from '@/lib/base/settings';
import type { Actor } from '@/lib/domain/access';
import { inTransaction, type Context } from '@/lib/domain/context';
import { enrollEmployer } from '@/lib/domain/employers/registration';
import { createUser } from '@/lib/domain/identity/users';
import { readUpload } from '@/lib/domain/remittances/reading';
import { beginUpload } from '@/lib/domain/remittances/uploads';
import { readNacha } from '@/lib/formats/nacha/read';
import { hasError } from '@/lib/formats/reading';
import { fileSource } from '@/lib/formats/source';
import { openRuntime } from '@/lib/runtime/runtime';
import { withSql } from './lab';
import { doWork, type Work } from './work';

export type Task =
  | { do: 'read-nacha' | 'peer-nacha' | 'peer-csv'; path: string }
  | { do: 'upload'; path: string; fein: string }
  | Work
  | { do: 'copy-in'; tables: { table: string; path: string }[] }
  | { do: 'copy-out'; query: string; path: string };

export interface Timing {
  seconds: number;
  megabytes: number;
}

let seconds = 0;

async function timed(work: () => unknown): Promise<void> {
  const began = performance.now();
  await work();
  seconds = (performance.now() - began) / 1000;
}

async function withProduct(work: (ctx: Context) => Promise<void>): Promise<void> {
  const { ctx, close } = await openRuntime(loadSettings(process.env));
  await work(ctx).finally(close);
}

function run(task: Task): Promise<void> {
  const url = must(process.env.DATABASE_URL, 'a database');
  switch (task.do) {
    case 'read-nacha':
      return timed(async () => {
        const reading = readNacha(fileSource(task.path));
        for await (const entries of reading.batches) void entries;
        if (hasError(reading.report().problems)) throw new Error('The file was refused');
      });
    case 'peer-nacha': {
      const peer = createRequire(import.meta.url)('@midlandsbank/node-nacha') as { from(options: object): unknown };
      return timed(() => peer.from({ format: 'ach', source: readFileSync(task.path, 'utf8') }));
    }
    case 'peer-csv':
      return timed(() => parse(readFileSync(task.path)));
    case 'import':
    case 'close':
    case 'deliver':
      return withProduct((ctx) => timed(() => doWork(ctx, task)));
    case 'upload':
      return withProduct(async (ctx) => {
        const clerk = await clerkOf(ctx, task.fein);
        await timed(async () => {
          const begun = await beginUpload(ctx, clerk, { name: 'payroll.csv', bytes: readFileSync(task.path) });
          if ('problem' in begun) throw new Error(`The upload was refused: ${begun.problem}`);
          await readUpload(ctx, begun.remittanceId);
        });
      });
    case 'copy-in':
      return withSql(url, (sql) =>
        timed(() =>
          sql.begin(async (tx) => {
            for (const { table, path } of task.tables) {
              await pipeline(createReadStream(path), await tx.unsafe(`copy ${table} from stdin`).writable());
            }
          }),
        ),
      );
    case 'copy-out':
      return withSql(url, (sql) =>
        timed(async () => {
          await sql`select set_config('work_mem', ${BULK_MEMORY}, false)`;
          await save(await sql.unsafe(`copy (${task.query}) to stdout`).readable(), task.path);
        }),
      );
  }
}

/** The driver gives a row at a time, and piping them so would take as long again as Postgres does. */
async function save(rows: Readable, path: string): Promise<void> {
  const file = openSync(path, 'w');
  const held: Buffer[] = [];
  const write = (): number => writeSync(file, Buffer.concat(held.splice(0)));
  await finished(rows.on('data', (row: Buffer) => held.push(row) >= 200 && write()));
  write();
  closeSync(file);
}

function clerkOf(ctx: Context, fein: string): Promise<Actor> {
  return inTransaction(ctx, async (tx) => {
    const clerk = { name: 'Clerk', email: 'clerk@example.com', password: crypto.randomUUID(), language: 'en' } as const;
    const user = await createUser(tx, { ...clerk, emailVerified: true });
    if ('problem' in user) throw new Error(user.problem);
    const employer = must(await enrollEmployer(tx, { ...user, fein, employerName: 'Works' }), 'the employer');
    return { kind: 'employer', userId: user.userId, employerId: employer.id };
  });
}

await run(JSON.parse(must(process.argv[2], 'a task')) as Task);
const timing: Timing = { seconds, megabytes: process.resourceUsage().maxRSS / 1024 };
process.stdout.write(JSON.stringify(timing), () => process.exit());
