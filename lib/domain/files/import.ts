/** Loads a file whole or not at all, and only once. */
import { and, desc, eq, gt } from 'drizzle-orm';
import { MANY_ROWS, planForBulk } from '@/db/bulk';
import { lock } from '@/db/query';
import { inboundFiles } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { ZERO, type Cents } from '@/lib/base/money';
import { identify, notImportable, type InboundKind } from '@/lib/formats/inbound';
import { hasError, type Problem, type Source } from '@/lib/formats/reading';
import { readOptions } from '@/lib/formats/state';
import { permit, type Actor } from '../access';
import { activityImporter } from '../activity/import';
import { billsImporter } from '../cases/import-bills';
import { ordersImporter } from '../cases/import-orders';
import { peopleImporter } from '../cases/import-people';
import { rostersImporter } from '../cases/import-rosters';
import { inTransaction, type Context, type Tx } from '../context';
import { disbursementsImporter } from '../disbursements/import';
import { paidChecksImporter } from '../disbursements/import-paid-checks';
import { BOOKS } from '../ledger/accounts';
import { acknowledgementImporter } from '../posting/acknowledgement';
import { bankFileImporter } from '../receipts/import-bank-file';
import { lockboxImporter } from '../receipts/import-lockbox';
import { statementImporter } from '../reconciliation/import-statement';
import type { Importer } from './importer';
import { checkFormatInForce } from './state-format';

export interface ImportResult {
  kind: InboundKind | 'payroll' | null;
  status: 'loaded' | 'already-loaded' | 'refused';
  records: number;
  totalCents: Cents;
  problems: Problem[];
}

export interface NamedSource {
  name: string;
  source: Source;
  /** Applies a people or cases file although it has been loaded before. */
  again?: boolean;
}

/** These files have no date, so one that comes again may be a stray copy, or the state undoing a later change. */
const UNDATED: InboundKind[] = ['people', 'cases'];

export const OVERTAKEN: Problem = {
  severity: 'warning',
  line: 1,
  field: 'file',
  message:
    'This file was loaded before, and another has been since. If the state means it anew, upload it and check ' +
    '"Apply it anew", or run "opensdu import --again" on it.',
};

/** In the order in which files that arrive together are loaded, since later kinds refer to earlier ones. */
export const IMPORTERS: Record<InboundKind, Importer<unknown>> = {
  people: peopleImporter,
  cases: ordersImporter,
  'obligor-bills': billsImporter,
  'employer-bills': rostersImporter,
  acknowledgement: acknowledgementImporter,
  activity: activityImporter,
  nacha: bankFileImporter,
  lockbox: lockboxImporter,
  disbursements: disbursementsImporter,
  'paid-checks': paidChecksImporter,
  statement: statementImporter,
};

export async function importFile(ctx: Context, actor: Actor, file: NamedSource): Promise<ImportResult> {
  permit(actor, 'import-files');
  const kind = await identify(file.source);
  if (!kind) return { ...(await notImportable(file.source)), status: 'refused', records: 0, totalCents: ZERO };
  return inTransaction(ctx, (tx) => load(tx, actor, kind, file));
}

async function load(
  tx: Tx,
  actor: Actor,
  kind: InboundKind,
  { name, source, again }: NamedSource,
): Promise<ImportResult> {
  await checkFormatInForce(tx);
  const reading = IMPORTERS[kind].read(source, readOptions(tx.settings.stateFormat, tx.policy.holdCodes));
  const loader = await IMPORTERS[kind].begin(tx);
  for await (const items of reading.batches) await loader.stage(items);
  const { records, totalCents, fingerprint, problems } = reading.report();
  const result = (status: ImportResult['status']): ImportResult => ({ kind, status, records, totalCents, problems });
  if (hasError(problems)) return result('refused');

  if (records >= MANY_ROWS) await planForBulk(tx.db);
  await lock(tx.db, BOOKS);
  const ofKind = eq(inboundFiles.kind, kind);
  const [earlier] = await tx.db
    .select()
    .from(inboundFiles)
    .where(and(ofKind, eq(inboundFiles.fingerprint, fingerprint)));
  if (earlier && !(again && UNDATED.includes(kind))) {
    const since =
      UNDATED.includes(kind) && (await tx.db.$count(inboundFiles, and(ofKind, gt(inboundFiles.id, earlier.id))));
    if (since) problems.push(OVERTAKEN);
    return result('already-loaded');
  }
  if (earlier) await tx.db.delete(inboundFiles).where(eq(inboundFiles.id, earlier.id));

  problems.push(...(await loader.check()));
  if (hasError(problems)) return result('refused');

  const [loaded] = await tx.db
    .insert(inboundFiles)
    .values({ kind, fingerprint, name, records, total: totalCents, loadedAt: tx.clock.now() })
    .returning({ id: inboundFiles.id });
  await loader.apply(actor, must(loaded, 'the new file').id);
  return result('loaded');
}

export type InboundFile = typeof inboundFiles.$inferSelect;

export async function listImports(ctx: Context, actor: Actor, limit: number): Promise<InboundFile[]> {
  permit(actor, 'see-books');
  return ctx.db.select().from(inboundFiles).orderBy(desc(inboundFiles.id)).limit(limit);
}
