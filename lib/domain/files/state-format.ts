/** The format that is set for the state's files, as the rest of the domain meets it. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { installation } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { SetupError } from '@/lib/base/failure';
import type { StateFormatName } from '@/lib/base/settings/state-format';
import { STATE_FORMATS } from '@/lib/formats/state';
import type { Sent } from '@/lib/formats/state/format';
import { describeShape, patternOf, type Identifiers } from '@/lib/formats/state/identifiers';
import { inTransaction, type Context, type Tx } from '../context';

export function identifiersOf(ctx: Pick<Context, 'settings'>): Identifiers {
  return STATE_FORMATS[ctx.settings.stateFormat].identifiers;
}

/** As it was typed, without blanks or punctuation, or null if our state could have no such identifier. */
export function typedIdentifier(ctx: Pick<Context, 'settings'>, name: keyof Identifiers, typed: string): string | null {
  const text = typed.replace(/[\s().-]/g, '').toUpperCase();
  return new RegExp(patternOf(identifiersOf(ctx)[name])).test(text) ? text : null;
}

/** How many digits each case number has, or 0 where they vary in length and may have letters. */
export function caseNumberDigits(ctx: Pick<Context, 'settings'>): number {
  const shape = identifiersOf(ctx).caseNumber;
  return 'digits' in shape ? shape.digits : 0;
}

/** The keyboard that a phone should show for a field that takes any of these. */
export function keyboardFor(ctx: Pick<Context, 'settings'>, ...names: (keyof Identifiers)[]): 'numeric' | 'text' {
  return names.every((name) => 'digits' in identifiersOf(ctx)[name]) ? 'numeric' : 'text';
}

/** Of a line `l` and its order `o`. An unidentified line has the number that its sender gave, if that could be one. */
export function caseNumberOfLine(ctx: Context): SQL {
  return sql`coalesce(o.case_number,
    case when l.claimed_case ~ ${patternOf(identifiersOf(ctx).caseNumber)} and l.claimed_case !~ '^0+$' then l.claimed_case end)`;
}

/** The bytes of a file to the state, for `fillFile`. */
export function stateFile<Kind extends keyof Sent>(
  ctx: Context,
  kind: Kind,
  { fileId, date }: { fileId: number; date: Day },
  records: AsyncIterable<Sent[Kind][]>,
): AsyncIterable<Uint8Array> {
  const { encoding, source, postingFileId, fipsCode } = ctx.policy.stateFiles;
  const options = { businessDate: date, fileNumber: fileId, stateFips: fipsCode, encoding, source, postingFileId };
  return STATE_FORMATS[ctx.settings.stateFormat].writers[kind].write(records, options);
}

const HELD: [keyof Identifiers, label: string, table: string, column: string][] = [
  ['caseNumber', 'case number', 'orders', 'case_number'],
  ['orderNumber', 'order number', 'orders', 'order_number'],
  ['participantId', 'participant', 'people', 'id'],
  ['tpn', 'TPN', 'employer_tpns', 'tpn'],
  ['disbursementNumber', 'disbursement number', 'disbursements', 'number'],
];

/** Imports refuse what the format cannot carry. This finds what came in under another format, before a close does. */
async function checkIdentifiersFit(ctx: Context): Promise<void> {
  for (const [name, label, table, column] of HELD) {
    const shape = identifiersOf(ctx)[name];
    const value = sql.identifier(column);
    const [misfit] = await rows<{ value: string }>(
      ctx.db,
      sql`select ${value} as value from ${sql.identifier(table)} where ${value} !~ ${patternOf(shape)} limit 1`,
    );
    if (!misfit) continue;
    throw new SetupError(
      `OPENSDU_STATE_FORMAT is ${ctx.settings.stateFormat}, in which a ${label} is ${describeShape(shape)}, and this ` +
        `database holds ${label} ${misfit.value}. Set the format under which that was imported.`,
    );
  }
}

/** The lock makes a change of format wait for the import or close that asked. */
async function formatInForce(ctx: Context): Promise<StateFormatName | null> {
  const [held] = await ctx.db.select({ format: installation.stateFormat }).from(installation).for('share');
  return held?.format ?? null;
}

/** A server that starts makes its format the one in force. */
export async function adoptStateFormat(ctx: Context): Promise<void> {
  const { stateFormat } = ctx.settings;
  if ((await formatInForce(ctx)) === stateFormat) return;
  await inTransaction(ctx, async (tx) => {
    await tx.db.update(installation).set({ stateFormat });
    await checkIdentifiersFit(tx);
  });
}

/** Under another format, an import could load what stops the server's close, and a close send what the state cannot read. */
export async function checkFormatInForce(tx: Tx): Promise<void> {
  const [inForce, { stateFormat }] = [await formatInForce(tx), tx.settings];
  if (inForce === null || inForce === stateFormat) return;
  throw new SetupError(
    `OPENSDU_STATE_FORMAT is ${stateFormat} here, and the server last started with ${inForce}. ` +
      `Set it to ${inForce}, or first start the server with ${stateFormat} to change the format.`,
  );
}
