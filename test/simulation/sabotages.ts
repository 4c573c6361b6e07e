/** Small faults, each of which would cost a family money or time. The model itself must notice every one. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { catchesEach, type Sabotage } from '@/test/support/sabotage';
import type { Outcome, Run } from './simulate';

type Edit = Sabotage['edits'][number];

const edit = (file: string, find: string, replace: string): Edit => ({ file: `lib/${file}.ts`, find, replace });

/** `finding` is how one of the model's problems must begin. */
const sabotage = (name: string, finding: string, ...edits: Edit[]) => ({ name, finding, edits });

export const SABOTAGES = [
  sabotage(
    'A charge that got no answer is sent again under a new key',
    'Charged twice',
    edit('vendors/stripe/saved-cards', '{ idempotencyKey },', '{},'),
  ),
  sabotage(
    "A guest's unanswered payment is forgotten",
    'Charged twice',
    edit('domain/guests/unanswered', "e.event = 'timed-out'", 'false'),
  ),
  sabotage(
    'A refund that got no answer is made again',
    'Refunded twice',
    edit('vendors/stripe/processor', 'refund.metadata?.key === key', 'false'),
    edit('vendors/stripe/processor', '{ idempotencyKey: key }', '{}'),
  ),
  sabotage(
    'Card payments whose events were dropped are never asked after',
    'Late',
    edit('domain/payments/card', 'later(now, -MINUTE_MS)', 'new Date(0)'),
  ),
  sabotage(
    "A parent's money all goes to their first order",
    'Wrong case',
    edit(
      'domain/payments/create',
      'o.id = share."orderId"',
      'o.id = (select min(id) from orders where payer_id = (select payer_id from orders where id = share."orderId"))',
    ),
  ),
  sabotage(
    "A card's collection date is taken in UTC",
    'Misdated',
    edit('domain/payments/card-charge', 'tx.policy.timeZone', "'UTC'"),
  ),
  sabotage(
    'A debit is received a day after it settles',
    'Late',
    edit(
      'domain/ach/settlement',
      'p.settles_on <= ${through}',
      "p.settles_on + (p.method = 'debit')::integer <= ${through}",
    ),
  ),
  sabotage(
    "The state's own holidays are ignored",
    'A posting file too many',
    edit('base/calendar', 'holidays.closed.includes(on) || ', ''),
  ),
  sabotage(
    'Days that were missed are never closed',
    'Late: the state had no posting file',
    edit(
      'domain/posting/close-day',
      'of await dueDays(ctx))',
      'of (await dueDays(ctx)).filter((due) => due === today(ctx)))',
    ),
    edit('domain/posting/close-day', 'last === null ? through : businessDays(tx).add(last, 1)', 'through'),
  ),
  sabotage(
    "The bank's returns of debits are dropped",
    'Not reversed',
    edit(
      'domain/ach/returns',
      '  await returnEntry(tx, actor, sent, code);\n',
      '  if (sent.paymentId === null) await returnEntry(tx, actor, sent, code);\n',
    ),
  ),
  sabotage(
    'A dispute whose events were dropped is not looked for in the payouts',
    'Not reversed',
    edit('domain/reconciliation/run', 'await askAfterUnmatched(ctx)', 'false'),
  ),
  sabotage(
    'The money of a dispute that is won is not posted again',
    'Lost or doubled',
    edit('domain/payments/card-charge', 'if (restored)', "if (restored && kind === 'refund')"),
  ),
  sabotage(
    'A lockbox file that comes twice is taken twice',
    'Doubled',
    edit('domain/receipts/import-lockbox', '[item.office, item.reference]', 'crypto.randomUUID()'),
    edit('domain/receipts/import-lockbox', 'item.checkNumber', 'null'),
    edit('domain/files/import', 'const [earlier] = await', "const [earlier] = kind === 'lockbox' ? [] : await"),
    edit(
      'domain/files/import',
      '{ kind, fingerprint, name,',
      '{ kind, fingerprint: kind === "lockbox" ? name : fingerprint, name,',
    ),
  ),
  sabotage(
    'A lost check is replaced, and the bank is not told to stop it',
    'Paid twice',
    edit('domain/disbursements/checks-file', "state in ('stopped', 'void', 'stale')", "state in ('void', 'stale')"),
  ),
];

/** Each is a whole run, in a process of its own, which ends at the model's first finding. */
export function trySabotages({ seed, days }: Run, words: string): Promise<boolean> {
  const chosen = SABOTAGES.filter(({ name }) => name.toLowerCase().includes(words.toLowerCase()));
  if (chosen.length === 0) throw new Error(`No sabotage has the words "${words}". See test/simulation/sabotages.ts.`);
  return catchesEach(chosen, ['test/simulation/main.ts'], async (folder, { finding }) => {
    const args = [join(folder, 'main.js'), '--json', '--seed', String(seed), '--days', String(days)];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args).catch((failed) => failed);
    if (!stdout) throw new Error(`The run did not finish:\n${stderr}`);
    const { model } = (JSON.parse(stdout) as Outcome).problems;
    const found = model.find((problem) => problem.startsWith(finding));
    if (!found && model.length > 0) console.log(`Expected "${finding}", and the model found: ${model[0]}`);
    return found ?? null;
  });
}
