export interface TestAccount {
  number: string;
  code: 'R01' | 'R02' | 'R03' | 'R10' | 'R15' | 'C01';
  /** Which entries get the answer. `prenote` covers micro-entries, a first try is a debit that is not a retry, and `live` is a debit or a deposit. */
  on: 'prenote' | 'first-try' | 'debit' | 'live' | 'any';
  /** Banking days after settlement. */
  after: number;
  does: string;
}

export const TEST_ROUTING_NUMBER = '121042882';
export const CORRECTED_NUMBER = '1234567890';

/** With any routing number. Every other account pays. */
export const TEST_ACCOUNTS: readonly TestAccount[] = [
  { number: '9000000001', code: 'R01', on: 'first-try', after: 2, does: 'Not enough money. A retry is paid.' },
  { number: '9000000011', code: 'R01', on: 'debit', after: 2, does: 'Not enough money, retries too.' },
  { number: '9000000002', code: 'R02', on: 'live', after: 2, does: 'Passes its prenote, and then is closed.' },
  {
    number: '9000000015',
    code: 'R15',
    on: 'live',
    after: 2,
    does: 'Passes its prenote, and then its holder has died.',
  },
  {
    number: '9000000003',
    code: 'R03',
    on: 'prenote',
    after: 1,
    does: 'No such account: its prenote or micro-entries come back.',
  },
  {
    number: '9000000010',
    code: 'R10',
    on: 'debit',
    after: 5,
    does: 'The holder says that the debit was not authorized.',
  },
  {
    number: '9000000101',
    code: 'C01',
    on: 'any',
    after: 1,
    does: `Pays, and corrects the number to ${CORRECTED_NUMBER}.`,
  },
];
