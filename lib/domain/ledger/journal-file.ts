import type { Day } from '@/lib/base/day';
import type { Tx } from '../context';

export async function makeJournalFile(_tx: Tx, _date: Day): Promise<void> {}
