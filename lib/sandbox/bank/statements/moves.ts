/** What the files that the simulated bank has received and sent did to the unit's account. */
import { latest, type Day } from '@/lib/base/day';
import { cents, type Cents } from '@/lib/base/money';
import { CHECK_PAID, type Transaction } from '@/lib/formats/bai2/read';
import type { AchEntry } from '@/lib/formats/bank-records';
import { readPaidChecks } from '@/lib/formats/checks/paid';
import { identify } from '@/lib/formats/inbound';
import { readLockbox } from '@/lib/formats/lockbox/read';
import { readNacha } from '@/lib/formats/nacha/read';
import type { Source } from '@/lib/formats/reading';
import { readAll } from '@/lib/formats/source';

/** BAI2 type codes, for a credit and for a debit. */
const TYPES = {
  received: ['165', '455'],
  settlement: ['166', '466'],
  returned: ['257', '557'],
  lockbox: ['115', '115'],
  check: [CHECK_PAID, CHECK_PAID],
  other: ['399', '699'],
} as const;

export interface Move extends Omit<Transaction, 'bankReference'> {
  on: Day;
}

export function move(type: keyof typeof TYPES, on: Day, amount: number, text: string, customerReference = ''): Move {
  return { on, typeCode: TYPES[type][amount < 0 ? 1 : 0], amount: cents(amount), customerReference, text };
}

/** Those of one day, type and text become a single sum. */
function summed(moves: Move[]): Move[] {
  const sums = new Map<string, Move>();
  for (const each of moves) {
    const key = `${each.on} ${each.typeCode} ${each.text}`;
    sums.set(key, { ...each, amount: cents(each.amount + (sums.get(key)?.amount ?? 0)) });
  }
  return [...sums.values()];
}

async function entriesIn(source: Source): Promise<(AchEntry & { on: Day; signed: Cents })[]> {
  return (await readAll(readNacha(source))).items
    .filter((entry) => entry.amount > 0)
    .map((entry) => ({
      ...entry,
      on: latest(entry.batch.effectiveOn ?? entry.fileCreatedOn, entry.fileCreatedOn),
      signed: cents(entry.direction === 'credit' ? entry.amount : -entry.amount),
    }));
}

/** The unit's own file settles a batch at a time, and a debit of someone else is a credit to the unit. */
export async function movesOfReceived(source: Source): Promise<Move[]> {
  if ((await identify(source)) !== 'nacha') return [];
  const entries = await entriesIn(source);
  return summed(
    entries.map(({ on, signed, batch }) => move('settlement', on, -signed, `${batch.secCode} ${batch.description}`)),
  );
}

export async function movesOfSent(source: Source): Promise<Move[]> {
  switch (await identify(source)) {
    case 'nacha':
      return (await entriesIn(source)).map(({ on, signed, batch, trace, returns: [returned] }) =>
        returned
          ? move('returned', on, signed, `ACH RETURN ${returned.code}`, returned.originalTrace)
          : move('received', on, signed, batch.companyName, trace),
      );
    case 'lockbox':
      return summed(
        (await readAll(readLockbox(source))).items.map((item) =>
          move('lockbox', item.receivedOn, item.amount, item.office),
        ),
      );
    case 'paid-checks':
      return (await readAll(readPaidChecks(source))).items.map(({ paidOn, amount, checkNumber }) =>
        move('check', paidOn, -amount, 'CHECK PAID', String(checkNumber)),
      );
    default:
      return [];
  }
}
